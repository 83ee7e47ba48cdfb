#include "widgets/tools/select_tool.h"

#include "core/geometry/epsilon.h"
#include "widgets/editor/edit_commands.h"
#include "widgets/tools/tool_support.h"

namespace tawami {

namespace {

constexpr std::array<Vec2, 8> kGrips{
    {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0.5, 0}, {1, 0.5}, {0.5, 1}, {0, 0.5}}};

/// The handles stand clear of the shape, so that a thin one can still be grabbed and moved.
Rect handleFrame(const Rect& box, double pixel) {
    return box.inflated(8 * pixel);
}

Vec2 rotationKnob(const Rect& frame, double pixel) {
    return frame.at({0.5, 0}) - Vec2{0, 20 * pixel};
}

Qt::CursorShape resizeCursor(Vec2 grip) {
    if (grip.x == 0.5 || grip.y == 0.5)
        return grip.x == 0.5 ? Qt::SizeVerCursor : Qt::SizeHorCursor;
    return grip.x == grip.y ? Qt::SizeFDiagCursor : Qt::SizeBDiagCursor;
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
    const Rect box = editor().selected().box;
    if (!box.isEmpty()) {
        const Rect frame = handleFrame(box, pointer.pixel);
        const auto isNear = [&](Vec2 handle) {
            return distance(handle, pointer.position) <= pointer.markReach();
        };
        if (isNear(rotationKnob(frame, pointer.pixel)))
            return rotating(box, pointer);
        for (const Vec2 grip : kGrips) {
            if (isNear(frame.at(grip)))
                return resizing(box, grip, pointer);
        }
    }
    if (const auto id = editor().index().objectAt(pointer.position, pointer.markReach()))
        return moving(*id, pointer);
    return selecting(editor(), pointer);
}

void SelectTool::paint(Overlay& overlay) const {
    Tool::paint(overlay);
    const Rect box = editor().selected().box;
    if (box.isEmpty() || editor().isPreviewing())
        return;
    if (const GroupEntry* scope = editor().document().findGroup(editor().selected().scope);
        scope && !(*scope)->isLayer)
        overlay.box(visibleBounds(editor().document(), scope->id).inflated(4 * overlay.pixel()),
                    translucent(kAccentColour, 90));
    const Rect frame = handleFrame(box, overlay.pixel());
    const Vec2 knob = rotationKnob(frame, overlay.pixel());
    overlay.box(frame, kAccentColour);
    overlay.line(frame.at({0.5, 0}), knob, kAccentColour);
    overlay.mark(knob, Overlay::Mark::Circle, 9, kAccentColour, Qt::white);
    for (const Vec2 grip : kGrips)
        overlay.mark(frame.at(grip), Overlay::Mark::Square, 7, kAccentColour, Qt::white);
}

Gesture SelectTool::resizing(const Rect& box, Vec2 grip, const Pointer& start) {
    const bool isSide = grip.x == 0.5 || grip.y == 0.5;
    const bool shears = isSide && start.holds(Qt::ControlModifier);
    const auto drag = [=, this](const Pointer& pointer) {
        const Vec2 pivot =
            box.at(pointer.holds(Qt::AltModifier) ? Vec2{0.5, 0.5} : Vec2{1, 1} - grip);
        const Vec2 from = box.at(grip) - pivot;
        const Vec2 to =
            snappedOutside(box.at(grip) + pointer.position - start.position, pointer) - pivot;
        previewTransform(
            (shears ? shearTo(from, to) : scalingTo(from, to, pointer.holds(Qt::ShiftModifier)))
                .about(pivot));
    };
    if (shears) {
        return {.hint = tr("Drag along the side to shear · Alt shears about the centre"),
                .cursor = resizeCursor({grip.y, grip.x}),
                .drag = drag,
                .stepName = tr("Shear")};
    }
    const QString hint =
        tr("Drag to scale · Shift keeps the proportions · Alt scales about the centre");
    return {.hint = isSide ? hint + tr(" · Ctrl shears") : hint,
            .cursor = resizeCursor(grip),
            .drag = drag,
            .stepName = tr("Scale")};
}

Gesture SelectTool::rotating(const Rect& box, const Pointer& start) {
    const auto angleAt = [=](const Pointer& pointer) {
        const double step = radiansFromDegrees(15);
        const double angle =
            angleBetween(start.position - box.centre(), pointer.position - box.centre());
        return pointer.holds(Qt::ShiftModifier) ? step * std::round(angle / step) : angle;
    };
    return {.hint = tr("Drag to rotate · Shift turns in steps of 15°"),
            .cursor = Qt::PointingHandCursor,
            .highlight =
                [=, this](Overlay& overlay, const Pointer& pointer) {
                    if (editor().isPreviewing())
                        overlay.label(
                            pointer.position,
                            QString::number(angleAt(pointer) / radiansFromDegrees(1), 'f', 1) +
                                "°");
                },
            .drag =
                [=, this](const Pointer& pointer) {
                    previewTransform(Affine::rotation(angleAt(pointer)).about(box.centre()));
                },
            .stepName = tr("Rotate")};
}

Gesture SelectTool::moving(ObjectId grabbed, const Pointer& start) {
    const Item item = editor().document().at(grabbed);
    const bool wasSelected = editor().selection().objects.contains(grabbed);
    // Ctrl reaches into any group at once.
    const ObjectId unit =
        start.holds(Qt::ControlModifier)
            ? grabbed
            : selectableAround(editor().document(), grabbed, editor().selected().scope);
    // The node nearest to the grab is the one that snaps.
    const auto anchor = std::make_shared<Vec2>(start.position);
    Gesture gesture{
        .hint = unit == grabbed
                    ? tr("Click to select, drag to move · Shift+click adds · Shift+drag "
                         "keeps the direction")
                    : tr("Click to select the group, drag to move it · Double-click "
                         "enters it · Ctrl+click selects the object"),
        .highlight =
            [this, unit](Overlay& overlay, const Pointer&) {
                if (const Item* object = editor().shown().find(unit))
                    overlay.outline(*object, kAccentColour, 2);
                else
                    overlay.box(visibleBounds(editor().shown(), unit), kAccentColour);
            },
        .press =
            [=, this] {
                if (!wasSelected)
                    selectPart(editor(), unit, start);

                double nearest = kInfinity;
                forEachNode(item, [&](const NodeRef&, Vec2 node) {
                    if (distance(node, start.position) < nearest) {
                        nearest = distance(node, start.position);
                        *anchor = node;
                    }
                });
            },
        .drag =
            [=, this](const Pointer& pointer) {
                const Vec2 move = pointer.position - start.position;
                previewTransform(
                    Affine::translation(pointer.holds(Qt::ShiftModifier)
                                            ? alongCompass(move)
                                            : snappedOutside(*anchor + move, pointer) - *anchor));
            },
        .stepName = tr("Move"),
        .click =
            [=, this] {
                if (wasSelected)
                    selectPart(editor(), unit, start);
            }};
    if (unit != grabbed)
        gesture.doubleClick = [=, this] {
            selectPart(editor(), selectableAround(editor().document(), grabbed, unit), start);
        };
    else if (const Item* item = editor().document().find(grabbed); item && textOf(item->object()))
        gesture.doubleClick = [=, this] { emit editor().typingWanted(grabbed); };
    return gesture;
}

void SelectTool::previewTransform(const Affine& map) const {
    editor().preview(withSelectionTransformed(editor(), map));
}

Vec2 SelectTool::snappedOutside(Vec2 point, const Pointer& pointer) {
    return snapped(point, pointer, [this](ObjectId id, const PathLocation&) {
        return !editor().selection().objects.contains(id);
    });
}

} // namespace tawami
