#include "core/operations/structure/alignment.h"

#include "core/geometry/epsilon.h"

#include <map>
#include <unordered_map>

namespace tawami {

namespace {

struct Extent {
    ObjectId id = 0;
    double start = 0;
    double size = 0;
};

double along(Vec2 vector, Axis axis) {
    return axis == Axis::Across ? vector.x : vector.y;
}

std::vector<Extent> extentsOf(const Document& document, const Parts& parts, Axis axis) {
    std::vector<Extent> extents;
    for (const ObjectId id : outermost(document, parts)) {
        if (const Rect box = visibleBounds(document, id); !box.isEmpty())
            extents.push_back({id, along(box.min, axis), along(box.size(), axis)});
    }
    return extents;
}

/// Moves each so that it starts where `startOf` says, which is asked in order.
Document withStarts(Document document, std::span<const Extent> extents, Axis axis,
                    const std::function<double(const Extent&)>& startOf) {
    ObjectSet ids;
    std::unordered_map<ObjectId, Vec2> moves;
    for (const Extent& extent : extents) {
        if (const double move = startOf(extent) - extent.start; std::abs(move) > kDistanceEpsilon) {
            ids.insert(extent.id);
            moves[extent.id] = axis == Axis::Across ? Vec2{move, 0} : Vec2{0, move};
        }
    }
    return withMembersReplaced(std::move(document), ids, [&](const Member& member) {
        return Members{transformed(member, Affine::translation(moves[idOf(member)]))};
    });
}

/// Moves the nodes along the axis, to where `placeOf` says. It gets their ranks along that axis.
Document withNodePlaces(Document document, const NodeSet& nodes, Axis axis,
                        const std::function<double(std::size_t)>& placeOf) {
    std::multimap<double, NodeRef> byPlace;
    for (auto node = nodes.begin(); node != nodes.end();
         node = nodes.lower_bound({node->object + 1})) {
        forEachNode(document.at(node->object), [&](const NodeRef& own, Vec2 position) {
            if (nodes.contains(own))
                byPlace.emplace(along(position, axis), own);
        });
    }
    for (std::size_t rank = 0; const auto& [place, node] : byPlace) {
        const double move = placeOf(rank++) - place;
        document = withNodesMoved(std::move(document), {node},
                                  axis == Axis::Across ? Vec2{move, 0} : Vec2{0, move});
    }
    return document;
}

} // namespace

Document aligned(Document document, const Parts& parts, Axis axis, double share) {
    const std::vector<Extent> extents = extentsOf(document, parts, axis);
    const Rect frame = extents.size() == 1 ? document.page() : visibleBounds(document, parts);
    const double line = along(frame.at({share, share}), axis);
    return withStarts(std::move(document), extents, axis,
                      [&](const Extent& extent) { return line - share * extent.size; });
}

Document distributed(Document document, const Parts& parts, Axis axis) {
    std::vector<Extent> extents = extentsOf(document, parts, axis);
    if (extents.size() < 3)
        return document;
    std::ranges::stable_sort(extents, {},
                             [](const Extent& extent) { return extent.start + extent.size / 2; });
    double room = extents.back().start + extents.back().size - extents.front().start;
    for (const Extent& extent : extents)
        room -= extent.size;
    const double gap = room / static_cast<double>(extents.size() - 1);
    double next = extents.front().start;
    return withStarts(std::move(document), extents, axis, [&](const Extent& extent) {
        return std::exchange(next, next + extent.size + gap);
    });
}

Document withNodesAligned(Document document, const NodeSet& nodes, Axis axis, double share) {
    const Rect frame = nodes.size() == 1 ? document.page() : nodeBounds(document, nodes);
    return withNodePlaces(std::move(document), nodes, axis,
                          [&](std::size_t) { return along(frame.at({share, share}), axis); });
}

Document withNodesDistributed(Document document, const NodeSet& nodes, Axis axis) {
    if (nodes.size() < 3)
        return document;
    const Rect frame = nodeBounds(document, nodes);
    return withNodePlaces(std::move(document), nodes, axis, [&](std::size_t rank) {
        const double share = static_cast<double>(rank) / static_cast<double>(nodes.size() - 1);
        return along(frame.at({share, share}), axis);
    });
}

} // namespace tawami
