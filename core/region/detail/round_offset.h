#pragma once

#include "core/base/progress.h"
#include "core/geometry/path.h"

#include <optional>

namespace tawami::region_detail {

/// The border of what lies within `distance` of the filled area, or for a negative one, of what
/// lies deeper in it. The work follows the result, and not the parts of `clean` that are too far
/// back to shape it. Nothing if the distance is too small beside the tolerance to tell those apart.
std::optional<Path> roundOffset(const Path& clean, double distance, double tolerance,
                                const Progress& progress);

} // namespace tawami::region_detail
