#pragma once

#include "core/fit/detail/chain.h"

namespace tawami::fit_detail {

/// A copy of a few pieces of a chain, on which a change is tried.
struct Excerpt : Chain {
    /// Where the pieces came from, and how many there were.
    int first = 0;
    int originalSize = 0;
    /// The piece of interest, counted within the excerpt.
    int focus = 0;
};

/// Piece `focus` with up to this many on each side. If that is all of a closed chain, so is this.
Excerpt excerptAround(const Chain& chain, int focus, int before, int after, int lap);

/// Replaces the pieces that the excerpt was copied from.
void splice(Chain& chain, const Excerpt& excerpt, int lap);

} // namespace tawami::fit_detail
