#include "core/geometry/intersections.h"

#include "core/geometry/bounds.h"
#include "core/geometry/cubics.h"

namespace tawami {

namespace {

struct FiledSegment {
    Rect box;
    const Bezier* curve = nullptr;
    std::size_t contour = 0;
    /// Flattened when first needed.
    std::vector<Vec2> points;
};

/// Whether the curves' control points, but for a node that they share, lie on either side of a
/// line.
bool areApart(const Bezier& a, const Bezier& b) {
    if (!a.hasPositiveWeights() || !b.hasPositiveWeights())
        return false;
    const auto separates = [&](Vec2 axis) {
        const auto along = [&](const ControlPoint& control) {
            return dot(control.position - a.start(), axis);
        };
        const auto [aLow, aHigh] = std::ranges::minmax(a.controls(), {}, along);
        const auto [bLow, bHigh] = std::ranges::minmax(b.controls(), {}, along);
        return along(aHigh) <= along(bLow) || along(bHigh) <= along(aLow);
    };
    const Vec2 aChord = normalized(a.end() - a.start());
    const Vec2 bChord = normalized(b.end() - b.start());
    return std::ranges::any_of(
        std::array{aChord + bChord, perpendicular(aChord), perpendicular(bChord)},
        [&](Vec2 axis) { return axis != Vec2{} && separates(axis); });
}

std::optional<Vec2> firstCrossing(std::span<const Vec2> a, std::span<const Vec2> b,
                                  const Rect& bBox) {
    for (std::size_t i = 1; i < a.size(); ++i) {
        if (!Rect::spanning(a[i - 1], a[i]).intersects(bBox))
            continue;
        const Vec2 step = a[i] - a[i - 1];
        for (std::size_t j = 1; j < b.size(); ++j) {
            const double from = cross(step, b[j - 1] - a[i - 1]);
            const double to = cross(step, b[j] - a[i - 1]);
            const Vec2 other = b[j] - b[j - 1];
            if (from * to < 0 &&
                cross(other, a[i - 1] - b[j - 1]) * cross(other, a[i] - b[j - 1]) < 0)
                return lerp(b[j - 1], b[j], from / (from - to));
        }
    }
    return std::nullopt;
}

} // namespace

std::vector<Intersection> selfIntersections(const Path& path, double tolerance) {
    std::vector<FiledSegment> segments;
    forEachSegment(path, [&](const Bezier& curve, std::size_t contour, std::size_t) {
        segments.push_back({roughBounds(curve), &curve, contour});
    });
    std::ranges::stable_sort(segments, {}, [](const FiledSegment& s) { return s.box.min.y; });
    const auto flattened = [&](FiledSegment& segment) -> std::span<const Vec2> {
        if (segment.points.empty()) {
            segment.points.push_back(segment.curve->start());
            appendFlattened(*segment.curve, tolerance, segment.points);
        }
        return segment.points;
    };
    std::vector<Intersection> found;
    for (auto a = segments.begin(); a != segments.end(); ++a) {
        for (auto b = a + 1; b != segments.end() && b->box.min.y <= a->box.max.y; ++b) {
            if (b->box.min.x > a->box.max.x || b->box.max.x < a->box.min.x ||
                areApart(*a->curve, *b->curve))
                continue;
            if (const auto point = firstCrossing(flattened(*a), flattened(*b), b->box))
                found.push_back({*point, a->contour, b->contour});
        }
    }
    return found;
}

} // namespace tawami
