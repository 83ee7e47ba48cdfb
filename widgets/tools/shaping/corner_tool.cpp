#include "widgets/tools/shaping/corner_tool.h"

#include "core/model/shape_kind.h"
#include "core/operations/shaping/outlining.h"
#include "widgets/tools/tool_support.h"

namespace tawami {

CommandInfo CornerTool::info() const {
    return {"corner-tool", tr("&Corners"), tr("Drag the handle in a corner to round it"), "C"};
}

Gesture CornerTool::gestureAt(const Pointer& pointer) {
    const std::vector<Handle> handles = handlesIn(editor().document(), pointer.pixel);
    const auto nearest = std::ranges::min_element(handles, {}, [&](const Handle& handle) {
        return distance(handle.position, pointer.position);
    });
    if (nearest == handles.end() ||
        distance(nearest->position, pointer.position) > pointer.markReach()) {
        Gesture gesture = selecting(editor(), pointer);
        gesture.hint = handles.empty() ? tr("Click a shape that has corners") : info().tip;
        return gesture;
    }

    const Handle handle = *nearest;
    NodeSet nodes{handle.node};
    for (const Handle& other : handles) {
        if (!pointer.holds(Qt::ShiftModifier) && other.node.object == handle.node.object)
            nodes.insert(other.node);
    }
    const auto radiusAt = [handle, pointer](const Pointer& now) {
        const Corner& corner = handle.corner;
        return std::max(0.0, corner.radius + dot(now.position - pointer.position, corner.inwards) /
                                                 corner.depthPerRadius);
    };
    return {.hint = tr("Drag to round all the corners · Shift rounds only this one"),
            .cursor = Qt::PointingHandCursor,
            .highlight =
                [this, handle, radiusAt](Overlay& overlay, const Pointer& now) {
                    if (editor().isPreviewing())
                        overlay.label(now.position,
                                      tr("Radius %1").arg(lengthText(editor(), radiusAt(now))));
                    else
                        overlay.mark(handle.position, Overlay::Mark::Circle, 11, Qt::white,
                                     kHighlightColour);
                },
            .drag =
                [this, nodes, radiusAt](const Pointer& now) {
                    editor().preview(withCornersRounded(editor().document(), nodes, radiusAt(now)));
                },
            .stepName = tr("Round Corners")};
}

void CornerTool::paint(Overlay& overlay) const {
    Tool::paint(overlay);
    for (const Handle& handle : handlesIn(editor().shown(), overlay.pixel()))
        overlay.mark(handle.position, Overlay::Mark::Circle, 8, kAccentColour, Qt::white);
}

std::vector<CornerTool::Handle> CornerTool::handlesIn(const Document& document,
                                                      double pixel) const {
    // More could not be told apart, and Round Corners does them all.
    constexpr std::size_t kMostHandles = 2000;
    // Clear of a sharp corner, in screen pixels.
    constexpr double kInset = 14;
    std::vector<Handle> handles;
    for (const ObjectId id : editor().selected().editable) {
        const Item* item = document.find(id);
        if (!item || !traitsOf(item->object().shape).isOwnOutline || handles.size() > kMostHandles)
            continue;
        for (std::size_t contour = 0; contour < item->outline().contours.size(); ++contour) {
            for (const Corner& corner : cornersOf(item->outline().contours[contour]))
                handles.push_back(
                    {{id, contour, corner.node},
                     corner,
                     corner.tip + (kInset * pixel + corner.radius * corner.depthPerRadius) *
                                      corner.inwards});
        }
    }
    return handles;
}

} // namespace tawami
