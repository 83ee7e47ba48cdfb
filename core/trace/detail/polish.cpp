#include "core/trace/detail/polish.h"

#include "core/base/parallel.h"
#include "core/edit/joins.h"
#include "core/edit/nodes.h"
#include "core/fit/fit_track.h"
#include "core/geometry/bounds.h"
#include "core/geometry/closest_point.h"
#include "core/geometry/curve_index.h"
#include "core/geometry/epsilon.h"
#include "core/geometry/measure.h"
#include "core/geometry/primitives.h"
#include "core/trace/detail/crossing_log.h"
#include "core/trace/detail/exact/exact_geometry.h"
#include "core/trace/detail/stages.h"

namespace tawami::trace_detail {

namespace {

/// Lays the handles of a smooth node along the axis that `across` is at right angles to.
void flattenHandles(Contour& contour, std::size_t node, double Vec2::* across) {
    Bezier& leaving = contour.segments[node].curve;
    Bezier& arriving = contour.segments[contour.segmentBefore(node).value_or(0)].curve;
    if (leaving.degree() > 1)
        leaving.controls()[1].position.*across = leaving.start().*across;
    if (arriving.degree() > 1)
        arriving.controls()[arriving.degree() - 1].position.*across = leaving.start().*across;
}

/// The one segment in place of the two at a smooth node, if it stays within `limit` of them.
std::optional<Bezier> mergedAt(const Contour& contour, std::size_t node, double limit) {
    constexpr int kProbes = 8;
    const Contour pair{
        {contour.segments[contour.segmentBefore(node).value_or(0)], contour.segments[node]}};
    if (!isSmooth(contour, node) || contour.segments.size() <= 2)
        return std::nullopt;
    Bezier merged = withoutNodes(pair, {1}).value_or(pair).segments[0].curve;
    constexpr double kSameDirection = 1e-3;
    if (merged.isRational() || merged.degree() > 3 ||
        distance(startTangent(merged), startTangent(pair.segments[0].curve)) > kSameDirection ||
        distance(endTangent(merged), endTangent(pair.segments[1].curve)) > kSameDirection)
        return std::nullopt;
    for (const Segment& segment : pair.segments) {
        for (int i = 1; i <= kProbes; ++i) {
            if (closestPoint(merged, pointAt(segment.curve, 1.0 * i / kProbes)).distance > limit)
                return std::nullopt;
        }
    }
    return merged;
}

/// Removes the smooth nodes that `isSpare` and that the outline can do without.
template <class IsSpare>
void dropSpareNodes(Contour& contour, double limit, const IsSpare& isSpare) {
    for (std::size_t node = contour.segments.size(); node-- > 0;) {
        if (const auto merged = isSpare(node) ? mergedAt(contour, node, limit) : std::nullopt) {
            contour.segments[contour.segmentBefore(node).value_or(0)].curve = *merged;
            contour.segments.erase(contour.segments.begin() + static_cast<std::ptrdiff_t>(node));
        }
    }
}

/// Where a curve turns the most within a pixel or so, if that is as much as a corner does.
std::optional<double> tightestBend(const Bezier& curve) {
    constexpr double kLeastTurn = radiansFromDegrees(30);
    constexpr double kReach = 0.6;
    // Nearer to a node than this, the node is the corner already.
    constexpr double kClearance = 0.9;
    constexpr int kSteps = 24;
    const auto polygonTurn = [&](int i) {
        return std::abs(
            angleBetween(curve.point(i) - curve.point(i - 1), curve.point(i + 1) - curve.point(i)));
    };
    if (curve.degree() != 3 || polygonTurn(1) + polygonTurn(2) < kLeastTurn)
        return std::nullopt;
    std::array<Vec2, kSteps + 1> points;
    std::array<double, kSteps + 1> lengths{};
    for (int i = 0; i <= kSteps; ++i) {
        points[i] = pointAt(curve, 1.0 * i / kSteps);
        lengths[i] = i > 0 ? lengths[i - 1] + distance(points[i - 1], points[i]) : 0;
    }
    const auto parameterAt = [&](double length) {
        const auto next = std::upper_bound(lengths.begin() + 1, lengths.end() - 1, length);
        return std::clamp((next - lengths.begin() - (next[0] - length) / (next[0] - next[-1])) /
                              kSteps,
                          0.0, 1.0);
    };
    std::optional<double> best;
    double sharpest = 0;
    for (int i = 1; i < kSteps; ++i) {
        const double u = 1.0 * i / kSteps;
        const double bend =
            std::abs(angleBetween(points[i] - points[i - 1], points[i + 1] - points[i])) /
            (lengths[i + 1] - lengths[i - 1]);
        if (bend > sharpest && 4 * kReach * bend > kLeastTurn &&
            std::min(distance(points[i], curve.start()), distance(points[i], curve.end())) >
                kClearance &&
            std::abs(angleBetween(derivativeAt(curve, parameterAt(lengths[i] - kReach)),
                                  derivativeAt(curve, parameterAt(lengths[i] + kReach)))) >
                kLeastTurn)
            std::tie(best, sharpest) = std::pair(u, bend);
    }
    return best;
}

/// Gives a node to each sample at which the edge turns as a blurred corner does, if none is near.
void putNodesOnCorners(Contour& contour, std::span<const Sample> samples) {
    constexpr double kLeastTurn = radiansFromDegrees(28);
    // In pixels.
    constexpr double kClearance = 1;
    // More is a coast or a texture, all of which is corners.
    constexpr std::size_t kMostSegments = 500;
    if (contour.segments.size() > kMostSegments)
        return;
    const std::size_t count = samples.size();
    const auto turnAt = [&](std::size_t i) {
        const auto at = [&](std::size_t k) { return samples[(i + count + k - 1) % count].point; };
        return angleBetween(at(1) - at(0), at(2) - at(1));
    };
    for (std::size_t i = 0; i < count; ++i) {
        const double turn = turnAt(i);
        const double way = std::copysign(1, turn);
        if (std::abs(turn) < kLeastTurn || way * turnAt(i + count - 1) > std::abs(turn) ||
            way * turnAt(i + 1) > std::abs(turn))
            continue;
        bool hasNode = false;
        for (std::size_t node = 0; node < contour.nodeCount(); ++node)
            hasNode = hasNode || distance(contour.node(node), samples[i].point) < kClearance;
        const auto foot = hasNode
                              ? std::nullopt
                              : closestPointWithin(Path{{contour}}, samples[i].point, kClearance);
        if (foot && foot->location.u > 0 && foot->location.u < 1 &&
            contour.segments[foot->location.segment].curve.degree() > 1)
            insertNode(contour, foot->location.segment, foot->location.u);
    }
}

/// Whether the outline bends with a radius of under a pixel there.
bool isTight(const Contour& contour, std::size_t node) {
    return std::max(std::abs(curvatureAt(contour.segments[node].curve, 0)),
                    std::abs(curvatureAt(
                        contour.segments[contour.segmentBefore(node).value_or(0)].curve, 1))) > 1;
}

/// A bend that is tighter than the pixels can show gets a node, and its neighbours may then go.
void putNodesOnBends(Contour& contour, double limit) {
    std::vector<Vec2> added;
    for (std::size_t s = 0; s < contour.segments.size();) {
        const auto u = tightestBend(contour.segments[s].curve);
        if (!u) {
            ++s;
            continue;
        }
        insertNode(contour, s, *u);
        added.push_back(contour.node(s + 1));
    }
    const auto isAdded = [&](std::size_t node) {
        return std::ranges::find(added, contour.node(node)) != added.end();
    };

    dropSpareNodes(contour, limit, [&](std::size_t node) {
        return !isAdded(node) &&
               (isAdded(contour.nodeAfter(node)) ||
                isAdded(contour.segmentBefore(node).value_or(0))) &&
               !isTight(contour, node);
    });
}

void putNodesAtExtremes(Contour& contour, double limit) {
    // In pixels. A lesser bulge beside a corner is noise, and a node there would leave a sliver.
    constexpr double kLeastBulge = 0.15;
    for (const auto across : {&Vec2::x, &Vec2::y}) {
        Vec2 axis;
        axis.*across = 1;
        for (std::size_t s = 0; s < contour.segments.size(); ++s) {
            const Bezier curve = contour.segments[s].curve;
            for (const double u : extrema(curve, axis)) {
                const auto standsOut = [&](std::size_t node, Vec2 end) {
                    const double bulge = std::abs(pointAt(curve, u).*across - end.*across);
                    const bool isBetweenCurves =
                        isSmooth(contour, node) && contour.segments[node].curve.degree() > 1 &&
                        contour.segments[contour.segmentBefore(node).value_or(0)].curve.degree() >
                            1;
                    return bulge > (isBetweenCurves ? kLeastBulge / 100 : kLeastBulge);
                };
                if (standsOut(s, curve.start()) && standsOut(contour.nodeAfter(s), curve.end())) {
                    insertNode(contour, s, u);
                    flattenHandles(contour, s + 1, across);
                    break;
                }
            }
        }
    }
    dropSpareNodes(contour, limit, [&](std::size_t node) {
        constexpr double kOnAxis = 1e-6;
        const Vec2 direction = startTangent(contour.segments[node].curve);
        return limit > 0 && std::min(std::abs(direction.x), std::abs(direction.y)) > kOnAxis &&
               !isTight(contour, node);
    });
}

/// Both ways.
bool staysNear(const Contour& contour, const EdgeLoop& edge, double tolerance) {
    // Of the tolerance: steps along the contour, and what may lie between them.
    constexpr double kStep = 0.5;
    constexpr double kMargin = 0.97;
    const MeasuredLine line(contour);
    const EdgeLoop along = samplesAt(line.sampled(
        static_cast<std::size_t>(line.length() / std::max(kStep * tolerance, 0.05)) + 2));
    return deviationFrom(contour, edge).worst <= tolerance &&
           deviationFrom(polygon(pointsOf({&edge, 1})[0]), along).worst <= kMargin * tolerance;
}

} // namespace

void levelLines(Contour& contour, double roughness) {
    // The ends of a line are known to about this many pixels, and worse on a rough edge.
    constexpr double kUncertainty = 0.2;
    const double uncertainty = kUncertainty + 2 * roughness;
    // A short line may be slanted by less, and still clearly.
    constexpr double kSteepest = 0.03;
    for (std::size_t s = 0; s < contour.segments.size(); ++s) {
        const Bezier line = contour.segments[s].curve;
        for (const auto across : {&Vec2::x, &Vec2::y}) {
            const double rise = line.end().*across - line.start().*across;
            if (line.degree() > 1 ||
                std::abs(rise) >
                    std::min(uncertainty, kSteepest * distance(line.start(), line.end())))
                continue;
            for (const std::size_t node : {s, contour.nodeAfter(s)}) {
                const bool wasSmooth = isSmooth(contour, node);
                Vec2 move;
                move.*across =
                    node == s ? rise / 2 : contour.node(s).*across - contour.node(node).*across;
                moveNode(contour, node, contour.node(node) + move);
                if (wasSmooth)
                    flattenHandles(contour, node, across);
            }
        }
    }
}

std::pair<Path, Construction> polished(Path path, const Edges& edges, const PolishOptions& options,
                                       const Progress& progress) {
    // Of the tolerance: how far the outline may move where a node goes.
    constexpr double kMergeShare = 0.2;
    // Where the edge is more blurred or has only two levels, a tight bend says little.
    constexpr double kCrispBlur = 0.65;
    // In pixels. In smaller print, every end of a stroke turns as sharply.
    constexpr double kThinnestWithCorners = 4;
    const bool wantsExtremes = options.nodes == NodePlacement::Extremes;
    const bool showsBends = !edges.isBilevel && edges.blur < kCrispBlur && !options.isBinding;
    std::vector<Figure> figures(path.contours.size());
    parallelFor(figures.size(), [&](std::size_t i) {
        figures[i] = {options.isExact ? edges.loops[i] : EdgeLoop(), path.contours[i], 0,
                      options.tolerance};
        if (showsBends)
            putNodesOnBends(figures[i].contour, options.tolerance);
        if (showsBends && edges.strokeWidth >= kThinnestWithCorners)
            putNodesOnCorners(figures[i].contour, edges.loops[i]);
        levelLines(figures[i].contour, edges.roughness);
    });
    const auto fitRun = [&](std::span<const Sample> run, double tolerance) {
        const FitOptions fit = cubicTraceFit(tolerance);
        Contour contour = fitTrack({samplesToFit(run, false, fit), false}, fit);
        if (showsBends)
            putNodesOnBends(contour, tolerance);
        return contour;
    };
    if (options.isExact)
        makeExact(figures, options.isOnPaper, fitRun, progress);

    Path result{std::vector<Contour>(figures.size())};
    const auto restore = [&](std::size_t i) {
        figures[i].construction = {};
        figures[i].contour = path.contours[i];
    };
    parallelFor(figures.size(), [&](std::size_t i) {
        Contour& contour = figures[i].contour;
        if (wantsExtremes)
            putNodesAtExtremes(
                contour, figures[i].construction.symmetry ? 0 : kMergeShare * options.tolerance);
        if (options.isBinding && contour != path.contours[i] &&
            !staysNear(contour, edges.loops[i], options.tolerance)) {
            restore(i);
            if (wantsExtremes)
                putNodesAtExtremes(contour, 0);
        }
        result.contours[i] = contour;
    });
    constexpr double kPrecision = 0.005;
    if (result != path) {
        for (const std::size_t i : CrossingLog(1).add(selfIntersections(result, kPrecision))) {
            restore(i);
            result.contours[i] = path.contours[i];
        }
    }
    return {std::move(result), options.isExact ? constructionOf(figures) : Construction{}};
}

} // namespace tawami::trace_detail
