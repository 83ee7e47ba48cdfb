#include "core/edit/detail/tangent_runs.h"

#include "core/edit/joins.h"

namespace tawami::edit_detail {

namespace {

void lineUp(const TangentRun& run, const Contour& original, Contour& edited,
            const std::set<ControlRef>& moved) {
    const auto follows = [&](ControlRef ref) {
        return !moved.contains(ref) && canTurn(original, ref);
    };
    const auto was = [&](std::size_t i) { return positionOf(original, run[i]); };
    const auto now = [&](std::size_t i) { return positionOf(edited, run[i]); };

    // The outermost points that do not simply follow decide where the line lies.
    const std::size_t first = follows(run.front()) ? 1 : 0;
    const std::size_t last = run.size() - (follows(run.back()) ? 2 : 1);
    const Vec2 firstMove = now(first) - was(first);
    const Vec2 lastMove = now(last) - was(last);
    if (firstMove == Vec2{} && lastMove == Vec2{})
        return;
    for (std::size_t i = first + 1; i < last; ++i) {
        const double ratio = ratioAlong(was(first), was(i), was(last));
        place(edited, run[i], was(i) + lerp(firstMove, lastMove, ratio));
    }
    const Affine turn =
        Affine::rotation(angleBetween(was(last) - was(first), now(last) - now(first)));
    if (first > 0)
        place(edited, run.front(), now(first) + turn.mapVector(was(0) - was(first)));
    if (last + 1 < run.size())
        place(edited, run.back(), now(last) + turn.mapVector(was(last + 1) - was(last)));
}

} // namespace

TangentRun runThrough(const Contour& contour, std::size_t node) {
    if (!isSmooth(contour, node))
        return {};
    TangentRun run{controlBefore(contour, node), {node, 0}, controlAfter(contour, node)};
    if (run.front().isNode() && isSmooth(contour, run.front().segment))
        run.insert(run.begin(), controlBefore(contour, run.front().segment));
    else if (run.back().isNode() && isSmooth(contour, run.back().segment))
        run.push_back(controlAfter(contour, run.back().segment));
    return run;
}

bool canTurn(const Contour& contour, ControlRef ref) {
    if (ref.isNode())
        return false;
    return contour.segments[ref.segment].curve.degree() > 2 || !isSmooth(contour, ref.segment) ||
           !isSmooth(contour, contour.nodeAfter(ref.segment));
}

void makeRunsMovable(Contour& contour, std::size_t segment) {
    for (const std::size_t nearby : segmentsAround(contour, segment, 2)) {
        if (!isSmooth(contour, nearby) && !isSmooth(contour, contour.nodeAfter(nearby)))
            continue;
        Bezier& curve = contour.segments[nearby].curve;
        const auto isAwkward = [&] {
            return curve.weight(1) == 0 || curve.weight(curve.degree() - 1) == 0 ||
                   (curve.degree() == 2 && curve.weight(1) < 0);
        };
        while (curve.degree() < kMaxDegree && isAwkward())
            curve = elevated(curve, curve.degree() + 1);
    }
}

void restoreSmoothness(const Contour& original, Contour& edited,
                       const std::set<ControlRef>& moved) {
    std::set<TangentRun> runs;
    for (const ControlRef ref : moved) {
        const std::size_t segment = std::min(ref.segment, original.segments.size() - 1);
        for (const std::size_t nearby : segmentsAround(original, segment, 1))
            runs.insert(runThrough(original, nearby));
    }
    for (const TangentRun& run : runs) {
        if (!run.empty())
            lineUp(run, original, edited, moved);
    }
}

} // namespace tawami::edit_detail
