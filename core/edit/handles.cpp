#include "core/edit/handles.h"

#include "core/edit/detail/tangent_runs.h"
#include "core/edit/joins.h"

namespace tawami {

namespace {

/// The control points that have to move exactly as `node` does.
std::vector<detail::ControlRef> carriedBy(const Contour& contour, std::size_t node) {
    const detail::ControlRef self{node, 0};
    detail::TangentRun run = detail::runThrough(contour, node);
    if (!run.empty()) {
        std::erase_if(run, [&](detail::ControlRef ref) { return canTurn(contour, ref); });
        // At an end of what is left, the node can swing the line. In the middle it has to carry it.
        return run.front() == self || run.back() == self ? std::vector{self} : run;
    }
    std::vector carried{self};
    if (const auto before = contour.segmentBefore(node);
        before && contour.segments[*before].curve.degree() > 2)
        carried.push_back(detail::controlBefore(contour, node));
    if (contour.segmentAfter(node) && contour.segments[node].curve.degree() > 2)
        carried.push_back(detail::controlAfter(contour, node));
    return carried;
}

} // namespace

Contour withNodesMoved(Contour contour, const std::set<std::size_t>& nodes, Vec2 move) {
    for (const std::size_t node : nodes)
        detail::makeRunsMovable(contour, std::min(node, contour.segments.size() - 1));
    std::set<detail::ControlRef> moved;
    for (const std::size_t node : nodes) {
        for (const detail::ControlRef ref : carriedBy(contour, node))
            moved.insert(ref);
        if (contour.segmentAfter(node) && nodes.contains(contour.nodeAfter(node))) {
            for (int i = 1; i < contour.segments[node].curve.degree(); ++i)
                moved.insert({node, i});
        }
    }
    Contour result = contour;
    for (const detail::ControlRef ref : moved) {
        if (!isDirection(contour, ref))
            place(result, ref, positionOf(contour, ref) + move);
    }
    detail::restoreSmoothness(contour, result, moved);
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
        detail::makeRunsMovable(contour, segment);
        contour.segments[segment].curve = curve;
    }
    Contour result = contour;
    curve.setPoint(index, curve.point(index) + position - handlePosition(curve, index));
    result.segments[segment].curve = curve;
    if (keepSmooth && !direction)
        detail::restoreSmoothness(contour, result, {{segment, index}});
    return result;
}

} // namespace tawami
