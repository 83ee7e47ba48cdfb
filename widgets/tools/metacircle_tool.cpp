#include "widgets/tools/metacircle_tool.h"

#include "core/geometry/primitives.h"
#include "core/operations/nodes/circle_edits.h"
#include "widgets/editor/edit_commands.h"
#include "widgets/tools/tool_support.h"

namespace tawami {

namespace {

/// Where a lone circle of density 1 has its outline.
double ringRadius(const Metacircle& circle) {
    return circle.radius / 2;
}

void paintRing(Overlay& overlay, const Metacircle& circle, const QColor& colour, double width) {
    overlay.path({{ellipse(Rect{circle.centre, circle.centre}.inflated(ringRadius(circle)))}},
                 colour, width);
}

double radiusTo(Vec2 centre, const Pointer& pointer) {
    return 2 * std::max(distance(centre, pointer.position), pointer.pixel);
}

} // namespace

CommandInfo MetacircleTool::info() const {
    return {"metacircle-tool", tr("&Metacircles"), tr("Build a shape from circles that fuse"), "M"};
}

Gesture MetacircleTool::gestureAt(const Pointer& pointer) {
    const Item* item = target();
    if (!item) {
        const auto id = editor().index().objectAt(pointer.position, pointer.markReach());
        if (id && std::holds_alternative<Metacircles>(editor().document().at(*id)->shape))
            return {.hint = tr("Click to edit this shape's circles"),
                    .click = [this, id = *id] { editor().select({{id}}); }};
        return adding(pointer);
    }
    const std::vector<Metacircle>& circles = std::get<Metacircles>(item->object().shape).circles;
    for (const bool resizes : {false, true}) {
        const auto gap = [&](const Metacircle& c) {
            return std::abs(distance(c.centre, pointer.position) - (resizes ? ringRadius(c) : 0));
        };
        const auto nearest = std::ranges::min_element(circles, {}, gap);
        if (nearest != circles.end() && gap(*nearest) <= pointer.markReach())
            return editing({item->id(), 0, static_cast<std::size_t>(nearest - circles.begin())},
                           *nearest, resizes, pointer);
    }
    return adding(pointer);
}

void MetacircleTool::paint(Overlay& overlay) const {
    const Item* item = target();
    if (!item)
        return;
    const std::vector<Metacircle>& circles =
        std::get<Metacircles>(editor().shown().at(item->id())->shape).circles;
    for (std::size_t i = 0; i < circles.size(); ++i) {
        const bool isSelected = editor().selection().nodes.contains({item->id(), 0, i});
        const QColor colour = circles[i].density < 0 ? kPinColour : kAccentColour;
        paintRing(overlay, circles[i], translucent(colour, isSelected ? 255 : 120), 1);
        overlay.mark(circles[i].centre, Overlay::Mark::Circle, 7, colour,
                     isSelected ? kHighlightColour : Qt::white);
    }
}

const Item* MetacircleTool::target() const {
    const Item* item = editor().selected().frontmost;
    return item && item->isEditable() && std::holds_alternative<Metacircles>(item->object().shape)
               ? item
               : nullptr;
}

Gesture MetacircleTool::editing(const NodeRef& node, const Metacircle& circle, bool resizes,
                                const Pointer& start) {
    const auto drag = [=, this](const Pointer& pointer) {
        editor().preview(withCirclesEdited(editor().document(), {node}, [&](Metacircle& edited) {
            if (resizes)
                edited.radius = radiusTo(circle.centre, pointer);
            else
                edited.centre += pointer.position - start.position;
        }));
    };
    return {.hint = resizes ? tr("Drag to resize the circle")
                            : tr("Drag to move the circle · Click and press Del to delete it"),
            .cursor = resizes ? Qt::CrossCursor : Qt::SizeAllCursor,
            .highlight =
                [this, node](Overlay& overlay, const Pointer&) {
                    if (const Metacircle* shown = findCircle(editor().shown(), node))
                        paintRing(overlay, *shown, kHighlightColour, 2);
                },
            .press = [this, node] { editor().select({{node.object}, {node}}); },
            .drag = drag,
            .stepName = resizes ? tr("Resize Circle") : tr("Move Circle")};
}

Gesture MetacircleTool::adding(const Pointer& start) {
    // In screen pixels, for a click.
    constexpr double kUsualRadius = 70;
    const auto withCircle = [this, start](double radius) {
        Document document = editor().document();
        const Item* item = target();
        const ObjectId id =
            item ? item->id() : document.add({Metacircles{}, freshStyle(true, start.pixel)});
        const NodeRef node = addCircle(
            document, id,
            {start.position, radius, item && start.holds(Qt::ShiftModifier) ? -1.0 : 1.0});
        if (!item)
            document.replace(id, withActiveSymmetry(editor(), document.at(id).object()));
        return std::pair{std::move(document), node};
    };
    const auto add = [this, withCircle](double radius) {
        const auto [document, node] = withCircle(radius);
        editor().apply(tr("Add Circle"), document, {{node.object}, {node}});
    };
    return {.hint = tr("Click or drag to add a circle · Shift adds one that carves · Esc "
                       "twice starts a new shape"),
            .cursor = Qt::CrossCursor,
            .drag =
                [=, this](const Pointer& pointer) {
                    editor().preview(withCircle(radiusTo(start.position, pointer)).first);
                },
            .drop = [=](const Pointer& pointer) { add(radiusTo(start.position, pointer)); },
            .click = [=] { add(kUsualRadius * start.pixel); }};
}

} // namespace tawami
