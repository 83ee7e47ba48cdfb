#pragma once

#include "core/metaball/metacircles.h"
#include "core/raster/picture.h"

namespace tawami {

/// The circles' colours over `area`, each counting as much as its field. `plain` stands in for a
/// circle without one. Nothing if no circle has a colour.
std::optional<Picture> tintOf(const Metacircles& shape, Colour plain, const Rect& area);

bool hasOwnColours(const Metacircles& shape);

} // namespace tawami
