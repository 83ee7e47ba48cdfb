#include "core/geometry/path.h"

#include "core/geometry/epsilon.h"

#include <ranges>

namespace tawami {

void Contour::close() {
    const Vec2 start = segments.front().curve.start();
    const Vec2 end = segments.back().curve.end();
    if (distance(start, end) > kDistanceEpsilon)
        append({end, start});
    else
        segments.back().curve.setEnd(start);
    closed = true;
}

std::optional<std::size_t> Contour::segmentBefore(std::size_t node) const {
    if (node > 0)
        return node - 1;
    return closed ? std::optional(segments.size() - 1) : std::nullopt;
}

std::optional<std::size_t> Contour::segmentAfter(std::size_t node) const {
    return node < segments.size() ? std::optional(node) : std::nullopt;
}

std::size_t segmentCount(const Path& path) {
    std::size_t count = 0;
    for (const Contour& contour : path.contours)
        count += contour.segments.size();
    return count;
}

bool isOnPath(const Path& path, const PathLocation& location) {
    return location.contour < path.contours.size() &&
           location.segment < path.contours[location.contour].segments.size() && location.u >= 0 &&
           location.u <= 1;
}

const Bezier& curveAt(const Path& path, const PathLocation& location) {
    return path.contours[location.contour].segments[location.segment].curve;
}

Vec2 pointAt(const Path& path, const PathLocation& location) {
    return pointAt(curveAt(path, location), location.u);
}

Contour reversed(const Contour& contour) {
    const std::vector<Segment>& segments = contour.segments;
    const double timeSum = segments.front().times.value_or(TimeSpan{}).start +
                           segments.back().times.value_or(TimeSpan{}).end;
    Contour result{.closed = contour.closed};
    for (std::size_t i = segments.size(); i-- > 0;) {
        Segment segment{.curve = reversed(segments[i].curve)};
        if (const auto& times = segments[i].times)
            segment.times = TimeSpan{timeSum - times->end, timeSum - times->start};
        if (const auto next = contour.segmentAfter(contour.nodeAfter(i)))
            segment.startsAtCorner = segments[*next].startsAtCorner;
        result.segments.push_back(std::move(segment));
    }
    return result;
}

Path transformed(Path path, const Affine& map) {
    for (Contour& contour : path.contours) {
        for (Segment& segment : contour.segments)
            segment.curve = transformed(std::move(segment.curve), map);
    }
    return path;
}

} // namespace tawami
