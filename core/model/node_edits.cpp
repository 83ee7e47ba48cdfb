#include "core/model/node_edits.h"

#include "core/edit/handles.h"
#include "core/edit/joins.h"
#include "core/edit/nodes.h"
#include "core/geometry/closest_point.h"
#include "core/geometry/epsilon.h"

#include <map>

namespace tawami {

namespace {

using Indices = std::set<std::size_t>;
using IndicesByContour = std::map<std::size_t, Indices>;

std::map<ObjectId, IndicesByContour> grouped(const NodeSet& nodes) {
    std::map<ObjectId, IndicesByContour> groups;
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
        // Circles that cancel each other have no outline, but are still there to edit.
        const auto* shape = std::get_if<Metacircles>(&object.shape);
        const bool hasCircles = shape && !shape->circles.empty();
        if (Item edited(item.id(), std::move(object)); hasCircles || edited.segmentCount() > 0)
            items.push_back(std::move(edited));
    }
    document.setItems(std::move(items));
    return document;
}

/// The nodes of an outline that stand for these nodes or control points of the shape.
Indices outlineNodes(const Shape& shape, const Path& outline, std::size_t contour,
                     const Indices& indices) {
    const auto* splines = std::get_if<SplinePath>(&shape);
    if (!splines)
        return indices;
    const BSpline& spline = splines->contours[contour];
    const Path alone{{outline.contours[contour]}};
    const bool all = indices.size() == spline.distinctPointCount();
    Indices nodes;
    for (std::size_t node = 0; all && node < alone.contours[0].nodeCount(); ++node)
        nodes.insert(node);
    for (const std::size_t point : indices) {
        if (const auto nearest = closestPointWithin(alone, spline.points[point])) {
            const PathLocation& at = nearest->location;
            nodes.insert(at.u < 0.5 ? at.segment : alone.contours[0].nodeAfter(at.segment));
        }
    }
    return nodes;
}

/// Replaces each contour that has chosen nodes by the list `edit(contour, nodes)`.
template <class Edit>
Document editContours(Document document, const NodeSet& nodes, const Edit& edit) {
    return editObjects(std::move(document), nodes, [&](Object& object, const IndicesByContour& by) {
        if (std::holds_alternative<Metacircles>(object.shape))
            return;
        const Path outline = outlineOf(object.shape);
        Path result;
        for (std::size_t c = 0; c < outline.contours.size(); ++c) {
            if (!by.contains(c)) {
                result.contours.push_back(outline.contours[c]);
                continue;
            }
            const Indices chosen = outlineNodes(object.shape, outline, c, by.at(c));
            std::ranges::move(edit(outline.contours[c], chosen),
                              std::back_inserter(result.contours));
        }
        if (result != outline)
            reshape(object, std::move(result));
    });
}

Document editJoins(Document document, const NodeSet& nodes, void (*edit)(Contour&, std::size_t)) {
    return editContours(std::move(document), nodes, [&](Contour contour, const Indices& chosen) {
        for (const std::size_t node : chosen)
            edit(contour, node);
        return std::vector{std::move(contour)};
    });
}

/// The segments with both ends chosen or, if there are none, those with one.
Indices segmentsAt(const Contour& contour, const Indices& chosen) {
    Indices between;
    Indices beside;
    for (std::size_t s = 0; s < contour.segments.size(); ++s) {
        const std::size_t ends = chosen.count(s) + chosen.count(contour.nodeAfter(s));
        if (ends > 0)
            (ends == 2 ? between : beside).insert(s);
    }
    return between.empty() ? beside : between;
}

/// Replaces each listed contour with what `shorten` leaves of it, if anything.
template <class Contours, class Shorten>
Contours shortened(Contours shape, const IndicesByContour& chosen, const Shorten& shorten) {
    for (auto entry = chosen.rbegin(); entry != chosen.rend(); ++entry) {
        const auto contour = shape.contours.begin() + static_cast<std::ptrdiff_t>(entry->first);
        if (auto rest = shorten(*contour, entry->second))
            *contour = std::move(*rest);
        else
            shape.contours.erase(contour);
    }
    return shape;
}

} // namespace

