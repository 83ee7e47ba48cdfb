#include "core/trace/detail/exact/figure.h"

#include "core/geometry/bounds.h"
#include "core/geometry/sampling.h"

#include <numbers>

namespace tawami::trace_detail {

double FootFollower::distanceTo(Vec2 point) {
    // In pixels. Farther off, another part of the contour may be nearer.
    constexpr double kSurelyNearest = 0.3;
    double least = slideTo(point);
    if (least <= kSurelyNearest)
        return least;
    least = std::min(least, distance(pointAt(m_contour.segments[m_segment].curve, m_u), point));
    for (std::size_t s = 0; s < m_contour.segments.size(); ++s) {
        const Bezier& curve = m_contour.segments[s].curve;
        if (roughBounds(curve).squaredDistanceTo(point) >= least * least)
            continue;
        if (const auto foot = closestPointWithin(curve, point, least))
            std::tie(least, m_segment, m_u) = std::tuple(foot->distance, s, foot->u);
    }
    return least;
}

double FootFollower::slideTo(Vec2 point) {
    constexpr int kMostSteps = 6;
    // In pixels, squared.
    constexpr double kSettled = 1e-2;
    for (int step = 0; step < kMostSteps; ++step) {
        const Bezier& curve = m_contour.segments[m_segment].curve;
        const Vec2 start = curve.start();
        const bool isLine = curve.degree() != 3;
        const Vec2 b = isLine ? curve.end() - start : 3 * (curve.point(1) - start);
        const Vec2 c = isLine ? Vec2{} : 3 * (curve.point(2) - curve.point(1)) - b;
        const Vec2 d = curve.end() - start - b - c;
        const Vec2 miss = point - start - m_u * (b + m_u * (c + m_u * d));
        const Vec2 velocity = b + m_u * (2 * c + 3 * m_u * d);
        const double slide = dot(miss, velocity) / squaredLength(velocity);
        if (curve.degree() == 2 || !std::isfinite(slide))
            break;
        if (m_u += slide;
            m_u > 1 && (m_contour.closed || m_segment + 1 < m_contour.segments.size())) {
            m_segment = m_contour.nodeAfter(m_segment);
            m_u = 0;
        } else if (m_u < 0 || m_u > 1) {
            m_u = std::clamp(m_u, 0.0, 1.0);
            break;
        } else if (slide * dot(miss, velocity) < kSettled) {
            return std::abs(cross(normalized(velocity), miss));
        }
    }
    return kInfinity;
}

Deviation deviationFrom(const Contour& contour, std::span<const Sample> samples) {
    FootFollower follower(contour);
    return deviationOf(samples, [&](Vec2 point) { return follower.distanceTo(point); });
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
