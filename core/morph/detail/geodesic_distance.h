#pragma once

#include "core/morph/detail/rings.h"

namespace tawami::detail {

/// For each point, its mean distance from the rest on ways that stay inside the ring. It grows
/// along a limb to its tip, however the limb bends. It is an estimate, from some of the points
/// and a few lines of sight from each.
std::vector<double> averageGeodesicDistances(const Ring& ring);

} // namespace tawami::detail
