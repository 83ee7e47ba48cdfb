#pragma once

#include "core/morph/matching.h"
#include "core/morph/morph_plan.h"

namespace tawami::morph_detail {

struct Transport {
    /// A circle's mass is its density times this power of its radius.
    double massExponent = 2;
    /// Over the square of the shapes' size.
    double blur = 0;
    /// A circle with no partner of its sign loses its density, and not its radius.
    bool weakens = false;
};

/// Matches circles by optimal transport, which splits one evenly among equally good partners.
/// Place, size and colour count. The threshold is the usual one.
std::vector<CircleMatch> transportMatches(const CarriedCircles& source,
                                          const std::vector<Metacircle>& destination,
                                          const Transport& transport,
                                          std::span<const HandPair> pairs);

} // namespace tawami::morph_detail
