#include "widgets/tools/pen_tool.h"

#include "widgets/editor/edit_commands.h"
#include "widgets/tools/tool_support.h"

#include <QKeyEvent>

namespace tawami {

PenTool::PenTool(Editor& editor) : Tool(editor) {
    QObject::connect(&editor, &Editor::wasReset, &m_connections, [this] { m_anchors.clear(); });
}

CommandInfo PenTool::info() const {
    return {"pen-tool", QObject::tr("&Pen"),
            QObject::tr("Draw a path: click for a corner, drag for a smooth node"), "P"};
}

Gesture PenTool::gestureAt(const Pointer& pointer) {
    m_pixel = pointer.pixel;
    const auto isOn = [&](const Anchor& anchor) {
        return distance(anchor.point, pointer.position) <= pointer.markReach();
    };
    const bool closes = m_anchors.size() >= 2 && isOn(m_anchors.front());
    if (closes || (!m_anchors.empty() && isOn(m_anchors.back()))) {
        const Anchor last = m_anchors.back();
        const Anchor target = closes ? m_anchors.front() : last;
        return {.hint = closes ? QObject::tr("Click to close the path")
                               : QObject::tr("Click to finish the path"),
                .cursor = Qt::PointingHandCursor,
                .highlight =
                    [=](Overlay& overlay, const Pointer&) {
                        if (closes)
                            overlay.curve(between(last, target), kHighlightColour, 1.5);
                        overlay.mark(target.point, Overlay::Mark::Circle, 14, kHighlightColour,
                                     Qt::transparent);
                    },
                .click = [this, closes] { finish(closes); }};
    }

    const bool isConstrained = pointer.holds(Qt::ShiftModifier) && !m_anchors.empty();
    const Vec2 point = isConstrained ? m_anchors.back().point +
                                           alongCompass(pointer.position - m_anchors.back().point)
                                     : snapped(pointer.position, pointer);
    const std::size_t count = m_anchors.size();
    return {.hint = count == 0 ? info().tip
                               : QObject::tr("Click or drag for the next node · Enter finishes · "
                                             "Backspace steps back · Esc discards"),
            .cursor = Qt::CrossCursor,
            .highlight =
                [=, this](Overlay& overlay, const Pointer&) {
                    if (count > 0 && m_anchors.size() == count)
                        overlay.curve(between(m_anchors.back(), {point}), kHighlightColour, 1.5);
                },
            .press = [=, this] { m_anchors.push_back({point}); },
            .drag =
                [=, this](const Pointer& now) {
                    const Vec2 arm = now.position - point;
                    m_anchors.back().arm = now.holds(Qt::ShiftModifier) ? alongCompass(arm) : arm;
                },
            .cancel = [=, this] { m_anchors.resize(std::min(count, m_anchors.size())); }};
}

std::function<void()> PenTool::commandFor(const QKeyEvent& key) {
    if (m_anchors.empty())
        return {};
    if (key.key() == Qt::Key_Return || key.key() == Qt::Key_Enter)
        return [this] { finish(false); };
    if (key.key() == Qt::Key_Escape)
        return [this] { m_anchors.clear(); };
    if (key.key() == Qt::Key_Backspace || key.key() == Qt::Key_Delete ||
        key.matches(QKeySequence::Undo))
        return [this] { m_anchors.pop_back(); };
    return {};
}

void PenTool::paint(Overlay& overlay) const {
    if (m_anchors.empty())
        return;
    if (m_anchors.size() > 1)
        overlay.path({{drawn()}}, kAccentColour, 2);
    if (const auto [point, arm] = m_anchors.back(); arm != Vec2{}) {
        overlay.line(point - arm, point + arm, kAccentColour);
        for (const Vec2 handle : {point - arm, point + arm})
            overlay.mark(handle, Overlay::Mark::Circle, 6, Qt::white, kAccentColour);
    }
    for (const Anchor& anchor : m_anchors) {
        overlay.mark(anchor.point,
                     anchor.arm == Vec2{} ? Overlay::Mark::Square : Overlay::Mark::Circle, 7,
                     kAccentColour, Qt::white);
    }
}

Bezier PenTool::between(const Anchor& from, const Anchor& to) {
    if (from.arm == Vec2{} && to.arm == Vec2{})
        return {from.point, to.point};
    return {from.point, from.point + from.arm, to.point - to.arm, to.point};
}

Contour PenTool::drawn() const {
    Contour contour;
    for (std::size_t i = 1; i < m_anchors.size(); ++i)
        contour.append(between(m_anchors[i - 1], m_anchors[i]));
    return contour;
}

void PenTool::finish(bool closes) {
    if (closes)
        m_anchors.push_back(m_anchors.front());
    Contour contour = drawn();
    contour.closed = closes;
    m_anchors.clear();
    if (!contour.segments.empty())
        insertObject(editor(), QObject::tr("Draw Path"),
                     {Path{{contour}}, freshStyle(closes, m_pixel)});
}

} // namespace tawami
