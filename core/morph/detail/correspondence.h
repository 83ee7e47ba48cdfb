#pragma once

#include "core/morph/detail/placement.h"
#include "core/morph/passage.h"
#include "core/morph/pose.h"

#include <functional>

namespace tawami::morph_detail {

struct AlignmentOptions {
    /// Samples across an outline's diagonal.
    double steps = kFullSteps;
    /// Places that are this share of the destination's size apart count as unlike.
    double reach = 0;
    /// The correspondence keeps the symmetry that both outlines have about lines like these.
    std::span<const Mirror> mirrors;
};

/// A heuristic, for clockwise rings. `place` lays the source over the destination.
Correspondence ringCorrespondence(const Ring& source, const Ring& destination,
                                  const std::function<Ring(Ring)>& place,
                                  const AlignmentOptions& options);

/// For open lines, from start to end, with corner to corner where they lie alike. There
/// are `steps` coarse ones, which is enough for a line's bends, since its vertices come on top.
Correspondence lineCorrespondence(const Ring& source, const Ring& destination,
                                  std::size_t steps = 48);

/// For two stretches of line that lie on each other. It is closed if both are loops.
Passage stayingPassage(MorphPiece from, MorphPiece to);

} // namespace tawami::morph_detail
