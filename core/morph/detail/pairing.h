#pragma once

#include "core/base/progress.h"
#include "core/morph/detail/placement.h"
#include "core/morph/pose.h"

namespace tawami::morph_detail {

/// A piece and what it becomes. A missing one grows from nothing, or shrinks to it.
struct PiecePair {
    std::optional<MorphPiece> source;
    std::optional<MorphPiece> destination;
};

/// What the pairing knows of the two ends besides their pieces.
struct PairingScene {
    const Placement& forwards;
    const Placement& backwards;
    /// The pairing has the same symmetry.
    std::span<const Mirror> mirrors;
    const Progress& progress;
};

/// A heuristic that pairs by place, size, shape, colour, stacking and name. A piece that is left
/// over joins or splits from a neighbour, if one suits. Throws Cancelled.
std::vector<PiecePair> pairPieces(MorphPieces source, MorphPieces destination,
                                  const PairingScene& scene);

/// The same for the holes of two partners, which it takes out of them. A hole that is left over may
/// become a bay of its piece's outline.
std::vector<PiecePair> pairHoles(MorphPiece& source, MorphPiece& destination,
                                 const PairingScene& scene);

} // namespace tawami::morph_detail
