#include "core/operations/nodes/node_edits.h"

#include "core/edit/fairing.h"
#include "core/edit/handles.h"
#include "core/edit/joins.h"
#include "core/edit/nodes.h"
#include "core/geometry/closest_point.h"
#include "core/geometry/epsilon.h"
#include "core/model/shape_kind.h"

#include <map>

namespace tawami {

namespace {

std::map<ObjectId, NodesByContour> grouped(const NodeSet& nodes) {
    std::map<ObjectId, NodesByContour> groups;
    for (const NodeRef& ref : nodes)
        groups[ref.object][ref.contour].insert(ref.node);
    return groups;
}

/// Calls `edit(object, indicesByContour)` for each object with nodes, and drops emptied ones.
template <class Edit>
Document editObjects(Document document, const NodeSet& nodes, const Edit& edit) {
    const auto groups = grouped(nodes);
    std::vector<Item> items;
    for (const Item& item : document.items()) {
        const auto group = groups.find(item.id());
        if (group == groups.end()) {
            items.push_back(item);
            continue;
        }
        Object object = item.object();
        edit(object, group->second);
        Item edited(item.id(), std::move(object));
        // Circles that cancel each other have no outline, but are still there to edit.
        bool hasNodes = false;
        forEachNode(edited, [&](const NodeRef&, Vec2) { hasNodes = true; });
        if (hasNodes || edited.segmentCount() > 0)
            items.push_back(std::move(edited));
    }

    document.setItems(std::move(items));
    return document;
}

/// Replaces each contour that has chosen nodes by the list `edit(contour, nodes)`.
template <class Edit>
Document editContours(Document document, const NodeSet& nodes, const Edit& edit) {
    return editObjects(std::move(document), nodes, [&](Object& object, const NodesByContour& by) {
        const Path outline = outlineOf(object.shape);
        Path result;
        for (std::size_t c = 0; c < outline.contours.size(); ++c) {
            const auto chosen = withKind(object.shape, [&](const auto& kind, const auto& shape) {
                return by.contains(c) ? kind.outlineNodes(shape, c, by.at(c)) : std::nullopt;
            });
            if (chosen)
                std::ranges::move(edit(outline.contours[c], *chosen),
                                  std::back_inserter(result.contours));
            else
                result.contours.push_back(outline.contours[c]);
        }

        if (result != outline)
            reshape(object, std::move(result));
    });
}

Document editJoins(Document document, const NodeSet& nodes, void (*edit)(Contour&, std::size_t)) {
    return editContours(std::move(document), nodes,
                        [&](Contour contour, const NodeIndices& chosen) {
                            for (const std::size_t node : chosen)
                                edit(contour, node);
                            return std::vector{std::move(contour)};
                        });
}

/// The segments with both ends chosen or, if there are none, those with one.
NodeIndices segmentsAt(const Contour& contour, const NodeIndices& chosen) {
    NodeIndices between;
    NodeIndices beside;
    for (std::size_t s = 0; s < contour.segments.size(); ++s) {
        const std::size_t ends = chosen.count(s) + chosen.count(contour.nodeAfter(s));
        if (ends > 0)
            (ends == 2 ? between : beside).insert(s);
    }
    return between.empty() ? beside : between;
}

} // namespace

void forEachNode(const Item& item, const std::function<void(const NodeRef&, Vec2)>& visit) {
    withKind(item->shape, [&](const auto& kind, const auto& shape) {
        kind.forEachNode(shape, [&](std::size_t contour, std::size_t node, Vec2 position) {
            visit({item.id(), contour, node}, position);
        });
    });
}

Rect nodeBounds(const Document& document, const NodeSet& nodes) {
    const auto groups = grouped(nodes);
    Rect box;
    for (const Item& item : document.items()) {
        if (!groups.contains(item.id()))
            continue;
        forEachNode(item, [&](const NodeRef& ref, Vec2 position) {
            if (nodes.contains(ref))
                box.include(position);
        });
    }
    return box;
}

NodeSet nodesOf(const Document& document, const ObjectSet& ids) {
    NodeSet nodes;
    for (const Item& item : document.items()) {
        if (ids.contains(item.id()))
            forEachNode(item, [&](const NodeRef& ref, Vec2) { nodes.insert(ref); });
    }
    return nodes;
}

std::optional<NodeRef> insertNode(Document& document, ObjectId id, const PathLocation& location) {
    if (std::min(location.u, 1 - location.u) < kParameterEpsilon)
        return std::nullopt;
    Object object = document.at(id).object();
    auto [shape, node] = withKind(object.shape, [&](const auto& kind, const auto& own) {
        return kind.withNodeAt(own, location);
    });
    reshape(object, std::move(shape));
    document.replace(id, std::move(object));
    return NodeRef{id, location.contour, node};
}

Document withNodesMoved(Document document, const NodeSet& nodes, Vec2 move) {
    return editObjects(std::move(document), nodes, [&](Object& object, const NodesByContour& by) {
        withKind(object.shape,
                 [&](const auto& kind, auto& shape) { kind.moveNodes(shape, by, move); });
    });
}

Document withoutNodes(Document document, const NodeSet& nodes) {
    return editObjects(std::move(document), nodes, [](Object& object, const NodesByContour& by) {
        Shape rest = object.shape;
        withKind(rest, [&](const auto& kind, auto& shape) { kind.removeNodes(shape, by); });
        reshape(object, std::move(rest));
    });
}

Document withNodesBetween(Document document, const NodeSet& nodes) {
    return editContours(std::move(document), nodes, [](Contour contour, const NodeIndices& chosen) {
        std::size_t added = 0;
        for (const std::size_t segment : segmentsAt(contour, chosen))
            insertNode(contour, segment + added++, 0.5);
        return std::vector{std::move(contour)};
    });
}

Document withSmoothNodes(Document document, const NodeSet& nodes) {
    return editJoins(std::move(document), nodes, makeSmooth);
}

Document withCornerNodes(Document document, const NodeSet& nodes) {
    return editJoins(std::move(document), nodes, makeCorner);
}

Document withDegreeRaised(Document document, const NodeSet& nodes) {
    return editContours(std::move(document), nodes, [](Contour contour, const NodeIndices& chosen) {
        for (const std::size_t s : segmentsAt(contour, chosen)) {
            Bezier& curve = contour.segments[s].curve;
            curve = elevated(curve, curve.degree() + 1);
        }
        return std::vector{std::move(contour)};
    });
}

Document withContoursCut(Document document, const NodeSet& nodes) {
    return editContours(std::move(document), nodes, cutAt);
}

Document withContoursClosed(Document document, const NodeSet& nodes) {
    return editContours(std::move(document), nodes, [](Contour contour, const NodeIndices&) {
        contour.close();
        return std::vector{std::move(contour)};
    });
}

Document withContoursOpened(Document document, const NodeSet& nodes) {
    return editContours(
        std::move(document), nodes, [](const Contour& contour, const NodeIndices& at) {
            return cutAt(contour, contour.closed ? NodeIndices{*at.begin()} : NodeIndices{});
        });
}

Document withNodesHarmonised(Document document, const NodeSet& nodes) {
    return editContours(std::move(document), nodes, [](Contour contour, const NodeIndices& chosen) {
        harmonise(contour, chosen);
        return std::vector{std::move(contour)};
    });
}

Document withNodesAtExtremes(Document document, const NodeSet& nodes) {
    return editContours(std::move(document), nodes, [](Contour contour, const NodeIndices& chosen) {
        insertExtremes(contour, segmentsAt(contour, chosen));
        return std::vector{std::move(contour)};
    });
}

Document withFewerNodes(Document document, const NodeSet& nodes, double tolerance,
                        const Progress& progress) {
    return editContours(
        std::move(document), nodes, [&](const Contour& contour, const NodeIndices& chosen) {
            progress.check();
            return std::vector{withFewerNodes(contour, segmentsAt(contour, chosen), tolerance)};
        });
}

} // namespace tawami
