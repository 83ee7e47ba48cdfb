#pragma once

#include "core/morph/circle_plans.h"
#include "core/operations/morph/drawing_morph.h"
#include "core/operations/morph/morphing.h"

namespace tawami {

/// Null for a drawing or a picture.
const Metacircles* circlesOf(const MorphEnd& end);
/// Of two ends that are metacircles. If either has colours of its own, all the circles get one.
Metacircles circlesFor(const MorphEnd& end, const MorphEnd& other);

/// The plans for a morph's first step, as far as they have been asked for. The ends are always
/// worked on in one order, so that a morph backwards is the same morph.
class StepPlanning {
public:
    /// All of it throws Cancelled, and this std::invalid_argument if there is an obstacle.
    StepPlanning(const Morph& morph, const Progress& progress);

    [[nodiscard]] bool isReversed() const { return m_isReversed; }
    /// In that order.
    [[nodiscard]] const Morph& step() const { return m_step; }
    /// Its ends, as circles if the method needs them.
    [[nodiscard]] const std::array<MorphEnd, 2>& ends() const { return m_ends; }

    // These are not for pictures.

    const std::shared_ptr<const DrawingMorph>& outlines();
    PlanChoice best();
    /// The cheapest first.
    std::vector<PlanChoice> all();

private:
    const Progress& m_progress;
    bool m_isReversed;
    Morph m_step;
    std::array<MorphEnd, 2> m_ends;
    PlannerOptions m_options;
    std::vector<CirclePlan> m_circles;
    std::shared_ptr<const DrawingMorph> m_outlines;
};

} // namespace tawami
