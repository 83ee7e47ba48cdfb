#include "core/region/detail/parallel_curve.h"

#include "core/geometry/affine.h"
#include "core/geometry/bounds.h"
#include "core/geometry/closest_point.h"
#include "core/geometry/conic.h"
#include "core/geometry/epsilon.h"
#include "core/geometry/handle_lengths.h"

#include <numbers>
#include <optional>
#include <utility>

namespace tawami::region_detail {

namespace {

Vec2 unitTangentAt(const Bezier& curve, double t) {
    if (t == 0 || t == 1)
        return t == 0 ? startTangent(curve) : endTangent(curve);
    return normalized(derivativeAt(curve, t));
}

Vec2 pointBeside(const Bezier& curve, double t, double distance) {
    return pointAt(curve, t) + distance * perpendicular(unitTangentAt(curve, t));
}

std::optional<Bezier> concentricArc(const Bezier& curve, double distance) {
    // Files round their arcs by about this much.
    constexpr double kRoundness = 1 + 1e-6;
    const auto arc = curve.degree() == 2 && curve.isRational() && curve.hasPositiveWeights()
                         ? toEllipticalArc(curve)
                         : std::nullopt;
    if (!arc)
        return std::nullopt;
    const PrincipalAxes axes = principalAxes(arc->frame);
    if (axes.major > kRoundness * axes.minor)
        return std::nullopt;
    const double inwards = arc->frame.determinant() > 0 ? distance : -distance;
    return transformed(curve, Affine::scaling(1 - inwards / axes.major).about(arc->frame.origin));
}

/// The cubic with the parallel curve's ends and end tangents, whose handles' lengths are fitted by
/// least squares, and its greatest error.
std::pair<Bezier, double> fitParallel(const Bezier& curve, double distance) {
    constexpr std::size_t kSamples = 9;
    constexpr int kRounds = 4;
    // After the first round, sliding along the curve is almost free.
    constexpr double kSlidingWeight = 0.003;
    const Vec2 start = pointBeside(curve, 0, distance);
    const Vec2 end = pointBeside(curve, 1, distance);
    const Vec2 leaving = startTangent(curve);
    const Vec2 arriving = endTangent(curve);
    struct Target {
        Vec2 point;
        Vec2 tangent;
        double t = 0;
    };
    std::array<Target, kSamples> targets;
    for (std::size_t i = 0; i < kSamples; ++i) {
        const double t = (static_cast<double>(i) + 0.5) / kSamples;
        targets[i] = {pointBeside(curve, t, distance), unitTangentAt(curve, t), t};
    }

    std::pair<Bezier, double> best{Bezier{start, end}, kInfinity};
    for (int round = 0; round < kRounds; ++round) {
        HandleLengths lengths(leaving, arriving);
        for (const auto& [point, tangent, t] : targets)
            lengths.add(t, point - HandleLengths::withoutHandles(start, end, t), tangent,
                        round == 0 ? 1 : kSlidingWeight);
        const Vec2 handles = lengths.solved(0, 0);
        const Bezier cubic{start, start + handles.x * leaving, end - handles.y * arriving, end};
        double error = 0;
        for (Target& target : targets) {
            const CurvePoint foot = closestPoint(cubic, target.point);
            target.t = foot.u;
            error = std::max(error, foot.distance);
        }
        // It must not stray between the targets either.
        for (const double t : {0.04, 0.25, 0.5, 0.75, 0.96})
            error = std::max(error,
                             closestPoint(curve, pointAt(cubic, t)).distance - std::abs(distance));
        if (error < best.second)
            best = {cubic, error};
    }
    return best;
}

/// How far its control polygon turns, which is at least as far as it does.
double turningOf(const Bezier& curve) {
    double turning = 0;
    Vec2 last;
    for (int i = 0; i < curve.degree(); ++i) {
        if (const Vec2 leg = curve.point(i + 1) - curve.point(i); length(leg) > kDistanceEpsilon) {
            turning += last == Vec2{} ? 0 : std::abs(angleBetween(last, leg));
            last = leg;
        }
    }
    return curve.hasPositiveWeights() ? turning : kInfinity;
}

void appendParallel(const Bezier& curve, double distance, double tolerance, int halvings,
                    std::vector<Bezier>& result) {
    // Beyond this one cubic never fits, and samples could miss a tight bend.
    constexpr double kMostTurning = radiansFromDegrees(150);
    // The error is only sampled.
    constexpr double kSafety = 0.8;
    if (halvings == 0 || turningOf(curve) < kMostTurning) {
        auto [cubic, error] = fitParallel(curve, distance);
        // A parallel curve turns as its curve does. A cubic that turns more has a loop or spans a
        // cusp.
        constexpr double kSpareTurning = radiansFromDegrees(45);
        const bool isPlain = turningOf(cubic) < turningOf(curve) + kSpareTurning ||
                             length(roughBounds(cubic).size()) < tolerance;
        if (halvings == 0 || (isPlain && error <= kSafety * tolerance)) {
            result.push_back(std::move(cubic));
            return;
        }
    }
    const auto [front, back] = split(curve, 0.5);
    appendParallel(front, distance, tolerance, halvings - 1, result);
    appendParallel(back, distance, tolerance, halvings - 1, result);
}

/// The parameter ranges, each smaller than `tolerance`, in which the curve turns sharply.
void findCusps(const Bezier& curve, double from, double to, double tolerance,
               std::vector<std::pair<double, double>>& cusps) {
    constexpr double kGentle = radiansFromDegrees(30);
    const Bezier part = portion(curve, from, to);
    if (turningOf(part) < kGentle)
        return;
    if (length(roughBounds(part).size()) > tolerance && to - from > kParameterEpsilon) {
        // Off centre, since a cusp at the very end of a part would not show as turning.
        constexpr double kNearMiddle = 0.4871;
        const double cut = std::lerp(from, to, kNearMiddle);
        findCusps(curve, from, cut, tolerance, cusps);
        findCusps(curve, cut, to, tolerance, cusps);
    } else if (!cusps.empty() && cusps.back().second == from) {
        cusps.back().second = to;
    } else {
        cusps.emplace_back(from, to);
    }
}

/// The curve in parts that have no cusp, within `tolerance` of it.
std::vector<Bezier> splitAtCusps(const Bezier& curve, double tolerance) {
    std::vector<std::pair<double, double>> cusps;
    findCusps(curve, 0, 1, tolerance, cusps);
    if (cusps.empty())
        return {curve};
    cusps.emplace_back(1, 1);
    std::vector<Bezier> parts;
    double from = 0;
    for (const auto& [first, last] : cusps) {
        if (first > from)
            parts.push_back(portion(curve, from, first));
        from = last;
    }
    return parts;
}

} // namespace

std::vector<Bezier> parallelCurve(const Bezier& curve, double distance, double tolerance) {
    constexpr int kMostHalvings = 10;
    if (curve.degree() == 1)
        return {{pointBeside(curve, 0, distance), pointBeside(curve, 1, distance)}};
    if (auto arc = concentricArc(curve, distance))
        return {std::move(*arc)};
    std::vector<Bezier> result;
    appendParallel(curve, distance, tolerance, kMostHalvings, result);
    return result;
}

std::vector<SmoothLeg> smoothLegsOf(const Contour& contour, double tolerance) {
    // Of the tolerance: a bend this small is a cusp, and a part this small has no direction.
    constexpr double kCuspSize = 0.125;
    constexpr double kPointSize = 0.01;
    std::vector<SmoothLeg> legs;
    for (const Segment& segment : contour.segments) {
        bool isFirst = true;
        for (Bezier& part : splitAtCusps(segment.curve, kCuspSize * tolerance)) {
            if (length(roughBounds(part).size()) > kPointSize * tolerance)
                legs.push_back({std::move(part), std::exchange(isFirst, false)});
        }
    }
    return legs;
}

bool needsNoJoin(double turn, double gap, double tolerance) {
    // Moving an end along its own curve changes the shape by far less than the move.
    constexpr double kSlideInTolerances = 2;
    return gap < tolerance / 4 ||
           (std::abs(turn) < 2 * kSmoothAngle && gap < kSlideInTolerances * tolerance);
}

bool isOutsideOf(double turn) {
    return turn > 0 || turn < kParameterEpsilon - std::numbers::pi;
}

void appendJoined(Contour& contour, Bezier curve) {
    if (!contour.segments.empty())
        curve.setStart(contour.segments.back().curve.end());
    contour.append(std::move(curve));
}

} // namespace tawami::region_detail
