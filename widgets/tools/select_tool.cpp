#include "widgets/tools/select_tool.h"

#include "core/geometry/epsilon.h"
#include "core/geometry/primitives.h"
#include "widgets/canvas/guide_lines.h"
#include "widgets/theme/theme.h"
#include "widgets/theme/words.h"
#include "widgets/tools/live_handles.h"
#include "widgets/tools/tool_support.h"

namespace tawami {

namespace {

constexpr std::array<Vec2, 8> kGrips{
    {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0.5, 0}, {1, 0.5}, {0.5, 1}, {0, 0.5}}};

/// The handles stand clear of the shape, so that a thin one can still be grabbed and moved.
TurnedBox handleFrame(const Editor& editor, double pixel) {
    const TurnedBox& own = editor.selected().ownBox;
    return {own.box.inflated(8 * pixel), own.angle};
}

Vec2 rotationKnob(const TurnedBox& frame, double pixel) {
    return frame.at({0.5, 0}) - 20 * pixel * frame.toDocument().yAxis;
}

/// Until it is placed it waits beside the knob, since at the centre it would catch every move.
Vec2 pivotHandle(const Editor& editor, double pixel) {
    const TurnedBox frame = handleFrame(editor, pixel);
    return placedPivot(editor).value_or(rotationKnob(frame, pixel) +
                                        20 * pixel * frame.toDocument().xAxis);
}

Qt::CursorShape cursorAlong(Vec2 direction) {
    constexpr std::array kCursors{Qt::SizeHorCursor, Qt::SizeFDiagCursor, Qt::SizeVerCursor,
                                  Qt::SizeBDiagCursor};
    return kCursors.at((std::lround(angleBetween({1, 0}, direction) / radiansFromDegrees(45)) + 8) %
                       4);
}

/// The scaling about the origin that takes `from` to `to`, along the axes that `from` extends in.
Affine scalingTo(Vec2 from, Vec2 to, bool keepsProportions) {
    const auto ratio = [](double target, double source) {
        constexpr double kFlattest = 1e-4;
        const double value = std::abs(source) > kDistanceEpsilon ? target / source : 1;
        return std::abs(value) < kFlattest ? kFlattest : value;
    };
    if (keepsProportions)
        return Affine::scaling(ratio(dot(to, normalized(from)), length(from)));
    return Affine::scaling(ratio(to.x, from.x), ratio(to.y, from.y));
}

/// The shear about the origin that slides `from`, which lies on an axis, sideways to `to`.
Affine shearTo(Vec2 from, Vec2 to) {
    if (length(from) <= kDistanceEpsilon)
        return {};
    return std::abs(from.y) > std::abs(from.x) ? Affine::shear(to.x / from.y, 0)
                                               : Affine::shear(0, to.y / from.x);
}

Original originalFor(const Pointer& pointer) {
    return pointer.holds(Qt::AltModifier) ? Original::Stays : Original::Moves;
}

Vec2 nodeNearest(const Item& item, Vec2 point) {
    std::optional<Vec2> nearest;
    forEachNode(item, [&](const NodeRef&, Vec2 node) {
        if (!nearest || distance(node, point) < distance(*nearest, point))
            nearest = node;
    });
    return nearest.value_or(point);
}

} // namespace

CommandInfo SelectTool::info() const {
    return {"select-tool", tr("&Select"),
            tr("Select objects, and move, scale, rotate or shear them"), "V; S"};
}

QStringList SelectTool::options() const {
    return {
        "flip-horizontal", "flip-vertical",     "rotate-left",    "rotate-right", "",
        "to-front",        "forward",           "backward",       "to-back",      "",
        "align-left",      "align-centre",      "align-right",    "align-top",    "align-middle",
        "align-bottom",    "distribute-across", "distribute-down"};
}

Gesture SelectTool::gestureAt(const Pointer& pointer) {
    if (auto gesture = handleAt(pointer))
        return *gesture;
    const auto id = editor().index().objectAt(pointer.position, pointer.markReach());
    // A guide gives way to what is selected and to an outline, but not to a background.
    if (!id || !(editor().selection().objects.contains(*id) ||
                 editor().index().nearestEditable(pointer.position, pointer.markReach()))) {
        if (auto gesture = guideLineGesture(editor(), pointer, snapper()))
            return *gesture;
    }
    Gesture gesture = id ? moving(*id, pointer) : selecting(editor(), pointer);
    if (pointer.holds(Qt::AltModifier) && !editor().selected().box.isEmpty()) {
        const bool isOther = id && !editor().selection().objects.contains(*id);
        const Rect other = isOther ? visibleBounds(editor().document(),
                                                   selectableAround(editor().document(), *id,
                                                                    editor().selected().scope))
                                   : editor().document().page();
        gesture.highlight = [this, other, usual = gesture.highlight](Overlay& overlay,
                                                                     const Pointer& now) {
            usual(overlay, now);
            if (!editor().isPreviewing())
                paintSnapLines(overlay, editor(), distancesBetween(editor().selected().box, other));
        };
    }
    return gesture;
}

