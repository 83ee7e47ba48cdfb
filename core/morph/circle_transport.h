#pragma once

#include "core/morph/matching.h"
#include "core/morph/pose.h"

#include <functional>

namespace tawami {

/// Whether the circles come from a fit and not from a person, whose densities are round numbers. A
/// heuristic.
bool looksFitted(const Metacircles& shape);

/// As `turnBetween`, for a copy of the same circles.
Turn turnBetween(const Metacircles& source, const Metacircles& destination);

/// Matches circles by optimal transport, which splits one evenly among equally good partners. Of a
/// few such matchings, it takes one that leaves no crumbs on the way. The threshold is the usual
/// one.
std::vector<CircleMatch> transportMatches(const CarriedCircles& source,
                                          const std::vector<Metacircle>& destination);

/// Circles that pass through each other change the outline slowly in the middle and fast at the
/// ends. This gives the share of the change that has shown at even steps, or nothing if it is
/// fairly even.
std::vector<double> unevenPace(const std::function<std::vector<Metacircle>(double t)>& circlesAt);

} // namespace tawami