void forEachNode(const Item& item, const std::function<void(const NodeRef&, Vec2)>& visit) {
    if (const auto* path = std::get_if<Path>(&item->shape)) {
        for (std::size_t c = 0; c < path->contours.size(); ++c) {
            for (std::size_t n = 0; n < path->contours[c].nodeCount(); ++n)
                visit({item.id(), c, n}, path->contours[c].node(n));
        }
    } else if (const auto* splines = std::get_if<SplinePath>(&item->shape)) {
        for (std::size_t c = 0; c < splines->contours.size(); ++c) {
            for (std::size_t n = 0; n < splines->contours[c].distinctPointCount(); ++n)
                visit({item.id(), c, n}, splines->contours[c].points[n]);
        }
    } else if (const auto* shape = std::get_if<Metacircles>(&item->shape)) {
        for (std::size_t n = 0; n < shape->circles.size(); ++n)
            visit({item.id(), 0, n}, shape->circles[n].centre);
    }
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
    NodeRef added{id, location.contour, location.segment + 1};
    if (const auto* original = std::get_if<SplinePath>(&object.shape)) {
        SplinePath splines = *original;
        BSpline& spline = splines.contours[location.contour];
        const double parameter = parameterAt(spline, location.segment, location.u);
        spline = withKnot(spline, parameter);
        added.node = (basisAt(spline, parameter).firstPoint + (spline.degree - 1) / 2) %
                     spline.distinctPointCount();
        reshape(object, std::move(splines));
    } else {
        Path path = outlineOf(object.shape);
        insertNode(path.contours[location.contour], location.segment, location.u);
        reshape(object, std::move(path));
    }
    document.replace(id, std::move(object));
    return added;
}

Document withNodesMoved(Document document, const NodeSet& nodes, Vec2 move) {
    return editObjects(std::move(document), nodes, [&](Object& object, const IndicesByContour& by) {
        for (const auto& [c, chosen] : by) {
            if (auto* path = std::get_if<Path>(&object.shape)) {
                path->contours[c] = withNodesMoved(std::move(path->contours[c]), chosen, move);
            } else if (auto* splines = std::get_if<SplinePath>(&object.shape)) {
                for (const std::size_t point : chosen)
                    splines->contours[c].setPoint(point, splines->contours[c].points[point] + move);
            } else {
                for (const std::size_t circle : chosen)
                    std::get<Metacircles>(object.shape).circles[circle].centre += move;
            }
        }
    });
}

Document withoutNodes(Document document, const NodeSet& nodes) {
    return editObjects(std::move(document), nodes, [](Object& object, const IndicesByContour& by) {
        if (const auto* splines = std::get_if<SplinePath>(&object.shape)) {
            reshape(object, shortened(*splines, by, withoutPoints));
            return;
        }
        if (auto* shape = std::get_if<Metacircles>(&object.shape)) {
            for (auto circle = by.at(0).rbegin(); circle != by.at(0).rend(); ++circle)
                shape->circles.erase(shape->circles.begin() + static_cast<std::ptrdiff_t>(*circle));
            return;
        }
        reshape(object, shortened(std::get<Path>(object.shape), by,
                                  [](const Contour& contour, const Indices& chosen) {
                                      return withoutNodes(contour, chosen);
                                  }));
    });
}

Document withNodesBetween(Document document, const NodeSet& nodes) {
    return editContours(std::move(document), nodes, [](Contour contour, const Indices& chosen) {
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
    return editContours(std::move(document), nodes, [](Contour contour, const Indices& chosen) {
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
    return editContours(std::move(document), nodes, [](Contour contour, const Indices&) {
        contour.close();
        return std::vector{std::move(contour)};
    });
}

Document withContoursOpened(Document document, const NodeSet& nodes) {
    return editContours(std::move(document), nodes, [](const Contour& contour, const Indices& at) {
        return cutAt(contour, contour.closed ? Indices{*at.begin()} : Indices{});
    });
}

} // namespace tawami
