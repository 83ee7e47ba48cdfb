#pragma once

#include "core/font/font.h"

#include <array>
#include <cstdint>

namespace tawami::font {

/// The OS/2 table's bits for the Unicode blocks in which the font has a glyph with ink.
std::array<std::uint32_t, 4> unicodeRangeBits(const Font& font);

/// Its bits for the Windows code pages whose letters the font has.
std::uint32_t codePageBits(const Font& font);

} // namespace tawami::font
