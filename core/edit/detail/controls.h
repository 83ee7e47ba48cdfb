#pragma once

#include "core/geometry/path.h"

namespace tawami::edit_detail {

/// Names one control point of a contour. Index 0 is the node that starts `segment`; the end of an
/// open contour is index 0 of the segment after the last.
struct ControlRef {
    std::size_t segment = 0;
    int index = 0;

    [[nodiscard]] bool isNode() const { return index == 0; }

    friend auto operator<=>(const ControlRef&, const ControlRef&) = default;
};

/// Control point `index` of a segment, from 0 to its degree.
inline ControlRef controlOf(const Contour& contour, std::size_t segment, int index) {
    if (index == contour.segments[segment].curve.degree())
        return {contour.nodeAfter(segment), 0};
    return {segment, index};
}

inline Vec2 positionOf(const Contour& contour, ControlRef ref) {
    return ref.isNode() ? contour.node(ref.segment)
                        : contour.segments[ref.segment].curve.point(ref.index);
}

/// Moves a node in both of its segments.
inline void place(Contour& contour, ControlRef ref, Vec2 position) {
    if (contour.segmentAfter(ref.segment))
        contour.segments[ref.segment].curve.setPoint(ref.index, position);
    if (const auto before = contour.segmentBefore(ref.segment); before && ref.isNode())
        contour.segments[*before].curve.setEnd(position);
}

inline bool isDirection(const Contour& contour, ControlRef ref) {
    return !ref.isNode() && contour.segments[ref.segment].curve.controls()[ref.index].isDirection();
}

/// The control points next to a node that has a segment on that side.
inline ControlRef controlBefore(const Contour& contour, std::size_t node) {
    const std::size_t segment = (node == 0 ? contour.segments.size() : node) - 1;
    return {segment, contour.segments[segment].curve.degree() - 1};
}

inline ControlRef controlAfter(const Contour& contour, std::size_t node) {
    return controlOf(contour, node, 1);
}

/// The segments from `radius` before `segment` to `radius` after it, in order, each once.
inline std::vector<std::size_t> segmentsAround(const Contour& contour, std::size_t segment,
                                               std::size_t radius) {
    const std::size_t count = contour.segments.size();
    std::size_t first = segment - std::min(segment, radius);
    std::size_t last = std::min(segment + radius, count - 1);
    if (contour.closed) {
        first = count > 2 * radius + 1 ? segment + count - radius : 0;
        last = first + std::min(2 * radius, count - 1);
    }
    std::vector<std::size_t> segments;
    for (std::size_t i = first; i <= last; ++i)
        segments.push_back(i % count);
    return segments;
}

} // namespace tawami::edit_detail
