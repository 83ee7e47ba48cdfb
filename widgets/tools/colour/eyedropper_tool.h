#pragma once

#include "widgets/canvas/tool.h"

namespace tawami {

/// Gives the selection the colour that shows at a point.
class EyedropperTool : public Tool {
public:
    using Tool::Tool;

    [[nodiscard]] CommandInfo info() const override;
    [[nodiscard]] Gesture gestureAt(const Pointer& pointer) override;
};

} // namespace tawami
