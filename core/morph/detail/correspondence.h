#pragma once

#include "core/morph/detail/placement.h"
#include "core/morph/pose.h"

#include <functional>

namespace tawami::morph_detail {

/// Which point of one outline becomes which of another.
struct Correspondence {
    /// At even steps, for working out the motion.
    RingPair coarse;
    /// With every vertex of both, so that the ends are exact.
    RingPair fine;
    /// For each fine point, its place among the coarse ones.
    std::vector<double> places;
};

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

/// For open lines, from start to end, with corner to corner where they lie alike.
Correspondence lineCorrespondence(const Ring& source, const Ring& destination);

/// Of a ring that shrinks to a point.
Correspondence collapsing(const Ring& ring, Vec2 point, bool isClosed);

Correspondence swapped(Correspondence correspondence);
/// A reflection reverses it too, so that its rings stay clockwise.
Correspondence mapped(Correspondence correspondence, const Affine& map);

} // namespace tawami::morph_detail
