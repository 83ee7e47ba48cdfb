#pragma once

#include "core/geometry/bezier.h"

#include <compare>
#include <cstddef>
#include <optional>

namespace tawami {

/// When a pen passed the two ends of a segment, in seconds. Time is linear in the parameter.
struct TimeSpan {
    double start = 0;
    double end = 0;

    friend bool operator==(const TimeSpan&, const TimeSpan&) = default;
};

struct Segment {
    Bezier curve;
    std::optional<TimeSpan> times;
    /// The handles at the segment's first node move independently even while they line up.
    bool startsAtCorner = false;

    friend bool operator==(const Segment&, const Segment&) = default;
};

/// A chain of one or more segments, each starting where the last ends. A closed contour lists
/// its closing segment. Node i is the start of segment i.
struct Contour {
    std::vector<Segment> segments;
    bool closed = false;

    friend bool operator==(const Contour&, const Contour&) = default;

    void append(Bezier curve) { segments.push_back({.curve = std::move(curve)}); }
    /// Marks the contour closed, adding a line back to the start unless it already ends there.
    void close();

    [[nodiscard]] std::size_t nodeCount() const { return segments.size() + (closed ? 0 : 1); }
    [[nodiscard]] Vec2 node(std::size_t index) const {
        return index < segments.size() ? segments[index].curve.start()
                                       : segments.back().curve.end();
    }
    /// The segment that ends at a node; nothing at the start of an open contour.
    [[nodiscard]] std::optional<std::size_t> segmentBefore(std::size_t node) const;
    /// The segment that starts at a node; nothing at the end of an open contour.
    [[nodiscard]] std::optional<std::size_t> segmentAfter(std::size_t node) const;
    /// The node at which a segment ends.
    [[nodiscard]] std::size_t nodeAfter(std::size_t segment) const {
        return (segment + 1) % nodeCount();
    }
};

/// Any number of contours. Which of them are holes is decided by a FillRule.
struct Path {
    std::vector<Contour> contours;

    friend bool operator==(const Path&, const Path&) = default;
};

enum class FillRule : unsigned char { NonZero, EvenOdd };

/// A place on a path. `u` runs from 0 to 1 along the segment.
struct PathLocation {
    std::size_t contour = 0;
    std::size_t segment = 0;
    double u = 0;

    friend auto operator<=>(const PathLocation&, const PathLocation&) = default;
};

/// Calls `visit(curve, contourIndex, segmentIndex)` for every segment in order.
template <class Visit>
void forEachSegment(const Path& path, const Visit& visit) {
    for (std::size_t c = 0; c < path.contours.size(); ++c) {
        const std::vector<Segment>& segments = path.contours[c].segments;
        for (std::size_t s = 0; s < segments.size(); ++s)
            visit(segments[s].curve, c, s);
    }
}

std::size_t segmentCount(const Path& path);

/// Whether `location` names a segment that exists and a parameter in [0, 1].
bool isOnPath(const Path& path, const PathLocation& location);

const Bezier& curveAt(const Path& path, const PathLocation& location);
Vec2 pointAt(const Path& path, const PathLocation& location);

/// The same contour run backwards. Times are mirrored, so that they still increase.
Contour reversed(const Contour& contour);

Path transformed(Path path, const Affine& map);

} // namespace tawami
