#pragma once

#include "core/model/document.h"

namespace tawami {

class MorphFilm;

/// Drawings that turn into each other in a row, planned once. Copies share the plan, and any number
/// of threads may ask for frames.
class MorphSequence {
public:
    /// Each drawing's visible shapes and lines take part, as they lie on their pages. `playback`
    /// gives the timing. Throws std::invalid_argument for fewer than two drawings, for one with
    /// nothing visible and past the limit on contours, and Cancelled.
    explicit MorphSequence(std::span<const Document> drawings, const Playback& playback = {},
                           const Progress& progress = {});

    /// The moment at a time from 0, the first drawing, to 1, the last; others are taken as the
    /// nearer of those. Its page holds all the drawings' pages. It is quick, and curves may be
    /// polygons.
    [[nodiscard]] Document frameAt(double time) const;

    /// The same moment as curves, which are slower to find and better to edit. Throws Cancelled.
    [[nodiscard]] Document curvesAt(double time, const Progress& progress = {}) const;

private:
    std::shared_ptr<const MorphFilm> m_film;
};

} // namespace tawami
