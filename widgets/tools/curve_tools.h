#pragma once

#include "widgets/tools/bend_gesture.h"
#include "widgets/tools/curve_drag.h"

namespace tawami {

/// Takes hold of any curve, anywhere.
class DragTool : public Tool {
public:
    using Tool::Tool;

    [[nodiscard]] CommandInfo info() const override;
    [[nodiscard]] QStringList options() const override {
        return {"pull", "nearest-point", "hold-ends", "", "show-comb"};
    }
    void addCommands(Commands& commands) override;
    [[nodiscard]] Gesture gestureAt(const Pointer& pointer) override;

private:
    DragSettings m_settings{DragMode::Pull};
    BendOffer m_bends;
};

/// Pulls the nearest curve through a clicked point.
class PassThroughTool : public Tool {
public:
    using Tool::Tool;

    [[nodiscard]] CommandInfo info() const override;
    [[nodiscard]] Gesture gestureAt(const Pointer& pointer) override;

private:
    DragSettings m_settings;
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