void SelectTool::paint(Overlay& overlay) const {
    Tool::paint(overlay);
    if (editor().selected().box.isEmpty())
        return;
    if (const Vec2 pivot = pivotHandle(editor(), overlay.pixel());
        placedPivot(editor()) || !editor().isPreviewing()) {
        for (const Vec2 arm : {Vec2{7 * overlay.pixel(), 0}, Vec2{0, 7 * overlay.pixel()}})
            overlay.line(pivot - arm, pivot + arm, kAccentColour);
        overlay.mark(pivot, Overlay::Mark::Circle, 7, kAccentColour, Qt::transparent);
    }
    paintLiveHandles(overlay, editor());
    if (editor().isPreviewing())
        return;
    if (const GroupEntry* scope = editor().document().findGroup(editor().selected().scope);
        scope && !(*scope)->isLayer)
        overlay.box(visibleBounds(editor().document(), scope->id).inflated(4 * overlay.pixel()),
                    translucent(kAccentColour, 90));
    const TurnedBox frame = handleFrame(editor(), overlay.pixel());
    const Vec2 knob = rotationKnob(frame, overlay.pixel());
    if (frame.angle == 0)
        overlay.box(frame.box, kAccentColour);
    else
        overlay.path(transformed(Path{{rectangle(frame.box)}}, frame.toDocument()), kAccentColour);
    overlay.line(frame.at({0.5, 0}), knob, kAccentColour);
    overlay.mark(knob, Overlay::Mark::Circle, 9, kAccentColour, Qt::white);
    for (const Vec2 grip : kGrips)
        overlay.mark(frame.at(grip), Overlay::Mark::Square, 7, kAccentColour, Qt::white);
}

std::optional<Gesture> SelectTool::handleAt(const Pointer& pointer) {
    if (editor().selected().box.isEmpty())
        return std::nullopt;
    const TurnedBox frame = handleFrame(editor(), pointer.pixel);
    const auto isNear = [&](Vec2 handle) {
        return distance(handle, pointer.position) <= pointer.markReach();
    };
    if (isNear(rotationKnob(frame, pointer.pixel)))
        return rotating(pointer);
    if (isNear(pivotHandle(editor(), pointer.pixel)))
        return Gesture{
            .hint = tr("Drag to set the point that it turns about · Double-click puts that back at "
                       "its centre"),
            .cursor = Qt::PointingHandCursor,
            .drag =
                [this](const Pointer& now) {
                    placePivot(editor(), snapper().point(now.position, now));
                },
            .doubleClick = [this] { placePivot(editor(), {}); },
            .cancel = [this, before = placedPivot(editor())] { placePivot(editor(), before); }};
    const Vec2 grip = std::ranges::min(
        kGrips, {}, [&](Vec2 fraction) { return distance(frame.at(fraction), pointer.position); });
    return isNear(frame.at(grip)) ? resizing(grip, pointer) : liveHandleGesture(editor(), pointer);
}

Gesture SelectTool::transforming(const QString& name, bool canCopy,
                                 const std::function<Affine(const Pointer&)>& mapAt) {
    const auto originalAt = [canCopy](const Pointer& pointer) {
        return canCopy ? originalFor(pointer) : Original::Moves;
    };
    return {.drag =
                [=, this](const Pointer& now) {
                    editor().preview(
                        withSelectionTransformed(editor(), mapAt(now), originalAt(now)).document);
                },
            .drop =
                [=, this](const Pointer& now) {
                    applyTransform(editor(), originalAt(now) == Original::Stays ? tr("Copy") : name,
                                   mapAt(now), originalAt(now));
                }};
}

