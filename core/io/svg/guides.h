#pragma once

#include "core/io/svg/source.h"
#include "core/io/svg/tag.h"
#include "core/model/document.h"

namespace tawami::svg {

// Guides as Inkscape keeps them: in user units, from the lower left corner of the page and upwards.

std::vector<std::pair<GuideLine, const Element*>> guidesIn(const Source& source, const Rect& page);

/// `userSize` is the page's.
Tag guidesTag(std::span<const GuideLine> guides, const Rect& page, Vec2 userSize,
              std::optional<int> decimals);

} // namespace tawami::svg
