#pragma once

#include "core/geometry/path.h"

namespace tawami {

/// The turn, of at most 15°, that would set the lines of writing or the edges in an outline level.
/// A heuristic.
double straighteningAngle(const Path& outline);

} // namespace tawami
