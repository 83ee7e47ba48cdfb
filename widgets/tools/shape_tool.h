#pragma once

#include "widgets/canvas/tool.h"

namespace tawami {

/// Draws a rectangle or an exact ellipse from corner to corner.
class ShapeTool : public Tool {
public:
    enum class Kind : unsigned char { Rectangle, Ellipse };

    ShapeTool(Editor& editor, Kind kind) : Tool(editor), m_kind(kind) {}

    [[nodiscard]] CommandInfo info() const override;
    [[nodiscard]] Gesture gestureAt(const Pointer& pointer) override;

private:
    /// Nothing while the box has no area.
    std::optional<Object> shapeTo(Vec2 start, const Pointer& pointer);

    Kind m_kind;
};

} // namespace tawami
