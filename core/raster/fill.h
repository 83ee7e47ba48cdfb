#pragma once

#include "core/geometry/path.h"
#include "core/raster/grid.h"

namespace tawami {

/// Sets the pixels whose centres the path covers. Open contours are closed by a line.
void fillPath(Mask& mask, Path path, FillRule rule);

} // namespace tawami
