#pragma once

#include "widgets/canvas/tool.h"
#include "widgets/editor/transforms.h"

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
    std::optional<Gesture> handleAt(const Pointer& pointer);
    /// A drag that maps the selection. If it `canCopy`, Alt leaves the original.
    Gesture transforming(const QString& name, bool canCopy,
                         const std::function<Affine(const Pointer&)>& mapAt);
    /// `grip` is the handle's place on the selection's own box, as fractions of its width and
    /// height.
    Gesture resizing(Vec2 grip, const Pointer& start);
    Gesture rotating(const Pointer& start);
    Gesture moving(ObjectId grabbed, const Pointer& start);
    [[nodiscard]] SnapFilter outsideSelection() const;
};

} // namespace tawami
