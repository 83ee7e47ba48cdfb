#pragma once

#include "core/font/font.h"

namespace tawami::font_detail {

/// Closes up the pairs that leave more white between them than most, parts those that would touch,
/// and adds the settings' corrections. East Asian glyphs are not kerned.
std::map<std::pair<std::size_t, std::size_t>, int> kerningOf(const Font& font,
                                                             const FontSettings& settings);

} // namespace tawami::font_detail
