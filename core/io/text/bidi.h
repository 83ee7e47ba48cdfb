#pragma once

#include "core/io/text/shaping.h"

namespace tawami::text {

/// The level of each UTF-16 unit by Unicode's annex 9. An odd one runs from right to left.
std::vector<int> bidiLevels(const Paragraph& paragraph);

/// The numbers of pieces that have these levels, from left to right.
std::vector<std::size_t> visualOrder(std::span<const int> levels);

} // namespace tawami::text
