#pragma once

#include "core/operations/morph/film.h"
#include "core/operations/morph/keyed_shape.h"

namespace tawami {

struct KeyedMorph {
    /// From the back to the front. None for pictures, or for coloured circles that are fitted anew
    /// on the way.
    std::vector<KeyedShape> shapes;
    /// How far gradients miss the colours that metacircles blend: the mean over the shape at its
    /// worst moment, in levels of 255.
    double colourError = 0;
};

/// For a page with the diagonal `size`. Throws Cancelled.
KeyedMorph keyframesOf(const MorphFilm& film, double size, const Progress& progress);

} // namespace tawami
