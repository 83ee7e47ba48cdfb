#pragma once

#include "widgets/tools/curve_drag.h"

namespace tawami {

/// Dragging the edge of a wide stroke, or with Ctrl of any. Nothing if the pointer is on none.
/// `settings` must outlive the gesture.
std::optional<Gesture> widthGesture(Editor& editor, const Pointer& start, DragSettings& settings);

} // namespace tawami
