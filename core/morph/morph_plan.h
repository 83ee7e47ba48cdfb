#pragma once

#include "core/geometry/vec2.h"

#include <optional>
#include <vector>

namespace tawami {

enum class MorphApproach : unsigned char {
    /// Each part becomes one of the other end, or comes or goes.
    Parts,
    /// The same, with lines cut where they cross a mirror line.
    Halves,
    /// The stretches of line that both ends have stay, and the rest draw themselves on or off.
    SharedLines,
    /// An edge sweeps over what differs, and the rest stays.
    Wipe,
    /// One of those two, while the drawing moves as far as what is shared has moved.
    Slide,
    /// The whole drawing turns.
    Turn,
    /// Metacircles move to the partners that are nearest and most alike.
    Circles,
    /// Each metacircle moves to the one with its place in the list.
    SameCircles,
};

/// One of the plans that are proposed for a morph.
struct PlanChoice {
    MorphApproach approach = MorphApproach::Parts;
    /// Tells the plans of one approach apart.
    int variant = 0;

    friend bool operator==(const PlanChoice&, const PlanChoice&) = default;
};

/// The parts or circles at these two places are partners, whatever the planner would say.
struct HandPair {
    Vec2 source;
    Vec2 destination;

    friend bool operator==(const HandPair&, const HandPair&) = default;
};

/// What has been settled about the way from one end to the other.
struct MorphPlan {
    /// Without one, or if it no longer suits the ends, the cheapest plan is taken.
    std::optional<PlanChoice> choice;
    std::vector<HandPair> pairs;

    friend bool operator==(const MorphPlan&, const MorphPlan&) = default;
};

} // namespace tawami
