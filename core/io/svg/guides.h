#pragma once

#include "core/io/svg/source.h"
#include "core/io/svg/tag.h"
#include "core/model/document.h"

namespace tawami::svg {

// Inkscape keeps its guides in user units from the page's bottom left corner, with y upwards.

std::vector<GuideLine> readGuides(const Source& source, const Rect& page);

/// It uses the prefix sodipodi.
Tag guidesTag(const Document& document, std::optional<int> decimals);

} // namespace tawami::svg
