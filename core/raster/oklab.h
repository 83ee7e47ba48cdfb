#pragma once

#include "core/geometry/vec3.h"
#include "core/raster/colour.h"

namespace tawami {

/// sRGB's transfer curve, for values from 0 to 1 and beyond.
double linearFromSrgb(double value);
double srgbFromLinear(double value);

/// Ottosson's perceptual space: lightness from 0 to 1, and two opponent axes.
Vec3 toOklab(Colour colour);

/// The colour that looks a `share` of the way between two. A clear one lends no hue.
Colour perceptualMix(Colour from, Colour to, double share);

} // namespace tawami
