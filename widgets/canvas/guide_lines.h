#pragma once

#include "widgets/canvas/tool.h"

namespace tawami {

void paintGuideLines(Overlay& overlay, const Document& document);

/// With the guide at `index`, or one more, laid through the pointer. Off the canvas it is removed.
Document withGuideDragged(Document document, std::size_t index, Vec2 direction,
                          const Pointer& pointer, Snapper& snapper);

/// Moving, removing or typing the place of the guide under the pointer; nothing if there is none.
std::optional<Gesture> guideLineGesture(Editor& editor, const Pointer& pointer, Snapper& snapper);

} // namespace tawami
