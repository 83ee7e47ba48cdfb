#pragma once

#include "core/geometry/path.h"

#include <optional>

namespace tawami {

// For what a library's user passes in. These throw std::invalid_argument.

void checkFinite(std::initializer_list<double> numbers);
void checkTolerance(std::optional<double> tolerance);

/// Without its contours that have no segment.
Path checked(Path path);

} // namespace tawami
