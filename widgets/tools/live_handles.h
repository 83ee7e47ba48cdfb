#pragma once

#include "widgets/canvas/tool.h"

namespace tawami {

// A live shape that is selected alone has handles: a rectangle's for its corners, and a star's for
// its inner radius.

void paintLiveHandles(Overlay& overlay, const Editor& editor);

/// Nothing unless the pointer is on one.
std::optional<Gesture> liveHandleGesture(Editor& editor, const Pointer& pointer);

} // namespace tawami
