#pragma once

#include "core/raster/grid.h"

namespace tawami {

/// The reach that takes in the limb around the start of these distances, from its tip to its root.
/// A heuristic.
double limbReach(const Grid<float>& distances, double pixel);

} // namespace tawami
