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
    bool heedsColours = true;
};

/// Matches circles by optimal transport, which splits one evenly among equally good partners.
/// Place, size and colour count. The threshold is the usual one.
std::vector<CircleMatch> transportMatches(const CarriedCircles& source,
                                          const std::vector<Metacircle>& destination,
                                          const Transport& transport,
                                          std::span<const HandPair> pairs);

/// Each circle with the one at its place in the other list. Where one list is longer, the circles
/// that suit least are taken to have been added, and grow from nothing.
std::vector<CircleMatch> matchesInOrder(const std::vector<Metacircle>& source,
                                        const std::vector<Metacircle>& destination);

} // namespace tawami::morph_detail
