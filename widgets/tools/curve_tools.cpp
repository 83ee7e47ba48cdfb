#include "widgets/tools/curve_tools.h"

#include "core/model/shape_kind.h"
#include "widgets/tools/tool_support.h"
#include "widgets/tools/width_gesture.h"

#include <QActionGroup>
#include <QSettings>

namespace tawami {

CommandInfo DragTool::info() const {
    return {"drag-tool", tr("&Drag"), tr("Take hold of any curve, anywhere, and drag it"), "D"};
}

void DragTool::addCommands(Commands& commands) {
    const std::array<std::pair<DragMode, CommandInfo>, 3> modes{
        {{DragMode::Pull,
          {"pull", tr("P&ull"),
           tr("The curve near the pointer comes along, wherever its nodes are"), "U"}},
         {DragMode::NearestPoint,
          {"nearest-point", tr("Nearest P&oint"),
           tr("Move only the nearest control point, and add no nodes"), "K"}},
         {DragMode::Spread,
          {"hold-ends", tr("&Hold Ends"), tr("Bend one segment, while its ends stay"), "H"}}}};
    const QString remembered = QSettings().value("drag-mode").toString();
    for (const auto& [mode, info] : modes) {
        if (info.id == remembered)
            m_settings.mode = mode;
    }
    auto* group = new QActionGroup(&commands);
    for (const auto& [mode, info] : modes) {
        const auto choose = [this, &commands, mode = mode, id = info.id] {
            m_settings.mode = mode;
            QSettings().setValue("drag-mode", id);
            commands[this->info().id]->trigger();
        };
        QAction* action = group->addAction(commands.add(info, choose));
        action->setCheckable(true);
        action->setChecked(mode == m_settings.mode);
    }
}

Gesture DragTool::gestureAt(const Pointer& pointer) {
    const auto select = [this, pointer] { selectAt(editor(), pointer); };
    const auto withClick = [&](Gesture gesture) {
        gesture.click = select;
        return gesture;
    };
    if (auto gesture = widthGesture(editor(), pointer, m_settings))
        return withClick(std::move(*gesture));
    const Document& document = editor().document();
    const auto hit = pickCurve(editor(), pointer, pointer.curveReach());
    if (hit && !meansBody(document.at(hit->key), *hit, pointer) &&
        !isCovered(editor(), *hit, pointer)) {
        Gesture gesture = curveDrag(editor(), *hit, pointer, m_settings,
                                    [this](const Pointer& now, const SnapFilter& filter) {
                                        return snapper().pointIfAsked(now.position, now, filter);
                                    });
        if (document.at(hit->key)->style.stroke.isVisible())
            gesture.hint += tr(" · Ctrl sets the width");
        return gesture;
    }
    if (const auto id = editor().index().objectAt(pointer.position, 0);
        id && traitsOf(document.at(*id)->shape).isCurve)
        return withClick(m_bends.gestureAt(editor(), *id, pointer, m_settings));
    return withClick(
        {.hint = document.items().empty()
                     ? tr("Draw with a tool on the left, or drop a drawing or an image here")
                     : tr("Point at a curve to pull it, or inside a shape to bend it · Ctrl+wheel "
                          "zooms · Space+drag pans")});
}

CommandInfo PassThroughTool::info() const {
    return {"pass-through-tool", tr("Pass &Through Here"),
            tr("Click a point, and the nearest curve is pulled through it"), "T"};
}

Gesture PassThroughTool::gestureAt(const Pointer& pointer) {
    const auto hit = pickCurve(editor(), pointer, kInfinity);
    if (!hit)
        return {.hint = tr("There is no curve to pull")};
    Gesture gesture = curveDrag(editor(), *hit, pointer, m_settings,
                                [this](const Pointer& now, const SnapFilter& filter) {
                                    return snapper().pointIfAsked(now.position, now, filter);
                                });
    gesture.hint = tr("Click to pull the marked curve through this point · Shift holds its ends");
    gesture.stepName = tr("Pass Through");
    gesture.highlight = [this, hit = *hit](Overlay& overlay, const Pointer& now) {
        if (!editor().isPreviewing())
            overlay.line(hit.point, now.position, kHighlightColour, Qt::DashLine);
        highlightCurve(overlay, editor(), hit);
    };
    gesture.press = [select = gesture.press, pull = gesture.drag, pointer] {
        select();
        pull(pointer);
    };
    gesture.click = [this, name = gesture.stepName] { editor().commit(name); };
    return gesture;
}

CommandInfo PinTool::info() const {
    return {"pin-tool", tr("P&in"),
            tr("Pin points of a curve, so that they stay while you drag another"), "I"};
}

Gesture PinTool::gestureAt(const Pointer& pointer) {
    const auto editPins = [this](const QString& name, ObjectId id,
                                 const std::function<void(Object&)>& edit) {
        return [=, this] {
            editor().apply(name, withObjectsEdited(editor().document(), {id}, edit),
                           Selection{{id}});
        };
    };
    for (const Item& item : editor().document().items()) {
        for (const PathLocation pin : item->pins) {
            const Vec2 at = pointAt(item.outline(), pin);
            if (item.isEditable() && distance(at, pointer.position) <= pointer.curveReach() * 1.3) {
                return {.hint = tr("Click to remove this pin"),
                        .cursor = Qt::PointingHandCursor,
                        .highlight =
                            [at](Overlay& overlay, const Pointer&) {
                                overlay.mark(at, Overlay::Mark::Circle, 16, kPinColour,
                                             Qt::transparent);
                            },
                        .click = editPins(tr("Remove Pin"), item.id(),
                                          [pin](Object& object) { std::erase(object.pins, pin); })};
            }
        }
    }
    const auto hit = pickCurve(editor(), pointer, pointer.curveReach());
    if (!hit || !traitsOf(editor().document().at(hit->key)->shape).takesPins)
        return {.hint = tr("Click a point of a path or a B-spline to pin it")};
    return {.hint = tr("Click to pin this point"),
            .cursor = Qt::CrossCursor,
            .highlight =
                [at = hit->point](Overlay& overlay, const Pointer&) {
                    overlay.pin(at, translucent(kPinColour, 130));
                },
            .click = editPins(tr("Pin"), hit->key, [pin = hit->location](Object& object) {
                object.pins.push_back(pin);
            })};
}

} // namespace tawami
