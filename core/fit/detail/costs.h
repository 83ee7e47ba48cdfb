#pragma once

#include "core/fit/detail/chain.h"

namespace tawami::fit_detail {

// What the fitter minimises, counted in curved segments. The weights are heuristics.

/// A corner that turns by less than this looks like a flaw.
inline constexpr double kKinkAngle = radiansFromDegrees(17);

double curveCost(double squaredError, const FitOptions& options);
/// A line is cheaper, and where straight edges are kept, a long and truly straight one is free.
double lineCost(double squaredError, double length, const FitOptions& options);

/// A shallow corner is more often a tight curve than a true corner, and costs accordingly.
double cornerCost(const Node& node, const FitOptions& options);

enum class PieceEnd : unsigned char { Start, End };

/// Whether piece `i` is smooth at that end only thanks to a handle too short to see.
bool hasHook(const Chain& chain, int i, PieceEnd end, const FitOptions& options);

double costOf(const Sketch& sketch, const FitOptions& options);
/// Of piece `i`, as last measured.
double costOf(const Chain& chain, int i, const FitOptions& options);
/// Of all the pieces and corners.
double costOf(const Chain& chain, const FitOptions& options);

} // namespace tawami::fit_detail
