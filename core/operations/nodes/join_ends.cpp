#include "core/operations/nodes/join_ends.h"

#include "core/edit/nodes.h"
#include "core/operations/nodes/node_edits.h"

#include <map>

namespace tawami {

namespace {

/// From the back of the drawing to the front.
std::vector<OpenEnd> openEndsAmong(const Document& document, const NodeSet& nodes) {
    std::vector<OpenEnd> ends;
    for (const Item& item : document.items()) {
        std::map<std::size_t, std::size_t> lastNodes;
        forEachNode(item, [&](const NodeRef& node, Vec2) { lastNodes[node.contour] = node.node; });

        for (std::size_t c = 0; c < item.outline().contours.size(); ++c) {
            const Contour& contour = item.outline().contours[c];
            if (contour.closed)
                continue;
            if (nodes.contains({item.id(), c, 0}))
                ends.push_back({item.id(), c, true, contour.node(0)});
            if (nodes.contains({item.id(), c, lastNodes[c]}))
                ends.push_back({item.id(), c, false, contour.segments.back().curve.end()});
        }
    }
    return ends;
}

std::pair<OpenEnd, OpenEnd> bestPair(const std::vector<OpenEnd>& ends) {
    const auto rank = [](const OpenEnd& a, const OpenEnd& b) {
        return std::pair{a.sharesContourWith(b), distance(a.position, b.position)};
    };
    std::pair best{ends[0], ends[1]};
    for (std::size_t i = 0; i < ends.size(); ++i) {
        for (std::size_t j = i + 1; j < ends.size(); ++j) {
            if (rank(ends[i], ends[j]) < rank(best.first, best.second))
                best = {ends[i], ends[j]};
        }
    }
    return best;
}

} // namespace

Document withEndsJoined(Document document, const NodeSet& nodes) {
    const std::vector<OpenEnd> ends = openEndsAmong(document, nodes);
    if (ends.size() < 2)
        return document;
    const auto [first, second] = bestPair(ends);
    return withEndsJoined(std::move(document), first, second);
}

Document withEndContinued(Document document, const OpenEnd& end, const Contour& addition) {
    Object object = document.at(end.object).object();
    Path path = outlineOf(object.shape);
    Contour& contour = path.contours[end.contour];
    contour = end.isStart ? joined(reversed(addition), contour) : joined(contour, addition);
    reshape(object, std::move(path));
    document.replace(end.object, std::move(object));
    return document;
}

Document withEndsJoined(Document document, OpenEnd first, OpenEnd second) {
    if (first.sharesContourWith(second))
        return withContoursClosed(std::move(document), {{first.object, first.contour, 0}});

    Object object = document.at(first.object).object();
    std::vector<Contour> contours = outlineOf(object.shape).contours;
    if (second.object != first.object) {
        const Item& other = document.at(second.object);
        second.contour += contours.size();
        for (PathLocation pin : other->pins) {
            pin.contour += contours.size();
            object.pins.push_back(pin);
        }
        std::ranges::copy(other.outline().contours, std::back_inserter(contours));
        object.shape = Path{contours};
        document = withoutObjects(std::move(document), {second.object});
    }
    const Contour& other = contours[second.contour];
    Contour& kept = contours[first.contour];
    const Contour aligned = first.isStart == second.isStart ? reversed(other) : other;
    kept = first.isStart ? joined(aligned, kept) : joined(kept, aligned);
    contours.erase(contours.begin() + static_cast<std::ptrdiff_t>(second.contour));
    reshape(object, Path{std::move(contours)});
    document.replace(first.object, std::move(object));
    return document;
}

bool isEndOf(const Document& document, const OpenEnd& end) {
    const Item* item = document.find(end.object);
    if (!item || end.contour >= item->outline().contours.size())
        return false;
    const Contour& contour = item->outline().contours[end.contour];
    return !contour.closed &&
           contour.node(end.isStart ? 0 : contour.segments.size()) == end.position;
}

} // namespace tawami
