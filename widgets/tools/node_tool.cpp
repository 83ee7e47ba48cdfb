#include "widgets/tools/node_tool.h"

#include "core/edit/handles.h"
#include "core/edit/joins.h"
#include "core/geometry/conic.h"
#include "core/model/shape_kind.h"
#include "core/operations/symmetry/symmetric_drag.h"
#include "widgets/tools/tool_support.h"

namespace tawami {

namespace {

auto ringAround(const Editor& editor, Vec2 position) {
    return [&editor, position](Overlay& overlay, const Pointer&) {
        if (!editor.isPreviewing())
            overlay.mark(position, Overlay::Mark::Circle, 16, kHighlightColour,
                         translucent(kHighlightColour, 40));
    };
}

} // namespace

CommandInfo NodeTool::info() const {
    return {"node-tool", tr("&Nodes"), tr("Edit the nodes, handles and weights of an object"),
            "N; A"};
}

QStringList NodeTool::options() const {
    return {"insert-nodes", "delete-nodes", "", "make-smooth",
            "make-corner",  "raise-degree", "", "break-path",
            "join-ends",    "close-path"};
}

Gesture NodeTool::gestureAt(const Pointer& pointer) {
    const Rect reach = Rect{pointer.position, pointer.position}.inflated(pointer.markReach());
    const std::vector<NodeMark> marks =
        nodeMarksIn(editor().document(), editor().selection(), reach);
    if (!marks.empty()) {
        // A handle that lies on its node must not hide the node.
        const NodeMark& mark = *std::ranges::min_element(marks, {}, [&](const NodeMark& m) {
            return distance(m.position, pointer.position) +
                   (m.kind == NodeMark::Kind::Node ? 0 : pointer.pixel);
        });
        if (mark.kind == NodeMark::Kind::Node)
            return movingNodes(mark, pointer);
        return mark.kind == NodeMark::Kind::Handle ? movingHandle(mark, pointer)
                                                   : changingWeight(mark);
    }
    if (const auto hit = pickCurve(editor(), pointer, pointer.markReach()))
        return onCurve(*hit, pointer);
    return banding(pointer);
}

void NodeTool::paint(Overlay& overlay) const {
    Tool::paint(overlay);
    paintNodeMarks(overlay, editor().shown(), editor().selection());
}

void NodeTool::deactivate() {
    editor().select(Selection::of(editor().selection().parts()));
}

Gesture NodeTool::movingNodes(const NodeMark& mark, const Pointer& start) {
    const bool wasSelected = editor().selection().nodes.contains(mark.node);
    const Item item = editor().document().at(mark.node.object);
    const bool isPath = traitsOf(item->shape).isOwnOutline;
    const SnapFilter staysStill = [this, item, isPath](ObjectId id, const PathLocation& at) {
        const Selection& selection = editor().selection();
        if (id != item.id() || !isPath)
            return !selection.objects.contains(id);
        const std::size_t end = item.outline().contours[at.contour].nodeAfter(at.segment);
        return !selection.nodes.contains({id, at.contour, at.segment}) &&
               !selection.nodes.contains({id, at.contour, end});
    };
    Gesture gesture{
        .hint = tr("Drag to move · Shift+click adds · Double-click switches "
                   "smooth and corner · Del deletes"),
        .highlight = ringAround(editor(), mark.position),
        .press =
            [=, this] {
                if (!wasSelected)
                    selectNodes({mark.node}, start);
            },
        .drag =
            [=, this](const Pointer& pointer) {
                Vec2 move = pointer.position - start.position;
                move = pointer.holds(Qt::ShiftModifier)
                           ? alongCompass(move)
                           : snapper().point(mark.position + move, pointer, staysStill) -
                                 mark.position;
                move = limitsForDrag(editor().document(), item.id(), mark.position, start.pixel / 2)
                           .allowed({}, move);
                editor().preview(
                    withNodesMoved(editor().document(), editor().selection().nodes, move));
            },
        .stepName = tr("Move Nodes"),
        .click =
            [=, this] {
                if (wasSelected)
                    selectNodes({mark.node}, start);
            }};
    if (isPath) {
        gesture.doubleClick = [this, item, node = mark.node] {
            if (isSmooth(item.outline().contours[node.contour], node.node))
                editor().apply(tr("Make Corner"), withCornerNodes(editor().document(), {node}));
            else
                editor().apply(tr("Make Smooth"), withSmoothNodes(editor().document(), {node}));
        };
    }
    return gesture;
}

Gesture NodeTool::movingHandle(const NodeMark& mark, const Pointer& start) {
    const auto drag = [=, this](const Pointer& pointer) {
        Vec2 target = snapper().point(
            mark.position + pointer.position - start.position, pointer,
            [&](ObjectId id, const PathLocation&) { return id != mark.node.object; });
        previewContour(mark, [&](Contour& contour) {
            const Bezier& curve = contour.segments[mark.node.node].curve;
            const Vec2 node = 2 * mark.index <= curve.degree() ? curve.start() : curve.end();
            if (pointer.holds(Qt::ShiftModifier))
                target = node + alongCompass(target - node);
            contour = withHandleAt(contour, mark.node.node, mark.index, target,
                                   !pointer.holds(Qt::AltModifier));
        });
    };
    return {.hint = tr("Drag the handle · Alt breaks a smooth join · Shift turns in steps of 15°"),
            .highlight = ringAround(editor(), mark.position),
            .drag = drag,
            .stepName = tr("Move Handle")};
}

Gesture NodeTool::changingWeight(const NodeMark& mark) {
    return {.hint = tr("Drag to make the curve flatter or fuller; its ends and tangents stay"),
            .highlight =
                [this, node = mark.node](Overlay& overlay, const Pointer&) {
                    const PathLocation start{node.contour, node.node};
                    const Bezier& conic =
                        curveAt(editor().shown().at(node.object).outline(), start);
                    overlay.label(shoulderPoint(conic),
                                  tr("Weight %1").arg(standardWeight(conic), 0, 'f', 3));
                },
            .drag =
                [=, this](const Pointer& pointer) {
                    previewContour(mark, [&](Contour& contour) {
                        Bezier& conic = contour.segments[mark.node.node].curve;
                        conic = withShoulderNear(conic, pointer.position);
                    });
                },
            .stepName = tr("Change Weight")};
}

Gesture NodeTool::onCurve(const ObjectPoint& hit, const Pointer& start) {
    Gesture gesture = curveDrag(editor(), hit, start, m_dragSettings,
                                [this](const Pointer& now, const SnapFilter& filter) {
                                    return snapper().pointIfAsked(now.position, now, filter);
                                });
    gesture.hint = tr("Click to select · Drag to bend the segment · Double-click to insert a node");
    gesture.doubleClick = [this, hit] {
        Document document = editor().document();
        if (const auto node = insertNode(document, hit.key, hit.location))
            editor().apply(tr("Insert Node"), std::move(document), {{hit.key}, {*node}});
    };
    const Item& item = editor().document().at(hit.key);
    if (!editor().selection().objects.contains(hit.key)) {
        if (start.holds(Qt::ShiftModifier)) {
            gesture.press = [this, hit] {
                Selection selection = editor().selection();
                selection.objects.insert(hit.key);
                editor().select(selection);
            };
        }
    } else if (traitsOf(item->shape).isOwnOutline) {
        const auto [contour, segment, u] = hit.location;
        const NodeSet ends{{hit.key, contour, segment},
                           {hit.key, contour, item.outline().contours[contour].nodeAfter(segment)}};
        gesture.click = [=, this] { selectNodes(ends, start); };
    }
    return gesture;
}

Gesture NodeTool::banding(const Pointer& start) {
    Gesture gesture = rubberBand(start, [this, start](const Rect& area) {
        Selection selection = editor().selection();
        if (!start.holds(Qt::ShiftModifier))
            selection.nodes.clear();
        const bool takesAnyObject = selection.objects.empty();
        for (const Item& item : editor().document().items()) {
            if (!item.isEditable() || (!takesAnyObject && !selection.objects.contains(item.id())))
                continue;
            forEachNode(item, [&](const NodeRef& node, Vec2 position) {
                if (area.contains(position)) {
                    selection.objects.insert(node.object);
                    selection.nodes.insert(node);
                }
            });
        }
        editor().select(selection);
    });
    gesture.hint = tr("Click an object to show its nodes, or drag a box around nodes");
    gesture.click = [this, start] { selectAt(editor(), start); };
    return gesture;
}

void NodeTool::selectNodes(const NodeSet& nodes, const Pointer& pointer) const {
    Selection selection = editor().selection();
    if (!pointer.holds(Qt::ShiftModifier))
        selection.nodes.clear();
    if (std::ranges::includes(selection.nodes, nodes))
        std::erase_if(selection.nodes, [&](const NodeRef& node) { return nodes.contains(node); });
    else
        selection.nodes.insert(nodes.begin(), nodes.end());
    editor().select(selection);
}

void NodeTool::previewContour(const NodeMark& mark,
                              const std::function<void(Contour&)>& edit) const {
    Object object = editor().document().at(mark.node.object).object();
    edit(std::get<Path>(object.shape).contours[mark.node.contour]);
    previewObject(mark.node.object, std::move(object));
}

} // namespace tawami
