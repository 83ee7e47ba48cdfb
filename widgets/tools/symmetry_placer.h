#pragma once

#include "widgets/canvas/tool_driver.h"

namespace tawami {

/// Lets the user place a symmetry on an object or group and choose the side to keep. Then it hands
/// back to the tool that was active.
class SymmetryPlacer : public Tool {
public:
    /// `ended` is called when it is done or given up.
    SymmetryPlacer(Editor& editor, ToolDriver& driver, std::function<void()> ended)
        : Tool(editor), m_driver(driver), m_ended(std::move(ended)) {}

    void begin(ObjectId id, const Symmetry& symmetry);
    void end();
    /// Nothing unless it is in hand.
    [[nodiscard]] const std::optional<Symmetry>& symmetry() const { return m_symmetry; }

    [[nodiscard]] CommandInfo info() const override;
    [[nodiscard]] Gesture gestureAt(const Pointer& pointer) override;
    [[nodiscard]] std::function<void()> commandFor(const QKeyEvent& key) override;
    void deactivate() override;

private:
    ToolDriver& m_driver;
    std::function<void()> m_ended;
    Tool* m_previous = nullptr;
    ObjectId m_id = 0;
    std::optional<Symmetry> m_symmetry;
};

} // namespace tawami
