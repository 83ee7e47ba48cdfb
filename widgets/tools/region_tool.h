#pragma once

#include "widgets/canvas/tool_driver.h"

namespace tawami {

/// Asks for one box, or for clicks, on the canvas, and then hands back to the tool that was active.
class RegionTool : public Tool {
public:
    using Clicked = std::function<void(const Pointer&)>;
    using Chosen = std::function<void(const Rect&)>;

    /// Makes the tool and activates it. The caller keeps it alive.
    static std::unique_ptr<Tool> lend(Editor& editor, ToolDriver& driver, const QString& hint,
                                      Chosen chosen);

    /// The same for any number of clicks, until Esc.
    static std::unique_ptr<Tool> lendForClicks(Editor& editor, ToolDriver& driver,
                                               const QString& hint, Clicked clicked);

    RegionTool(Editor& editor, ToolDriver& driver, QString hint, Chosen chosen,
               Clicked clicked = {});

    [[nodiscard]] CommandInfo info() const override { return {.tip = m_hint}; }
    [[nodiscard]] Gesture gestureAt(const Pointer& pointer) override;
    [[nodiscard]] std::function<void()> commandFor(const QKeyEvent& key) override;

private:
    ToolDriver& m_driver;
    Tool& m_previous;
    QString m_hint;
    Chosen m_chosen;
    Clicked m_clicked;
};

} // namespace tawami
