#include "core/fit/detail/costs.h"

#include "core/fit/detail/tactics.h"

namespace tawami::fit_detail {

double curveCost(double squaredError, const FitOptions& options) {
    // Even with no fidelity asked for, the closer of two equally short fits is better.
    constexpr double kLeastFidelity = 1e-3;
    return 1 + std::max(options.fidelity, kLeastFidelity) * squaredError /
                   (options.tolerance * options.tolerance);
}

double lineCost(double squaredError, double length, const FitOptions& options) {
    // A line has no handles to edit.
    constexpr double kUsualSaving = 0.25;
    // In tolerances: the length that earns a line all of its cost back, and an error too small to
    // be anything but noise.
    constexpr double kLong = 35;
    constexpr double kStraight = 0.12;
    // Thinned samples lie about this many tolerances apart.
    constexpr double kSampleSpacing = 2.5;
    const double noise =
        length * std::pow(kStraight * options.tolerance, 2) / (kSampleSpacing * options.tolerance);
    const double straightness = squaredError > noise ? noise / squaredError : 1;
    const double earned = tacticsFor(options).keepsStraightEdges
                              ? straightness * std::min(length / (kLong * options.tolerance), 1.0)
                              : 0;
    return curveCost(std::max(squaredError - noise, 0.0), options) - kUsualSaving -
           (1 - kUsualSaving) * earned;
}

double cornerCost(const Node& node, const FitOptions& options) {
    // A kink is worse than two more segments, and a shallow corner not as bad as one.
    constexpr double kKinkCost = 3;
    constexpr double kShallowCost = 0.8;
    // A corner that turns this much more than it must is certain, and free.
    constexpr double kCertain = radiansFromDegrees(50);
    if (!node.isCorner || node.isFixed)
        return 0;
    const double turn = node.turn();
    const double sharpness = turn / (options.cornerAngle + kCertain);
    return turn < kKinkAngle ? kKinkCost : kShallowCost * std::max(0.0, 1 - sharpness * sharpness);
}

bool hasHook(const Chain& chain, int i, PieceEnd end, const FitOptions& options) {
    // A handle is seen if it is this share of the chord, or this many tolerances long.
    constexpr double kSeenShare = 0.1;
    constexpr double kSeenLength = 8;
    const Piece& piece = chain.pieces[i];
    const bool isStart = end == PieceEnd::Start;
    if (!tacticsFor(options).avoidsHooks || piece.kind != PieceKind::Cubic ||
        chain.node(isStart ? i : i + 1).isCorner)
        return false;
    return std::exp(isStart ? piece.cubic.logLeavingHandle : piece.cubic.logArrivingHandle) <
           std::min(kSeenShare * distance(piece.start.point, chain.node(i + 1).point),
                    kSeenLength * options.tolerance);
}

double costOf(const Sketch& sketch, const FitOptions& options) {
    return sketch.isLine ? lineCost(sketch.squaredError,
                                    distance(sketch.points[0], sketch.points[3]), options)
                         : curveCost(sketch.squaredError, options);
}

double costOf(const Chain& chain, int i, const FitOptions& options) {
    // More than any shallow corner that the hook stands in for.
    constexpr double kHookCost = 0.9;
    const Piece& piece = chain.pieces[i];
    if (piece.kind == PieceKind::Line)
        return lineCost(piece.squaredError, distance(piece.start.point, chain.node(i + 1).point),
                        options);
    const int hooks = int{hasHook(chain, i, PieceEnd::Start, options)} +
                      int{hasHook(chain, i, PieceEnd::End, options)};
    return curveCost(piece.squaredError, options) + kHookCost * hooks;
}

double costOf(const Chain& chain, const FitOptions& options) {
    double sum = chain.closed ? 0 : cornerCost(chain.node(chain.size()), options);
    for (int i = 0; i < chain.size(); ++i)
        sum += costOf(chain, i, options) + cornerCost(chain.node(i), options);
    return sum;
}

} // namespace tawami::fit_detail
