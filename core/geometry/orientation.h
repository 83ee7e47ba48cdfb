#pragma once

#include "core/geometry/path.h"

namespace tawami {

/// The path with pieces running clockwise on screen and holes the other way, so that either rule
/// fills what `rule` did. Contours that cross each other are taken for pieces. A heuristic: a few
/// probes along each contour decide.
Path withHolesReversed(Path path, FillRule rule);

} // namespace tawami
