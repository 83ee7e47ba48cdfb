#pragma once

#include "core/geometry/path.h"
#include "core/geometry/symmetry.h"

namespace tawami {

/// The fullest symmetry, of up to twelve turns, that the outline has within a hundredth of its
/// size. A circle counts as having one upright mirror. A heuristic.
std::optional<Symmetry> findSymmetry(const Path& path);

/// Whether the map lays `a` on `b`, within a hundredth of their size.
bool laysOn(const Path& a, const Affine& map, const Path& b);

} // namespace tawami
