#pragma once

#include "core/metaball/metacircles.h"

namespace tawami {

/// One circle of a morph, as it is at the two ends. A circle that has several partners shares its
/// density among them. One with no partner has the radius 0 at the other end.
struct CircleMatch {
    Metacircle source;
    Metacircle destination;
};

struct CarriedCircles {
    std::vector<Metacircle> circles;
    /// Each of them as it would lie on the other shape.
    std::vector<Metacircle> carried;
};

/// Nishita, Matsuda and Takae's matching, a greedy heuristic. Each source circle takes the nearest
/// one where it lands, and the destination's other circles do the same backwards. A partner is of
/// the same sign, of a like size, and within the circles' reach.
std::vector<CircleMatch> matchCircles(const CarriedCircles& source,
                                      const CarriedCircles& destination);

/// From the source at 0 to the destination at 1, colours too.
Metacircle between(const CircleMatch& match, double t);

} // namespace tawami
