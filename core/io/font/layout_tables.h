#pragma once

#include "core/font/font.h"
#include "core/io/font/table.h"

#include <optional>

namespace tawami::font {

/// GPOS, with `kern`; nothing if there is no kerning.
std::optional<Table> positioningTable(const Font& font);

/// GSUB, with `liga` and `calt`; nothing if there are no ligatures or variants. Throws FormatError
/// if there are too many.
std::optional<Table> substitutionTable(const Font& font);

} // namespace tawami::font
