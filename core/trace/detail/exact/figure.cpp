#include "core/trace/detail/exact/figure.h"

#include "core/geometry/sampling.h"

#include <numbers>

namespace tawami::trace_detail {

Deviation deviationFrom(const Contour& contour, std::span<const Sample> samples) {
    CurveIndex index;
    index.set(0, {{contour}});
    return deviationOf(samples, [&](Vec2 point) {
        return index.nearest(point).value_or(CurveIndex::Hit{}).distance;
    });
}

bool Figure::accepts(Deviation constructed, Deviation free, std::size_t repeats) const {
    // Noise runs in streaks, of which a free curve follows a part.
    constexpr double kMostRise = 1.35;
    // In tolerances: what is left when a fit is perfect.
    constexpr double kFloor = 0.03;
    return constructed.rms <= kMostRise * free.rms + kFloor * std::sqrt(repeats) * tolerance &&
           constructed.worst <= kMostRise * std::max(tolerance, free.worst);
}

EdgeLoop someOf(std::span<const Sample> samples, std::size_t count) {
    EdgeLoop some;
    for (std::size_t i = 0; i < samples.size(); i += samples.size() / count + 1)
        some.push_back(samples[i]);
    return some;
}

std::pair<double, Vec2> areaAndCentreOf(std::span<const Sample> samples) {
    const Vec2 origin = samples.front().point;
    double area = 0;
    Vec2 moment;
    for (Vec2 last = samples.back().point - origin; const Sample& sample : samples) {
        const Vec2 point = sample.point - origin;
        area += cross(last, point) / 2;
        moment += cross(last, point) / 6 * (last + point);
        last = point;
    }
    return {area, area == 0 ? origin : origin + moment / area};
}

std::vector<Segment> arcBetween(Vec2 start, Vec2 heading, Vec2 end) {
    // A quarter turn and a little, so that rounding does not split one.
    constexpr double kMostTurn = 0.52 * std::numbers::pi;
    const double turn = 2 * angleBetween(heading, end - start);
    const double radius = distance(start, end) / (2 * std::sin(turn / 2));
    const Vec2 centre = start + radius * perpendicular(heading);
    const int count = static_cast<int>(std::abs(turn) / kMostTurn) + 1;
    const double handle = 4.0 / 3 * std::tan(turn / count / 4) * radius;
    const Affine step = Affine::rotation(turn / count).about(centre);
    std::vector<Segment> segments;
    for (int i = 0; i < count; ++i) {
        const Vec2 next = i + 1 == count ? end : step.map(start);
        const Vec2 onward = step.mapVector(heading);
        segments.push_back({Bezier{start, start + handle * heading, next - handle * onward, next}});
        start = next;
        heading = onward;
    }
    return segments;
}

void moveNode(Contour& contour, std::size_t node, Vec2 to) {
    const Vec2 move = to - contour.node(node);
    if (const auto after = contour.segmentAfter(node)) {
        Bezier& leaving = contour.segments[*after].curve;
        if (leaving.degree() > 1)
            leaving.setPoint(1, leaving.point(1) + move);
        leaving.setStart(to);
    }
    if (const auto before = contour.segmentBefore(node)) {
        Bezier& arriving = contour.segments[*before].curve;
        if (arriving.degree() > 1)
            arriving.setPoint(arriving.degree() - 1, arriving.point(arriving.degree() - 1) + move);
        arriving.setEnd(to);
    }
}

void aimHandle(Bezier& curve, bool isAtStart, Vec2 heading) {
    if (curve.degree() == 1)
        return;
    const Vec2 node = isAtStart ? curve.start() : curve.end();
    const int handle = isAtStart ? 1 : curve.degree() - 1;
    curve.setPoint(handle,
                   node + (isAtStart ? 1 : -1) * distance(node, curve.point(handle)) * heading);
}

} // namespace tawami::trace_detail
