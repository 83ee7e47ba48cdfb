#pragma once

#include "widgets/canvas/tool.h"

namespace tawami {

/// Selects whole objects, and moves, scales, rotates and shears them.
class SelectTool : public Tool {
public:
    using Tool::Tool;

    [[nodiscard]] CommandInfo info() const override;
    [[nodiscard]] QStringList options() const override;
    [[nodiscard]] Gesture gestureAt(const Pointer& pointer) override;
    void paint(Overlay& overlay) const override;

private:
    /// `grip` is the handle's place on `box`, as fractions of its width and height.
    Gesture resizing(const Rect& box, Vec2 grip, const Pointer& start);
    Gesture rotating(const Rect& box, const Pointer& start);
    Gesture moving(ObjectId grabbed, const Pointer& start);

    void previewTransform(const Affine& map) const;
    Vec2 snappedOutside(Vec2 point, const Pointer& pointer);
};

} // namespace tawami
