#include "core/edit/nodes.h"

#include "core/edit/detail/merge.h"
#include "core/geometry/epsilon.h"

namespace tawami {

namespace {

/// The stretches of a contour between the given nodes, which are in increasing order. A closed
/// contour has one more, from the last round to the first.
std::vector<Contour> stretchesBetween(const Contour& contour, std::vector<std::size_t> nodes) {
    const std::size_t count = contour.segments.size();
    if (contour.closed)
        nodes.push_back(nodes.front() + count);
    std::vector<Contour> stretches(nodes.size() - 1);
    for (std::size_t i = 0; i < stretches.size(); ++i) {
        for (std::size_t segment = nodes[i]; segment < nodes[i + 1]; ++segment)
            stretches[i].segments.push_back(contour.segments[segment % count]);
    }
    return stretches;
}

} // namespace

void insertNode(Contour& contour, std::size_t segment, double u) {
    Segment& front = contour.segments[segment];
    Segment back;
    std::tie(front.curve, back.curve) = split(front.curve, u);
    if (front.times) {
        const double time = std::lerp(front.times->start, front.times->end, u);
        back.times = TimeSpan{time, front.times->end};
        front.times->end = time;
    }
    contour.segments.insert(contour.segments.begin() + static_cast<std::ptrdiff_t>(segment) + 1,
                            std::move(back));
}

std::optional<Contour> withoutNodes(Contour contour, const std::set<std::size_t>& nodes) {
    std::vector<std::size_t> kept;
    for (std::size_t node = 0; node < contour.nodeCount(); ++node) {
        if (!nodes.contains(node))
            kept.push_back(node);
    }
    if (kept.size() < 2)
        return std::nullopt;
    const std::vector<Contour> stretches = stretchesBetween(contour, kept);
    contour.segments.clear();
    for (const Contour& stretch : stretches) {
        Segment segment = stretch.segments.front();
        segment.curve = edit_detail::mergedCurve(stretch);
        if (const auto& last = stretch.segments.back().times; last && segment.times)
            segment.times->end = std::max(last->end, segment.times->end);
        contour.segments.push_back(std::move(segment));
    }
    return contour;
}

std::vector<Contour> cutAt(const Contour& contour, const std::set<std::size_t>& nodes) {
    std::set<std::size_t> cuts = nodes;
    if (!contour.closed)
        cuts.insert({0, contour.segments.size()});
    return cuts.empty() ? std::vector{contour}
                        : stretchesBetween(contour, {cuts.begin(), cuts.end()});
}

Contour joined(Contour first, const Contour& second) {
    const Vec2 end = first.segments.back().curve.end();
    if (distance(end, second.node(0)) > kDistanceEpsilon)
        first.append({end, second.node(0)});
    first.segments.back().curve.setEnd(second.node(0));
    first.segments.insert(first.segments.end(), second.segments.begin(), second.segments.end());
    return first;
}

} // namespace tawami
