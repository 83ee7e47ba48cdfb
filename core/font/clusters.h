#pragma once

#include "core/geometry/path.h"

namespace tawami {

// These are heuristics, which go by bounding boxes alone.

/// The boxes' indices line by line, and from left to right in each line.
std::vector<std::vector<std::size_t>> linesOf(std::span<const Rect> boxes);

/// The contours of one line from left to right, with those that lie above each other together.
std::vector<Path> columnsOf(Path line);

/// Cuts traced text into its characters, in reading order. Contours that lie above each other in a
/// line stay together, as the dot of an i does with its stem.
std::vector<Path> charactersOf(const Path& text);

} // namespace tawami
