#include "core/operations/shaping/outlining.h"

#include "core/base/parallel.h"
#include "core/edit/fillets.h"
#include "core/geometry/bounds.h"
#include "core/geometry/epsilon.h"
#include "core/geometry/measure.h"
#include "core/geometry/sampling.h"
#include "core/model/shape_kind.h"

namespace tawami {

namespace {

Members outlinedStroke(const Item& item, const Progress& progress) {
    const Style& style = item->style;
    if (!style.stroke.isVisible() || !traitsOf(item->shape).isCurve)
        return {item};
    Members layers;
    if (Path outline = strokeAreaOf(item.outline(), style, progress); !outline.contours.empty())
        layers.emplace_back(
            Item(0, {std::move(outline),
                     {.fill = style.stroke.paint, .fillPattern = style.stroke.pattern}}));
    if (isPainted(style.fill))
        layers.insert(style.strokeBehindFill ? layers.end() : layers.begin(),
                      Item(0, {item->shape,
                               {.fill = style.fill,
                                .fillRule = style.fillRule,
                                .fillPattern = style.fillPattern}}));
    forEachMarker(item.outline(), style, [&](const Document& content, const Affine& toDocument) {
        const Document marker =
            withStrokesOutlined(transformed(content, toDocument), allObjects(content), progress)
                .document;
        for (const Item& part : marker.items())
            layers.emplace_back(part.withId(0));
    });

    if (const Item* only = layers.size() == 1 ? std::get_if<Item>(layers.data()) : nullptr) {
        Object object = withOutline(item.object(), only->outline());
        object.style = (*only)->style;
        object.style.opacity = style.opacity;
        return {Item(item.id(), std::move(object))};
    }
    if (layers.empty())
        return layers;
    const Group group{.name = item->name,
                      .hidden = item->hidden && !item->inherited.hidden,
                      .locked = item->locked && !item->inherited.locked,
                      .opacity = style.opacity,
                      .effects = item->effects,
                      .markup = item->markup};
    return {Branch{0, Shared(group), std::move(layers)}};
}

/// The object's live rectangle with the corners of `rounded`, if it still describes that.
std::optional<LiveShape> withRadiiOf(const Object& object, const Path& rounded) {
    if (!object.live || object.live->kind != LiveShape::Kind::Rectangle)
        return std::nullopt;
    LiveShape live = *object.live;
    const Affine toOwn = live.toDocument.inverse().value_or(Affine{});
    const std::vector<Corner> corners = cornersOf(rounded.contours.front());
    for (const Corner& corner : corners) {
        const Vec2 tip = toOwn.map(corner.tip);
        live.radii.at(tip.y < 0 ? (tip.x < 0 ? 0 : 1) : (tip.x < 0 ? 3 : 2)) = {corner.radius,
                                                                                corner.radius};
    }
    // Radii that were measured from equal arcs differ in their last digits.
    for (Vec2& radius : live.radii)
        radius = distance(radius, live.radii[0]) < kDistanceEpsilon ? live.radii[0] : radius;
    const bool isSquare =
        std::abs(dot(live.toDocument.xAxis, live.toDocument.yAxis)) < kDistanceEpsilon;
    const double most = std::min(live.size.x, live.size.y) / 2 + kDistanceEpsilon;
    if (isSquare && corners.size() < live.radii.size()) {
        // Where two arcs meet, their corners can no longer be told apart: it is a capsule.
        live.radii.fill({most - kDistanceEpsilon, most - kDistanceEpsilon});
        return std::abs(arcLength(outlineOf(live).contours[0]) - arcLength(rounded.contours[0])) <
                       1e-3 * most
                   ? std::optional(live)
                   : std::nullopt;
    }
    return isSquare &&
                   std::ranges::all_of(live.radii, [&](Vec2 radius) { return radius.x <= most; })
               ? std::optional(live)
               : std::nullopt;
}

/// As `withEachReplaced`, on all cores.
Restructured withEachReplacedInParallel(Document document, const ObjectSet& ids,
                                        const std::function<Members(const Item&)>& replace) {
    const std::vector<ObjectId> list(ids.begin(), ids.end());
    std::vector<Members> results(list.size());
    parallelFor(list.size(), [&](std::size_t i) { results[i] = replace(document.at(list[i])); });
    return withEachReplaced(std::move(document), ids, [&](const Item& item) {
        return std::move(results[std::ranges::lower_bound(list, item.id()) - list.begin()]);
    });
}

} // namespace

Restructured withObjectsOffset(Document document, const ObjectSet& ids,
                               const OffsetOptions& options, const Progress& progress) {
    return withEachReplacedInParallel(std::move(document), ids, [&](const Item& item) -> Members {
        // The clip stays a clip.
        Object bare = item.object();
        bare.effects = {};
        const Region region = regionOf({Item(0, std::move(bare))}, progress);
        if (region.empty())
            return {item};
        Object object =
            withOutline(item.object(), offsetOutline(united(region, progress), options, progress));
        if (isOpenLine(item))
            object.style = {.fill = item->style.stroke.paint, .opacity = item->style.opacity};
        const Item result(item.id(), std::move(object));
        return result.segmentCount() == 0 ? Members{} : Members{result};
    });
}

Path borderAround(const Members& members, const OffsetOptions& options, const Progress& progress) {
    Document drawing;
    drawing.setTree(members);
    // Of the distance. A hairline round a filled shape only adds half its width to that.
    constexpr double kHairline = 0.025;
    OffsetOptions grown = options;
    drawing = withObjectsEdited(drawing, allObjects(drawing), [&](Object& object) {
        Style& style = object.style;
        const auto* path = std::get_if<Path>(&object.shape);
        if (style.stroke.isVisible() && style.stroke.reach() < kHairline * options.distance &&
            style.markers == Markers{} && isPainted(style.fill) && path &&
            std::ranges::all_of(path->contours, [](const Contour& own) {
                return own.closed && own.segments.size() > 2;
            }))
            grown.distance = std::max(grown.distance,
                                      options.distance + std::exchange(style.stroke, {}).width / 2);
    });
    const Document filled = withStrokesOutlined(drawing, allObjects(drawing), progress).document;
    return offsetOutline(united(regionOf(filled.tree(), progress), progress), grown, progress);
}

Restructured withBorderAdded(Document document, const Parts& parts, const OffsetOptions& options,
                             const Progress& progress) {
    // About a pixel when the whole is in view.
    constexpr double kLineShare = 1.0 / 600;
    const Members members = outermostMembers(document, parts);
    Path border = borderAround(members, options, progress);
    const double size = length(bounds(border).size());
    std::erase_if(border.contours, [&](const Contour& contour) {
        return signedArea(flattened(contour, kLineShare * size / 10)) < 0;
    });
    border = united(Region{{std::move(border)}}, progress);
    if (border.contours.empty())
        return {std::move(document), parts};
    const Item line(document.takeId(),
                    {std::move(border),
                     Style::line(std::exp2(std::round(std::log2(kLineShare * size)))), "Border"});
    document = withMembersReplaced(std::move(document), {idOf(members.front())},
                                   [&](const Member& member) { return Members{line, member}; });
    return {std::move(document), {{line.id()}}};
}

Restructured withStrokesOutlined(Document document, const ObjectSet& ids,
                                 const Progress& progress) {
    return withEachReplacedInParallel(
        std::move(document), ids, [&](const Item& item) { return outlinedStroke(item, progress); });
}

Document withCornersRounded(Document document, const NodeSet& nodes, double radius) {
    std::map<ObjectId, NodesByContour> chosen;
    for (const NodeRef& node : nodes)
        chosen[node.object][node.contour].insert(node.node);
    for (const auto& entry : chosen) {
        const Item item = document.at(entry.first);
        Path outline = item.outline();
        for (const auto& contourNodes : entry.second) {
            const auto own = withKind(item->shape, [&](const auto& kind, const auto& shape) {
                return kind.outlineNodes(shape, contourNodes.first, contourNodes.second);
            });
            if (!own)
                continue;
            Contour& contour = outline.contours[contourNodes.first];
            std::set<std::size_t> corners;
            for (const Corner& corner : cornersOf(contour)) {
                if (own->contains(corner.node) ||
                    (corner.radius > 0 && own->contains(contour.nodeAfter(corner.node))))
                    corners.insert(corner.node);
            }
            contour = withCornersRounded(contour, corners, radius);
        }
        if (outline != item.outline()) {
            Object object = item.object();
            if (const auto live = withRadiiOf(object, outline))
                setLiveShape(object, *live);
            else
                reshape(object, std::move(outline));
            document.replace(item.id(), std::move(object));
        }
    }
    return document;
}

} // namespace tawami
