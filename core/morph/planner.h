#pragma once

#include "core/base/progress.h"
#include "core/morph/morph_guides.h"
#include "core/morph/morph_plan.h"
#include "core/morph/piece_move.h"

#include <memory>

namespace tawami {

struct PlannerOptions {
    /// They overrule the pairing, and with `followsGuides` take the pieces along as they travel.
    MorphGuides guides;
    bool followsGuides = true;
    /// Without guides, what would swing off it is drawn in.
    Rect page;
    MorphPlan plan;
    /// Not for a clip, whose parts cannot have clips of their own.
    bool mayWipe = true;
};

/// How one piece gets to its partner, or several to theirs.
using Way = std::vector<PieceMove>;

struct PiecePlan {
    PlanChoice choice;
    double cost = 0;
    /// Plans share those that they agree on.
    std::vector<std::shared_ptr<const Way>> ways;

    [[nodiscard]] std::vector<PieceMove> moves() const;
};

/// The plans that look different, the cheapest first; or only the one that `options` chose, if it
/// is among them. There is always one. Throws Cancelled.
std::vector<PiecePlan> plansBetween(MorphPieces source, MorphPieces destination,
                                    const PlannerOptions& options, const Progress& progress);

} // namespace tawami
