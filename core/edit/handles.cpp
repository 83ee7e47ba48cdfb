#include "core/edit/handles.h"

#include "core/edit/detail/tangent_runs.h"
#include "core/edit/joins.h"

namespace tawami {

namespace {

/// The control points that have to move exactly as `node` does.
std::vector<edit_detail::ControlRef> carriedBy(const Contour& contour, std::size_t node) {
    const edit_detail::ControlRef self{node, 0};
    edit_detail::TangentRun run = edit_detail::runThrough(contour, node);
    if (!run.empty()) {
        std::erase_if(run, [&](edit_detail::ControlRef ref) { return canTurn(contour, ref); });
        // At an end of what is left, the node can swing the line. In the middle it has to carry it.
        return run.front() == self || run.back() == self ? std::vector{self} : run;
    }
    std::vector carried{self};
    if (const auto before = contour.segmentBefore(node);
        before && contour.segments[*before].curve.degree() > 2)
        carried.push_back(edit_detail::controlBefore(contour, node));
    if (contour.segmentAfter(node) && contour.segments[node].curve.degree() > 2)
        carried.push_back(edit_detail::controlAfter(contour, node));
    return carried;
}

} // namespace

Contour withNodesMoved(Contour contour, const std::set<std::size_t>& nodes, Vec2 move) {
    for (const std::size_t node : nodes)
        edit_detail::makeRunsMovable(contour, std::min(node, contour.segments.size() - 1));
    std::set<edit_detail::ControlRef> moved;
    for (const std::size_t node : nodes) {
        for (const edit_detail::ControlRef ref : carriedBy(contour, node))
            moved.insert(ref);
        if (contour.segmentAfter(node) && nodes.contains(contour.nodeAfter(node))) {
            for (int i = 1; i < contour.segments[node].curve.degree(); ++i)
                moved.insert({node, i});
        }
    }
    Contour result = contour;
    for (const edit_detail::ControlRef ref : moved) {
        if (!isDirection(contour, ref))
            place(result, ref, positionOf(contour, ref) + move);
    }
    edit_detail::restoreSmoothness(contour, result, moved);
    return result;
}

Vec2 handlePosition(const Bezier& curve, int index) {
    const bool direction = curve.controls()[index].isDirection();
    return curve.point(index) + (direction ? lerp(curve.start(), curve.end(), 0.5) : Vec2{});
}

Contour withHandleAt(Contour contour, std::size_t segment, int index, Vec2 position,
                     bool keepSmooth) {
    Bezier curve = contour.segments[segment].curve;
    const bool direction = curve.controls()[index].isDirection();
    if (keepSmooth) {
        // Only the neighbours may be raised, or `index` would name another point.
        edit_detail::makeRunsMovable(contour, segment);
        contour.segments[segment].curve = curve;
    }
    Contour result = contour;
    curve.setPoint(index, curve.point(index) + position - handlePosition(curve, index));
    result.segments[segment].curve = curve;
    if (keepSmooth && !direction)
        edit_detail::restoreSmoothness(contour, result, {{segment, index}});
    return result;
}

} // namespace tawami
