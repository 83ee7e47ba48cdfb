#pragma once

#include "widgets/canvas/tool.h"

namespace tawami {

/// Adds, moves and resizes the circles of the selected metacircle shape, or starts a new one.
class MetacircleTool : public Tool {
public:
    using Tool::Tool;

    [[nodiscard]] CommandInfo info() const override;
    [[nodiscard]] Gesture gestureAt(const Pointer& pointer) override;
    void paint(Overlay& overlay) const override;
    void deactivate() override { editor().select({editor().selection().objects}); }

private:
    /// Null unless the frontmost selected object is an editable metacircle shape.
    [[nodiscard]] const Item* target() const;
    Gesture editing(const NodeRef& node, const Metacircle& circle, bool resizes,
                    const Pointer& start);
    Gesture adding(const Pointer& start);
};

} // namespace tawami
