#include "core/edit/drag.h"

#include "core/edit/detail/pinned_drag.h"
#include "core/edit/detail/tangent_runs.h"
#include "core/edit/handles.h"
#include "core/edit/joins.h"
#include "core/edit/pull.h"
#include "core/geometry/epsilon.h"

#include <map>

namespace tawami {

namespace {

using edit_detail::ContourPlace;
using edit_detail::ControlRef;
/// How far each control point moves, relative to the others.
using Shares = std::map<ControlRef, double>;

/// Whether a line that is grabbed here would, as a cubic, move an inner point.
bool isMiddleOfLine(const Bezier& curve, double u) {
    const long nearest = std::lround(3 * u);
    return curve.degree() == 1 && (nearest == 1 || nearest == 2);
}

Shares nearestPointShares(const Contour& contour, ContourPlace grab, bool keepSmooth) {
    const int degree = contour.segments[grab.segment].curve.degree();
    const ControlRef nearest = edit_detail::controlOf(
        contour, grab.segment, static_cast<int>(std::lround(degree * grab.u)));
    Shares shares{{nearest, 1}};
    if (keepSmooth && nearest.isNode()) {
        for (const ControlRef ref : edit_detail::runThrough(contour, nearest.segment))
            shares[ref] = 1;
    }
    return shares;
}

/// In proportion to the basis functions, which is the least movement that does the job.
Shares spreadShares(const Contour& contour, ContourPlace grab) {
    const Bezier& curve = contour.segments[grab.segment].curve;
    const ControlValues basis = basisAt(curve, grab.u);
    Shares shares;
    for (int i = 1; i < curve.degree(); ++i)
        shares[{grab.segment, i}] = basis[i];
    return shares;
}

/// Gives the segment inner points, and its smooth neighbours handles that turn about still nodes.
void prepareToSpread(Contour& contour, std::size_t segment, bool keepSmooth) {
    const auto raise = [&](std::size_t s) {
        contour.segments[s].curve = elevated(contour.segments[s].curve, 3);
    };
    const auto before = contour.segmentBefore(segment);
    const std::size_t after = contour.nodeAfter(segment);
    const bool smoothBefore = isSmooth(contour, segment);
    const bool smoothAfter = isSmooth(contour, after);
    if (contour.segments[segment].curve.degree() == 1) {
        // A line that continues another must not become a smooth neighbour by being raised.
        if (!smoothBefore)
            makeCorner(contour, segment);
        if (!smoothAfter)
            makeCorner(contour, after);
        raise(segment);
    }
    if (!keepSmooth)
        return;
    if (before && smoothBefore && !canTurn(contour, edit_detail::controlBefore(contour, segment)))
        raise(*before);
    if (smoothAfter && !canTurn(contour, edit_detail::controlAfter(contour, after)))
        raise(after);
}

Contour movedBy(const Contour& contour, const Shares& shares, Vec2 move, bool keepSmooth) {
    Contour result = contour;
    std::set<ControlRef> moved;
    for (const auto& [ref, share] : shares) {
        place(result, ref, positionOf(contour, ref) + share * move);
        moved.insert(ref);
    }
    if (keepSmooth)
        edit_detail::restoreSmoothness(contour, result, moved);
    return result;
}

/// Equation 4. Its divisor is measured with a unit move, so that it counts every point that moves.
/// One step is exact unless a handle of the grabbed segment itself has to turn.
std::optional<Contour> trackedTo(const Contour& contour, const Shares& shares, ContourPlace grab,
                                 Vec2 target, bool keepSmooth) {
    constexpr int kMaxSteps = 50;
    // Some thousands of times the rounding error of the coordinates.
    constexpr double kRelativePrecision = 1e-12;
    const Vec2 start = pointAt(contour, grab);
    const double precision = kRelativePrecision * (1 + length(start) + length(target));
    const double divisor = (pointAt(movedBy(contour, shares, {1, 0}, keepSmooth), grab) - start).x;
    Vec2 move = (target - start) / divisor;
    for (int step = 0; step < kMaxSteps; ++step) {
        Contour result = movedBy(contour, shares, move, keepSmooth);
        const Vec2 miss = target - pointAt(result, grab);
        if (length(miss) <= precision)
            return result;
        move += miss / divisor;
    }
    return std::nullopt;
}

std::optional<Contour> dragContour(Contour contour, ContourPlace grab, Vec2 target,
                                   DragOptions options, std::span<const ContourPlace> pins) {
    // So near an end, the inner points have next to no hold on the curve.
    constexpr double kEndZone = 0.01;
    if (std::min(grab.u, 1 - grab.u) < kEndZone)
        options.mode = DragMode::NearestPoint;
    const bool spread = options.mode == DragMode::Spread;
    if (options.keepSmooth)
        edit_detail::makeRunsMovable(contour, grab.segment);
    if (spread ||
        (options.bendsLines && isMiddleOfLine(contour.segments[grab.segment].curve, grab.u)))
        prepareToSpread(contour, grab.segment, options.keepSmooth);

    const Shares shares = spread ? spreadShares(contour, grab)
                                 : nearestPointShares(contour, grab, options.keepSmooth);
    auto result = trackedTo(contour, shares, grab, target, options.keepSmooth);
    if (result && std::ranges::all_of(pins, [&](ContourPlace pin) {
            return distance(pointAt(*result, pin), pointAt(contour, pin)) <= kDistanceEpsilon;
        }))
        return result;

    std::vector<ContourPlace> held(pins.begin(), pins.end());
    // An end beyond a pin stays too, or the pin would act as a pivot and fling it about.
    for (const double end : {0.0, 1.0}) {
        if (spread || std::ranges::any_of(pins, [&](ContourPlace pin) {
                return pin.segment == grab.segment && (pin.u - grab.u) * (end - grab.u) > 0;
            }))
            held.push_back({grab.segment, end});
    }
    return edit_detail::dragAmongPins(std::move(contour), grab, target, held, options.keepSmooth);
}

} // namespace

Path dragged(Path path, const PathLocation& grab, Vec2 target, const DragOptions& options,
             std::span<const PathLocation> pins) {
    if (options.mode == DragMode::Pull)
        return pulled(std::move(path), grab, target, options, pins);
    if (pointAt(path, grab) == target)
        return path;
    // A drag reaches no farther than this, so a long contour is edited through a short excerpt.
    constexpr std::size_t kReach = 6;
    Contour& contour = path.contours[grab.contour];
    const std::vector<std::size_t> window =
        edit_detail::segmentsAround(contour, grab.segment, kReach);
    Contour excerpt{.closed = contour.closed && window.size() == contour.segments.size()};
    ContourPlace localGrab;
    std::vector<ContourPlace> localPins;
    for (std::size_t i = 0; i < window.size(); ++i) {
        excerpt.segments.push_back(contour.segments[window[i]]);
        if (window[i] == grab.segment)
            localGrab = {i, grab.u};
        for (const PathLocation& pin : pins) {
            if (pin.contour == grab.contour && pin.segment == window[i])
                localPins.push_back({i, pin.u});
        }
    }
    if (auto edited = dragContour(std::move(excerpt), localGrab, target, options, localPins)) {
        for (std::size_t i = 0; i < window.size(); ++i)
            contour.segments[window[i]].curve = std::move(edited->segments[i].curve);
    }
    return path;
}

Vec2 nearestControl(const Path& path, const PathLocation& grab) {
    const Bezier& grabbed = curveAt(path, grab);
    const Bezier curve = isMiddleOfLine(grabbed, grab.u) ? elevated(grabbed, 3) : grabbed;
    return handlePosition(curve, static_cast<int>(std::lround(curve.degree() * grab.u)));
}

} // namespace tawami
