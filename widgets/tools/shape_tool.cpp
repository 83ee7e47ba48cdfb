#include "widgets/tools/shape_tool.h"

#include "core/geometry/primitives.h"
#include "widgets/editor/edit_commands.h"
#include "widgets/tools/tool_support.h"

namespace tawami {

CommandInfo ShapeTool::info() const {
    if (m_kind == Kind::Rectangle)
        return {"rectangle-tool", tr("&Rectangle"), tr("Drag out a rectangle"), "R"};
    return {"ellipse-tool", tr("&Ellipse"), tr("Drag out an exact ellipse"), "E"};
}

Gesture ShapeTool::gestureAt(const Pointer& pointer) {
    const Vec2 start = snapped(pointer.position, pointer);
    return {.hint = info().tip + tr(" · Shift makes the sides equal · Alt draws from the centre"),
            .cursor = Qt::CrossCursor,
            .drag =
                [this, start](const Pointer& now) {
                    Document document = editor().document();
                    if (auto shape = shapeTo(start, now))
                        document.add(std::move(*shape));
                    editor().preview(std::move(document));
                },
            .drop =
                [this, start](const Pointer& now) {
                    if (auto shape = shapeTo(start, now))
                        insertObject(editor(), tr("Draw %1").arg(info().text.remove('&')),
                                     std::move(*shape));
                }};
}

std::optional<Object> ShapeTool::shapeTo(Vec2 start, const Pointer& pointer) {
    Vec2 diagonal = snapped(pointer.position, pointer) - start;
    if (pointer.holds(Qt::ShiftModifier)) {
        const double side = std::max(std::abs(diagonal.x), std::abs(diagonal.y));
        diagonal = {std::copysign(side, diagonal.x), std::copysign(side, diagonal.y)};
    }
    if (diagonal.x == 0 || diagonal.y == 0)
        return std::nullopt;
    const Rect box =
        Rect::spanning(pointer.holds(Qt::AltModifier) ? start - diagonal : start, start + diagonal);
    return Object{Path{{m_kind == Kind::Rectangle ? rectangle(box) : ellipse(box)}},
                  freshStyle(true, pointer.pixel), info().text.remove('&').toStdString()};
}

} // namespace tawami
