#pragma once

#include "widgets/canvas/camera.h"
#include "widgets/canvas/tool_driver.h"

namespace tawami {

/// What a key does on the canvas: the tool's own keys, Escape and the arrows. Empty for any other.
std::function<void()> keyCommand(const QKeyEvent& key, Editor& editor, ToolDriver& tools,
                                 const Camera& camera);

} // namespace tawami
