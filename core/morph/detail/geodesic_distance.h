#pragma once

#include "core/morph/rings.h"

namespace tawami::morph_detail {

/// For each point, its mean distance from the rest on ways that stay inside the ring. It grows
/// along a limb to its tip, however the limb bends. It is an estimate, from some of the points
/// and a few lines of sight from each.
std::vector<double> averageGeodesicDistances(const Ring& ring);

} // namespace tawami::morph_detail
