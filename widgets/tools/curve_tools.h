#pragma once

#include "widgets/canvas/tool.h"

namespace tawami {

/// Takes hold of any curve, anywhere.
class DragTool : public Tool {
public:
    using Tool::Tool;

    [[nodiscard]] CommandInfo info() const override;
    [[nodiscard]] QStringList options() const override { return {"hold-ends"}; }
    void addCommands(Commands& commands) override;
    [[nodiscard]] Gesture gestureAt(const Pointer& pointer) override;

private:
    DragMode m_mode = DragMode::NearestPoint;
};

/// Pulls the nearest curve through a clicked point.
class PassThroughTool : public Tool {
public:
    using Tool::Tool;

    [[nodiscard]] CommandInfo info() const override;
    [[nodiscard]] Gesture gestureAt(const Pointer& pointer) override;
};

/// Adds and removes pins.
class PinTool : public Tool {
public:
    using Tool::Tool;

    [[nodiscard]] CommandInfo info() const override;
    [[nodiscard]] QStringList options() const override { return {"remove-pins"}; }
    [[nodiscard]] Gesture gestureAt(const Pointer& pointer) override;
};

} // namespace tawami
