#pragma once

#include "widgets/canvas/tool.h"

namespace tawami {

// What the tools that work with guide curves share.

/// Hands `drawn` a path of one guide, or of none for a mere slip.
Gesture guideDrawing(const Pointer& start, const std::function<void(const Path&)>& drawn);

/// Moves the point at `grab`. Shift holds the segment's ends, Ctrl moves the whole guide, and Alt
/// breaks smooth joins.
Path draggedGuides(Path guides, const PathLocation& grab, Vec2 move, const Pointer& pointer);

/// The first node is solid, since a guide has a direction.
void paintGuide(Overlay& overlay, const Contour& guide, const QColor& colour);

} // namespace tawami
