#include "core/morph/ring_tracking.h"

#include "core/geometry/bounds.h"
#include "core/geometry/sampling.h"
#include "core/morph/polygons.h"

#include <numeric>

namespace tawami {

namespace {

/// Where the points of `before` are on `line`, as shares of it: the nearest places, once the two
/// are laid box on box, and then spaced a little more evenly.
std::vector<double> sharesFollowing(const Ring& before, const MeasuredLine& line) {
    // Of the way to even spacing, in each frame. It lets points flow into a part that swells.
    constexpr double kEvening = 0.06;
    constexpr int kSmoothing = 6;
    // Of the ring, to each side of where the point before has landed.
    constexpr std::ptrdiff_t kReachDivisor = 12;
    const Ring probes = line.sampled(2 * before.size());
    const std::ptrdiff_t count = std::ssize(probes);
    const Ring laid = mapped(before, Affine::between(bounds(before), bounds(probes)));
    const auto nearestTo = [&](Vec2 point, std::ptrdiff_t from, std::ptrdiff_t to) {
        std::ptrdiff_t nearest = from;
        for (std::ptrdiff_t i = from; i < to; ++i)
            nearest = squaredLength(around(probes, i) - point) <
                              squaredLength(around(probes, nearest) - point)
                          ? i
                          : nearest;
        return nearest;
    };
    std::vector<double> places;
    places.reserve(laid.size());
    std::ptrdiff_t at = nearestTo(laid[0], 0, count);
    for (const Vec2 point : laid) {
        at = nearestTo(point, at - count / kReachDivisor, at + count / kReachDivisor);
        const Vec2 edge = around(probes, at + 1) - around(probes, at - 1);
        places.push_back((at + std::clamp(2 * dot(point - around(probes, at), edge) /
                                              (squaredLength(edge) + kDistanceEpsilon),
                                          -1.0, 1.0)) /
                         count);
    }
    std::vector<double> steps(places.size());
    for (std::size_t i = 0; i < steps.size(); ++i)
        steps[i] =
            std::max(0.0, (i + 1 < steps.size() ? places[i + 1] : places[0] + 1) - places[i]);
    steps = smoothedAround(steps, kSmoothing);
    const double total = std::accumulate(steps.begin(), steps.end(), kDistanceEpsilon);
    std::vector<double> shares;
    shares.reserve(steps.size());
    double share = 0;
    double lead = 0;
    for (std::size_t i = 0; i < steps.size(); ++i) {
        shares.push_back(share);
        lead += (places[i] - share) / std::ssize(steps);
        share += std::lerp(steps[i] / total, 1.0 / std::ssize(steps), kEvening);
    }
    for (double& each : shares)
        each += lead;
    return shares;
}

} // namespace

std::vector<Ring> ringsOf(const Path& polygons, double least) {
    std::vector<Ring> rings;
    for (const Contour& contour : polygons.contours) {
        if (Ring ring = flattened(contour, least); sizeOf(ring) >= least)
            rings.push_back(std::move(ring));
    }
    return rings;
}

bool orderAs(const std::vector<Ring>& before, std::vector<Ring>& rings) {
    // Two pieces that trade a part in one step keep their count, but not their lengths.
    constexpr double kLongestChange = 0.15;
    if (before.size() != rings.size())
        return false;
    double whole = 0;
    for (const Ring& ring : before)
        whole += polylineLength(ring);
    std::vector<std::size_t> order;
    for (const Ring& ring : before) {
        const Rect box = bounds(ring);
        const auto gapTo = [&](const Ring& other) {
            const Rect theirs = bounds(other);
            return signedArea(ring) * signedArea(other) > 0
                       ? distance(box.min, theirs.min) + distance(box.max, theirs.max)
                       : kInfinity;
        };
        const auto next = std::ranges::min_element(rings, {}, gapTo);
        if (gapTo(*next) == kInfinity || std::ranges::count(order, next - rings.begin()) > 0 ||
            (before.size() > 1 &&
             std::abs(polylineLength(*next) - polylineLength(ring)) > kLongestChange * whole))
            return false;
        order.push_back(next - rings.begin());
    }
    std::vector<Ring> found = std::exchange(rings, {});
    for (const std::size_t i : order)
        rings.push_back(std::move(found[i]));
    return true;
}

std::vector<Ring> tracked(const std::vector<Ring>& frames, double step) {
    constexpr double kFewestPoints = 32;
    constexpr double kMostPoints = 600;
    const double longest = polylineLength(
        std::ranges::max(frames, {}, [](const Ring& ring) { return polylineLength(ring); }));
    std::vector<Ring> result{
        MeasuredLine(frames[0], true)
            .sampled(std::lround(std::clamp(longest / step, kFewestPoints, kMostPoints)))};
    for (const Ring& frame : std::span(frames).subspan(1)) {
        const MeasuredLine line(frame, true);
        Ring ring;
        for (const double share : sharesFollowing(result.back(), line))
            ring.push_back(line.atShare(share));
        result.push_back(std::move(ring));
    }
    return result;
}

bool passesFor(const std::array<std::span<const Vec2>, 2>& ends, double along, const Ring& ring,
               double tolerance) {
    // Points may slide along the ring unseen, by this many of them.
    constexpr std::ptrdiff_t kSlide = 10;
    for (std::ptrdiff_t i = 0; i < std::ssize(ring); ++i) {
        const Vec2 point = lerp(ends[0][i], ends[1][i], along);
        double least = squaredLength(point - ring[i]);
        for (std::ptrdiff_t k = i - kSlide; k < i + kSlide && least > tolerance * tolerance; ++k)
            least =
                squaredLength(point - nearestOnChord(around(ring, k), around(ring, k + 1), point));
        if (least > tolerance * tolerance)
            return false;
    }
    return true;
}

} // namespace tawami
