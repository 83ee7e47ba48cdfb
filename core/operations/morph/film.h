#pragma once

#include "core/operations/morph/step_animation.h"

namespace tawami {

/// A morph through all its shapes, ready to play. Times run from 0 to 1.
class MorphFilm {
public:
    struct Step {
        StepAnimation animation;
        StepSpan span;
    };

    /// Steps that are as they were in `earlier` are taken from there. Throws Cancelled, or
    /// std::invalid_argument if there is an obstacle.
    MorphFilm(const Morph& morph, MorphAnimation::Quality quality, const Progress& progress,
              const MorphFilm* earlier = nullptr);

    /// The morph with the plans that this film has, if a film of that takes so little more work
    /// than this one that it can follow a drag.
    [[nodiscard]] std::optional<Morph> quickFormOf(Morph morph) const;

    /// Holds all the shapes' pages.
    [[nodiscard]] const Rect& page() const { return m_page; }
    [[nodiscard]] std::span<const Step> steps() const { return m_steps; }
    /// The one that runs, or that comes next while a shape is held.
    [[nodiscard]] std::size_t stepAt(double time) const;

    [[nodiscard]] Document frameAt(double time) const;
    /// The same for editing. Throws Cancelled.
    [[nodiscard]] std::vector<Object> objectsAt(double time, const Progress& progress) const;

private:
    /// A step as it is by itself.
    struct Planned {
        Morph morph;
        std::shared_ptr<const StepAnimation> animation;
    };

    [[nodiscard]] std::shared_ptr<const StepAnimation> known(const Morph& step) const;

    std::vector<Planned> m_planned;
    std::vector<Step> m_steps;
    Rect m_page;
};

} // namespace tawami
