#include "widgets/tools/shape_tool.h"

#include "core/geometry/epsilon.h"
#include "widgets/editor/edit_commands.h"
#include "widgets/tools/tool_support.h"

namespace tawami {

CommandInfo ShapeTool::info() const {
    if (m_kind == Kind::Rectangle)
        return {"rectangle-tool", tr("&Rectangle"), tr("Drag out a rectangle"), "R"};
    return {"ellipse-tool", tr("&Ellipse"), tr("Drag out an exact ellipse"), "E"};
}

Gesture ShapeTool::gestureAt(const Pointer& pointer) {
    const Vec2 start = snapper().point(pointer.position, pointer);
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
    Vec2 diagonal = pointer.position - start;
    const bool isSquare = pointer.holds(Qt::ShiftModifier) && diagonal != Vec2{};
    if (isSquare) {
        diagonal = snapper().pointIfAsked(pointer.position, pointer) - start;
        const double side = std::max(std::abs(diagonal.x), std::abs(diagonal.y));
        diagonal = {std::copysign(side, diagonal.x), std::copysign(side, diagonal.y)};
    }
    const Vec2 corner = start + diagonal;
    const Vec2 shift =
        snapper().shiftFor({.box = {corner, corner},
                            .points = {corner},
                            .along = isSquare ? std::optional(normalized(diagonal)) : std::nullopt},
                           pointer);
    // A thin shape must not be snapped flat against the line that it starts on.
    const auto unlessFlat = [](double side, double change) {
        return std::abs(side + change) < kDistanceEpsilon ? side : side + change;
    };
    diagonal = {unlessFlat(diagonal.x, shift.x), unlessFlat(diagonal.y, shift.y)};
    if (diagonal.x == 0 || diagonal.y == 0)
        return std::nullopt;
    const Rect box =
        Rect::spanning(pointer.holds(Qt::AltModifier) ? start - diagonal : start, start + diagonal);
    Object object{.style = freshStyle(true, pointer.pixel),
                  .name = info().text.remove('&').toStdString()};
    setLiveShape(object, LiveShape::filling(m_kind == Kind::Rectangle ? LiveShape::Kind::Rectangle
                                                                      : LiveShape::Kind::Ellipse,
                                            box));
    return object;
}

} // namespace tawami
