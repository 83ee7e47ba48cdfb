#pragma once

#include "widgets/canvas/camera.h"
#include "widgets/canvas/overlay.h"

namespace tawami {

// What the canvas shows besides the artwork and the tool's marks.

/// The desk with the sheet of paper on it. Both boxes are in screen pixels.
void paintPage(QPainter& painter, const Rect& page, const Rect& screen, const QPalette& palette);

/// Leaves out lines where they would crowd together.
void paintGrid(QPainter& painter, const Camera& camera, const Rect& screen, double spacing);

/// Every visible object as a hairline, in place of the artwork.
void paintOutlines(Overlay& overlay, const Document& document);

void paintPins(Overlay& overlay, const Document& document);

} // namespace tawami
