#pragma once

#include "core/model/document.h"

namespace tawami {

/// The smallest box around what is painted, with mitres, line ends and markers. A filter other than
/// a blur or a shadow counts with its whole region.
Rect inkBounds(const Document& document);

/// With a rectangle of this colour behind everything. It covers the page and `bleed` beyond.
Document withBackground(Document document, Colour colour, double bleed = 0);

} // namespace tawami
