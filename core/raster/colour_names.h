#pragma once

#include "core/raster/colour.h"

#include <string>

namespace tawami {

/// An everyday name and the hex code, such as "Red #dd2e44".
std::string describeColour(Colour colour);

} // namespace tawami
