#pragma once

#include "core/morph/detail/placement.h"
#include "core/morph/planner.h"

namespace tawami::morph_detail {

/// The source's pieces, and the destination's.
using Ends = std::array<MorphPieces, 2>;

/// A piece and what it becomes. A missing one comes from nothing, or goes.
struct PiecePair {
    std::optional<MorphPiece> source;
    std::optional<MorphPiece> destination;
};

/// What is known of the two ends besides their pieces.
struct Scene {
    const PlannerOptions& options;
    const Progress& progress;
    Placement forwards;
    Placement backwards;
    /// The diagonal of the drawing.
    double size = 0;
    /// Both ends have them, and so should every frame.
    std::vector<Mirror> mirrors;
    /// It has been taken out of the destination.
    Turn turn;
    /// Much of the outline is shared, so no limb has far to swing.
    bool isSettled = false;

    [[nodiscard]] bool hasGuides() const { return options.guides.size() > 0; }
};

} // namespace tawami::morph_detail
