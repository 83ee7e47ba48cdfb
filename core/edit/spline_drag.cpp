#include "core/edit/drag.h"
#include "core/edit/pull.h"
#include "core/numeric/least_squares.h"

#include <map>

namespace tawami {

namespace {

/// A number for each of some distinct control points.
using PointValues = std::map<std::size_t, double>;

PointValues influenceAt(const BSpline& spline, double parameter) {
    const SplineBasis basis = basisAt(spline, parameter);
    PointValues influence;
    for (int i = 0; i <= spline.degree; ++i)
        influence[(basis.firstPoint + i) % spline.distinctPointCount()] += basis.values[i];
    return influence;
}

/// The least movement for which `grabbed` moves by 1 and each of `held` stays.
PointValues leastMoves(const PointValues& grabbed, const std::vector<PointValues>& held) {
    PointValues moves = grabbed;
    for (const PointValues& influence : held)
        moves.insert(influence.begin(), influence.end());
    const auto equation = [&](const PointValues& influence, double value) {
        LinearEquation result{.value = value};
        for (const auto& move : moves)
            result.coefficients.push_back(influence.contains(move.first) ? influence.at(move.first)
                                                                         : 0);
        return result;
    };
    std::vector<LinearEquation> equations{equation(grabbed, 1)};
    for (const PointValues& influence : held)
        equations.push_back(equation(influence, 0));
    const auto solution = shortestSolution(equations);
    if (!solution)
        return {};
    auto value = solution->begin();
    for (auto& move : moves)
        move.second = *value++;
    return moves;
}

} // namespace

SplinePath dragged(SplinePath splines, const PathLocation& grab, Vec2 target,
                   const DragOptions& options, std::span<const PathLocation> pins) {
    if (options.mode == DragMode::Pull)
        return pulled(std::move(splines), grab, target, options, pins);
    BSpline& spline = splines.contours[grab.contour];
    const auto influenceOn = [&](std::size_t segment, double u) {
        return influenceAt(spline, parameterAt(spline, segment, u));
    };
    std::vector<PointValues> held;
    for (const PathLocation& pin : pins) {
        if (pin.contour == grab.contour)
            held.push_back(influenceOn(pin.segment, pin.u));
    }
    // A span's points are shared with its neighbours, so holding its ends costs more leverage than
    // on a Bézier segment. Near an end that would throw the curve about.
    constexpr double kEndZone = 0.1;
    const bool spread = options.mode == DragMode::Spread && spline.degree > 1 &&
                        std::min(grab.u, 1 - grab.u) >= kEndZone;
    if (spread)
        held.insert(held.end(), {influenceOn(grab.segment, 0), influenceOn(grab.segment, 1)});

    const PointValues grabbed = influenceOn(grab.segment, grab.u);
    const auto strongest = std::ranges::max_element(grabbed, {}, &PointValues::value_type::second);
    const bool disturbsHeld = std::ranges::any_of(
        held, [&](const PointValues& influence) { return influence.contains(strongest->first); });
    const PointValues moves = disturbsHeld ? leastMoves(grabbed, held)
                                           : PointValues{{strongest->first, 1 / strongest->second}};
    const Vec2 move = target - pointAt(spline, parameterAt(spline, grab.segment, grab.u));
    for (const auto& [point, share] : moves)
        spline.setPoint(point, spline.points[point] + share * move);
    return splines;
}

Vec2 nearestControl(const SplinePath& splines, const PathLocation& grab) {
    const BSpline& spline = splines.contours[grab.contour];
    const PointValues influence = influenceAt(spline, parameterAt(spline, grab.segment, grab.u));
    return spline
        .points[std::ranges::max_element(influence, {}, &PointValues::value_type::second)->first];
}

} // namespace tawami
