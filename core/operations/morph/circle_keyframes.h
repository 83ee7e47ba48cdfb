#pragma once

#include "core/operations/morph/keyframes.h"

namespace tawami {

/// For a step whose frames are metacircles. Its outline is one path, which jumps where pieces or
/// holes come or go, and the circles' colours are gradients within that. Throws Cancelled.
KeyedMorph circleKeyframesOf(const MorphFilm::Step& step, double size, const Progress& progress);

} // namespace tawami
