#include "widgets/tools/node_marks.h"

#include "core/edit/handles.h"
#include "core/edit/joins.h"
#include "core/geometry/conic.h"
#include "core/geometry/primitives.h"
#include "core/model/shape_kind.h"

namespace tawami {

namespace {

void appendHandleMarks(const Item& item, const Selection& selection, bool showsAll,
                       const Rect& area, std::vector<NodeMark>& marks) {
    forEachSegment(item.outline(), [&](const Bezier& curve, std::size_t contour,
                                       std::size_t segment) {
        const NodeRef start{item.id(), contour, segment};
        const NodeRef end{item.id(), contour, item.outline().contours[contour].nodeAfter(segment)};
        if (!showsAll && !selection.nodes.contains(start) && !selection.nodes.contains(end))
            return;
        for (int i = 1; i < curve.degree(); ++i) {
            if (area.contains(handlePosition(curve, i)))
                marks.push_back({NodeMark::Kind::Handle, handlePosition(curve, i), start, i});
        }
        if (curve.degree() == 2 && area.contains(shoulderPoint(curve)))
            marks.push_back({NodeMark::Kind::Weight, shoulderPoint(curve), start});
    });
}

void paintHandle(Overlay& overlay, const Bezier& curve, const NodeMark& mark) {
    const QColor arm = translucent(kAccentColour, 150);
    // A cubic's handles read best as two arms; any other control polygon is drawn whole.
    if (mark.index == 1 || curve.degree() != 3)
        overlay.line(mark.index == 1 ? curve.start() : handlePosition(curve, mark.index - 1),
                     mark.position, arm);
    if (mark.index == curve.degree() - 1)
        overlay.line(mark.position, curve.end(), arm);
    overlay.mark(mark.position, Overlay::Mark::Circle, 6, Qt::white, kAccentColour);
}

} // namespace

std::vector<NodeMark> nodeMarksIn(const Document& document, const Selection& selection,
                                  const Rect& area) {
    constexpr std::size_t kFewSegments = 40;
    constexpr std::size_t kMostMarks = 4000;
    std::vector<const Item*> items;
    std::size_t segments = 0;
    for (const Item& item : document.items()) {
        if (selection.objects.contains(item.id()) && item.isEditable()) {
            items.push_back(&item);
            segments += item.segmentCount();
        }
    }
    std::vector<NodeMark> marks;
    for (const Item* item : items) {
        if (traitsOf(item->object().shape).isOwnOutline)
            appendHandleMarks(*item, selection, segments <= kFewSegments, area, marks);
    }
    if (marks.size() > kMostMarks)
        marks.clear();
    const std::size_t handleCount = marks.size();
    for (const Item* item : items) {
        forEachNode(*item, [&](const NodeRef& node, Vec2 position) {
            if (area.contains(position))
                marks.push_back({NodeMark::Kind::Node, position, node});
        });
    }
    if (marks.size() - handleCount > kMostMarks)
        marks.clear();
    return marks;
}

void paintNodeMarks(Overlay& overlay, const Document& document, const Selection& selection) {
    const Item* item = nullptr;
    const Rect visible = overlay.visibleArea();
    for (const NodeMark& mark :
         nodeMarksIn(document, selection, visible.inflated(0.25 * visible.width()))) {
        if (!item || item->id() != mark.node.object) {
            item = &document.at(mark.node.object);
            if (const auto* splines = std::get_if<SplinePath>(&item->object().shape)) {
                for (const BSpline& spline : splines->contours)
                    overlay.path({{polyline(spline.points)}}, translucent(kAccentColour, 110));
            }
        }
        const std::vector<Contour>& contours = item->outline().contours;
        if (mark.kind == NodeMark::Kind::Handle) {
            paintHandle(overlay, contours[mark.node.contour].segments[mark.node.node].curve, mark);
        } else if (mark.kind == NodeMark::Kind::Weight) {
            overlay.mark(mark.position, Overlay::Mark::Diamond, 7, kHighlightColour, Qt::white);
        } else {
            const bool isRound = !traitsOf(item->object().shape).isOwnOutline ||
                                 isSmooth(contours[mark.node.contour], mark.node.node);
            const bool isSelected = selection.nodes.contains(mark.node);
            overlay.mark(mark.position, isRound ? Overlay::Mark::Circle : Overlay::Mark::Square,
                         (isRound ? 8 : 7) + (isSelected ? 2 : 0),
                         isSelected ? Qt::white : kAccentColour,
                         isSelected ? kHighlightColour : Qt::white);
        }
    }
}

} // namespace tawami