Gesture SelectTool::resizing(Vec2 grip, const Pointer& start) {
    const TurnedBox own = editor().selected().ownBox;
    const bool isSide = grip.x == 0.5 || grip.y == 0.5;
    const bool shears = isSide && start.holds(Qt::ControlModifier);
    Gesture gesture =
        transforming(shears ? tr("Shear") : tr("Scale"), false, [=, this](const Pointer& pointer) {
            const Vec2 fixed = pointer.holds(Qt::AltModifier) ? Vec2{0.5, 0.5} : Vec2{1, 1} - grip;
            const bool keepsProportions = pointer.holds(Qt::ShiftModifier);
            const Vec2 outwards = normalized(own.at(grip) - own.at(fixed));
            Vec2 move = pointer.position - start.position;
            const bool isHeld = !shears && (isSide || keepsProportions);
            move = isHeld ? dot(move, outwards) * outwards : move;
            const Vec2 corner = own.at(grip) + move;
            const Vec2 shift =
                snapper().shiftFor({.box = {corner, corner},
                                    .points = {corner},
                                    .along = isHeld ? std::optional(outwards) : std::nullopt,
                                    .accept = outsideSelection()},
                                   pointer);
            const Vec2 pivot = own.box.at(fixed);
            const Vec2 from = own.box.at(grip) - pivot;
            const Vec2 to = own.fromDocument().map(corner + shift) - pivot;
            return own.applying(
                (shears ? shearTo(from, to) : scalingTo(from, to, keepsProportions)).about(pivot));
        });
    const Vec2 outwards = own.toDocument().mapVector(grip - Vec2{0.5, 0.5});
    gesture.cursor = cursorAlong(shears ? perpendicular(outwards) : outwards);
    gesture.hint =
        shears ? tr("Drag along the side to shear · Alt shears about the centre")
               : tr("Drag to scale · Shift keeps the proportions · Alt scales about the centre") +
                     (isSide ? tr(" · Ctrl shears") : QString());
    return gesture;
}

Gesture SelectTool::rotating(const Pointer& start) {
    const Vec2 pivot = pivotOf(editor());
    const double before = editor().selected().ownBox.angle;
    const auto angleAt = [=](const Pointer& pointer) {
        const double step = radiansFromDegrees(15);
        const double angle =
            before + angleBetween(start.position - pivot, pointer.position - pivot);
        return pointer.holds(Qt::ShiftModifier) ? step * std::round(angle / step) : angle;
    };
    Gesture gesture = transforming(tr("Rotate"), true, [=](const Pointer& now) {
        return Affine::rotation(angleAt(now) - before).about(pivot);
    });
    gesture.hint = tr("Drag to rotate · Shift turns in steps of 15° · Alt turns a copy");
    gesture.cursor = Qt::PointingHandCursor;
    gesture.highlight = [=, this](Overlay& overlay, const Pointer& pointer) {
        if (editor().isPreviewing())
            overlay.label(
                pointer.position,
                QString::number(std::remainder(angleAt(pointer) / radiansFromDegrees(1), 360), 'f',
                                1) +
                    "°");
    };
    return gesture;
}

Gesture SelectTool::moving(ObjectId grabbed, const Pointer& start) {
    const Item item = editor().document().at(grabbed);
    const bool wasSelected = editor().selection().objects.contains(grabbed);
    // Ctrl reaches into any group at once.
    const ObjectId unit =
        start.holds(Qt::ControlModifier)
            ? grabbed
            : selectableAround(editor().document(), grabbed, editor().selected().scope);
    // Of the nodes, only the one nearest to the grab snaps.
    const auto anchor = std::make_shared<Vec2>();
    Gesture gesture = transforming(tr("Move"), true, [=, this](const Pointer& pointer) {
        const bool isHeld = pointer.holds(Qt::ShiftModifier) && pointer.position != start.position;
        const Vec2 move = isHeld ? alongCompass(pointer.position - start.position)
                                 : pointer.position - start.position;
        const SelectionFacts& selected = editor().selected();
        return Affine::translation(
            move + snapper().shiftFor(
                       {.box = Affine::translation(move).mapRect(selected.box),
                        .points = {*anchor + move, selected.centre + move},
                        .along = isHeld ? std::optional(normalized(move)) : std::nullopt,
                        .accept = originalFor(pointer) == Original::Stays ? SnapFilter()
                                                                          : outsideSelection()},
                       pointer));
    });
    gesture.hint = unit == grabbed ? tr("Click to select, drag to move · Shift adds, or keeps the "
                                        "direction · Alt copies · Ctrl moves without snapping")
                                   : tr("Click to select the group, drag to move it · Double-click "
                                        "enters it · Ctrl+click selects the object");
    gesture.highlight = [this, unit](Overlay& overlay, const Pointer&) {
        if (const Item* object = editor().shown().find(unit))
            overlay.outline(*object, kAccentColour, 2);
        else
            overlay.box(visibleBounds(editor().shown(), unit), kAccentColour);
    };
    gesture.press = [=, this] {
        if (!wasSelected)
            selectPart(editor(), unit, start);
        *anchor = nodeNearest(item, start.position);
    };
    gesture.click = [=, this] {
        if (wasSelected)
            selectPart(editor(), unit, start);
    };
    if (unit != grabbed)
        gesture.doubleClick = [=, this] {
            selectPart(editor(), selectableAround(editor().document(), grabbed, unit), start);
        };
    else if (textOf(item.object()))
        gesture.doubleClick = [=, this] { emit editor().typingWanted(grabbed); };
    return gesture;
}

SnapFilter SelectTool::outsideSelection() const {
    return [this](ObjectId id, const PathLocation&) {
        return !editor().selection().objects.contains(id);
    };
}

} // namespace tawami
