#pragma once

#include "core/morph/detail/medial_axis.h"

#include <memory>

namespace tawami::morph_detail {

/// One run of a pen along a medial axis, and what branches off it.
struct PenStroke {
    static constexpr std::size_t kProbes = 17;

    /// From where it sets out to its last disc.
    std::vector<int> discs;
    /// Whether its first and its last disc lie in another stroke, where the pen was lifted.
    std::array<bool, 2> isBuried{};
    /// At even steps.
    std::array<Vec2, kProbes> probes;
    double length = 0;
    /// With its branches.
    double wholeLength = 0;
    /// For each branch, the strokes as which it can be drawn, the longest first.
    std::vector<std::shared_ptr<const std::vector<PenStroke>>> branches;
};

/// A stroke and what it becomes, and the same for their branches. Either may be missing.
struct StrokePair {
    std::array<const PenStroke*, 2> strokes{};
    std::vector<StrokePair> branches;
};

/// The ways to draw the whole axis as one long stroke with branches. Its loops are opened at each
/// junction in turn, and along their walls. Empty if it is too intricate.
std::vector<PenStroke> strokesOf(const MedialAxis& axis, std::size_t loops);

/// The `count` likeliest pairings that differ, by how far the strokes travel and turn. They point
/// into the two lists.
std::vector<StrokePair> likelyPairs(const std::vector<PenStroke>& source,
                                    const std::vector<PenStroke>& destination, double size,
                                    std::size_t count);

} // namespace tawami::morph_detail
