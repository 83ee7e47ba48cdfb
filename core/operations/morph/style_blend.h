#pragma once

#include "core/model/style.h"

namespace tawami {

/// Gives each of two styles what only the other has, in a form that does not show: a clear fill, a
/// stroke of no width, a gradient of one colour. Patterns and markers go. `carry` takes the first
/// one's shape to the second one's.
void makeAlike(Style& from, Style& to, const Affine& carry);

/// Whether `blended` can go from one to the other without a leap: not from a linear gradient to a
/// radial one.
bool canBlend(const Style& from, const Style& to);

/// Between two styles that were made alike. Colours blend in Oklab.
Style blended(const Style& from, const Style& to, double t);

/// The one colour that stands for a paint.
Colour meanColour(const Paint& paint);

/// The same linear gradient with its axes at right angles; a radial one as it is.
Gradient squared(Gradient gradient);

/// Whether nothing shows through its paints.
bool isOpaque(const Style& style);

} // namespace tawami
