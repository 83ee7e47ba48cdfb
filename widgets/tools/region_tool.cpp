#include "widgets/tools/region_tool.h"

#include "widgets/tools/tool_support.h"

#include <QKeyEvent>

namespace tawami {

std::unique_ptr<Tool> RegionTool::lend(Editor& editor, ToolDriver& driver, const QString& hint,
                                       Chosen chosen) {
    auto tool = std::make_unique<RegionTool>(editor, driver, hint, std::move(chosen));
    driver.setTool(*tool);
    return tool;
}

std::unique_ptr<Tool> RegionTool::lendForClicks(Editor& editor, ToolDriver& driver,
                                                const QString& hint, Clicked clicked) {
    auto tool = std::make_unique<RegionTool>(editor, driver, hint, nullptr, std::move(clicked));
    driver.setTool(*tool);
    return tool;
}

RegionTool::RegionTool(Editor& editor, ToolDriver& driver, QString hint, Chosen chosen,
                       Clicked clicked)
    : Tool(editor), m_driver(driver), m_previous(*driver.tool()), m_hint(std::move(hint)),
      m_chosen(std::move(chosen)), m_clicked(std::move(clicked)) {}

Gesture RegionTool::gestureAt(const Pointer& pointer) {
    if (m_clicked)
        return {.hint = m_hint, .cursor = Qt::CrossCursor, .click = [this, pointer] {
                    m_clicked(pointer);
                }};
    Gesture gesture = rubberBand(pointer, [this](const Rect& region) {
        m_driver.setTool(m_previous);
        m_chosen(region);
    });
    gesture.hint = m_hint;
    gesture.cursor = Qt::CrossCursor;
    return gesture;
}

std::function<void()> RegionTool::commandFor(const QKeyEvent& key) {
    if (key.key() != Qt::Key_Escape)
        return {};
    return [this] { m_driver.setTool(m_previous); };
}

} // namespace tawami
