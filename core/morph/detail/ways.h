#pragma once

#include "core/morph/detail/critic.h"

namespace tawami::morph_detail {

struct PricedWay {
    std::shared_ptr<Way> way;
    double cost = 0;
};

/// Those of the ways between two ends that look different, the cheapest first. Each
/// pays `preference` more than the one before it.
std::vector<PricedWay> ranked(std::vector<Way> ways, const Ends& ends, Expectations expectations,
                              double preference);

/// The same for the ways that one pair can take. More are tried the higher its `prominence`,
/// up to 1, and at 0 only the likeliest.
std::vector<PricedWay> waysFor(PiecePair pair, const Scene& scene, double prominence);

} // namespace tawami::morph_detail
