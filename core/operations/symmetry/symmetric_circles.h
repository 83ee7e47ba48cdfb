#pragma once

#include "core/geometry/symmetry.h"
#include "core/metaball/metacircles.h"

namespace tawami {

/// `after` with the images of each circle that was added, changed or removed treated alike. The
/// circles that it has keep their places in the list.
Metacircles withCirclesRepeated(const Metacircles& before, Metacircles after,
                                const Symmetry& symmetry);

} // namespace tawami
