#include "core/operations/shaping/combining.h"

#include "core/base/overloaded.h"
#include "core/geometry/bounds.h"
#include "core/geometry/crossings.h"
#include "core/geometry/orientation.h"
#include "core/model/shape_kind.h"

namespace tawami {

namespace {

/// The item that gives a result its looks: the backmost that adds to its area. It has taken in
/// the opacity of its groups.
std::optional<Item> backmostShape(const Members& members, UnfilledLines lines) {
    for (const Member& member : members) {
        auto found = match(
            member,
            [&](const Item& item) {
                return addsToRegion(item, lines) ? std::optional(item) : std::nullopt;
            },
            [&](const Branch& branch) -> std::optional<Item> {
                const std::optional<Item> inner = backmostShape(branch.members, lines);
                if (!inner)
                    return std::nullopt;
                Object object = inner->object();
                object.style.opacity *= branch.group->opacity;
                return Item(inner->id(), std::move(object));
            });
        if (found)
            return found;
    }
    return std::nullopt;
}

/// The clip and the mask have been applied, and the stroke of an open line has become the area.
Object resultLike(const Item& model, Path outline) {
    Object object = withOutline(model.object(), std::move(outline));
    object.effects.clip = {};
    object.effects.mask = {};
    object.locked = false;
    object.inherited = {};
    if (isOpenLine(model))
        object.style = {.fill = model->style.stroke.paint, .opacity = model->style.opacity};
    return object;
}

std::vector<Item> shapesAmong(const Document& document, const ObjectSet& ids) {
    std::vector<Item> items;
    std::ranges::copy_if(document.items(), std::back_inserter(items), [&](const Item& item) {
        return ids.contains(item.id()) && hasOutlineToCombine(item);
    });
    return items;
}

std::vector<Operand> tilesOf(const std::vector<Item>& items) {
    std::vector<Operand> operands;
    operands.reserve(items.size());
    for (const Item& item : items)
        operands.push_back({item.outline(),
                            isOpenLine(item) ? std::nullopt : std::optional(item->style.fillRule)});
    return operands;
}

/// A further piece of an object, which must not share its character or its id in an SVG.
Item extraPiece(const Item& item, Path outline) {
    Object piece = withLooksOf(item.object(), std::move(outline));
    piece.name = item->name;
    return {0, std::move(piece)};
}

} // namespace

Object withOutline(const Object& object, Path outline) {
    Object result = object;
    result.shape = std::move(outline);
    result.pins.clear();
    result.source = {};
    result.text = {};
    return result;
}

Restructured withEachReplaced(Document document, const ObjectSet& ids,
                              const std::function<Members(const Item&)>& replace) {
    const ObjectId firstNew = document.takeId();
    const Document before = document;
    document = withMembersReplaced(std::move(document), ids, [&](const Member& member) {
        return replace(std::get<Item>(member));
    });
    ObjectSet emptied;
    ObjectSet selected = ids;
    for (const GroupEntry& entry : document.groups()) {
        const GroupEntry* old = before.findGroup(entry.id);
        if (!old)
            selected.insert(entry.id);
        else if (entry.first == entry.end && old->first < old->end && !entry->isLayer)
            emptied.insert(entry.id);
    }
    for (const Item& item : document.items()) {
        if (item.id() > firstNew)
            selected.insert(item.id());
    }
    if (!emptied.empty())
        document = withoutParts(std::move(document), {.groups = emptied});
    Parts parts = partsOf(document, selected);
    return {std::move(document), std::move(parts)};
}

Restructured withPartsCombined(Document document, const Parts& parts, BooleanOperation operation,
                               const Progress& progress) {
    const Members members = outermostMembers(document, parts);
    const std::optional<Item> model = backmostShape(members, UnfilledLines::Count);
    if (!model)
        return {std::move(document), parts};
    std::vector<Region> regions;
    for (const Member& member : members) {
        if (Region region = regionOf({member}, progress); !region.empty())
            regions.push_back(std::move(region));
    }
    const Path outline = combined(regions, operation, progress);

    ObjectSet used;
    for (const Item& item : shapesAmong(document, parts.objects))
        used.insert(item.id());
    // The result takes the place of a whole group, whose clip it has taken in.
    const auto holder = std::ranges::find_if(members, [&](const Member& member) {
        return isWithin(document, model->id(), idOf(member));
    });
    const ObjectId id = document.takeId();
    document = withMembersReplaced(std::move(document), {idOf(*holder)}, [&](const Member& member) {
        return outline.contours.empty() ? Members{member}
                                        : Members{Item(id, resultLike(*model, outline)), member};
    });
    document = withoutParts(std::move(document), {used});
    Parts result = partsOf(document, {id});
    return {std::move(document), std::move(result)};
}

Document drawingsCombined(const Document& first, const Document& second, BooleanOperation operation,
                          const Progress& progress) {
    const std::array regions{regionOf(first.tree(), progress, UnfilledLines::LeftOut),
                             regionOf(second.tree(), progress, UnfilledLines::LeftOut)};
    Path outline = combined(regions, operation, progress);
    Document result;
    result.setPage(first.page());
    result.setUnits(first.units());
    const std::optional<Item> model =
        backmostShape((regions[0].empty() ? second : first).tree(), UnfilledLines::LeftOut);
    if (model && !outline.contours.empty())
        result.add(resultLike(*model, std::move(outline)));
    return result;
}

Restructured withPathsJoined(Document document, const ObjectSet& ids) {
    const std::vector<Item> items = shapesAmong(document, ids);
    Path all;
    ObjectSet used;
    for (const Item& item : items) {
        used.insert(item.id());
        // Either rule then keeps each one's holes.
        const bool keepsDirections =
            isOpenLine(item) || items.back()->style.fillRule == item->style.fillRule;
        std::ranges::copy((keepsDirections
                               ? item.outline()
                               : withHolesReversed(item.outline(), item->style.fillRule))
                              .contours,
                          std::back_inserter(all.contours));
    }
    return withEachReplaced(std::move(document), used, [&](const Item& item) {
        return item.id() == items.back().id()
                   ? Members{Item(item.id(), withOutline(item.object(), all))}
                   : Members{};
    });
}

Restructured withPathsBrokenApart(Document document, const ObjectSet& ids) {
    return withEachReplaced(std::move(document), ids, [](const Item& item) {
        const std::vector<Path> pieces = hasOutlineToCombine(item)
                                             ? brokenApart(item.outline(), item->style.fillRule)
                                             : std::vector<Path>();
        if (pieces.size() < 2)
            return Members{item};
        Members members{Item(item.id(), withOutline(item.object(), pieces.front()))};
        for (const Path& piece : std::span(pieces).subspan(1))
            members.emplace_back(extraPiece(item, piece));
        return members;
    });
}

Mosaic::Mosaic(const Document& document, const ObjectSet& ids, const Progress& progress)
    : m_items(shapesAmong(document, ids)), m_arrangement(tilesOf(m_items), progress),
      m_outlines(m_arrangement.outlines(m_arrangement.faceCount(), [](std::size_t face) {
          return face == Arrangement::kOutside ? std::nullopt : std::optional(face);
      })) {
    std::vector<Rect> boxes;
    boxes.reserve(m_outlines.size());
    for (const Path& outline : m_outlines)
        boxes.push_back(outline.contours.empty() ? Rect{{}, {}} : bounds(outline));
    m_boxes = BoxTree(boxes);
}

std::optional<std::size_t> Mosaic::regionAt(Vec2 point) const {
    std::optional<std::size_t> found;
    m_boxes.searchIn({point, point}, [&](std::size_t region) {
        if (!found && contains(m_outlines[region], point, FillRule::NonZero))
            found = region;
    });
    return found;
}

Restructured Mosaic::divided(Document document) const {
    std::vector<Members> pieces(m_items.size());
    for (std::size_t region = 0; region < m_outlines.size(); ++region) {
        const auto covering = m_arrangement.covering(region);
        if (!covering.empty() && !m_outlines[region].contours.empty())
            pieces[covering.back()].emplace_back(
                extraPiece(m_items[covering.back()], m_outlines[region]));
    }
    if (std::ranges::all_of(pieces, &Members::empty))
        pieces = remainders({});
    return replaced(std::move(document), std::move(pieces));
}

Restructured Mosaic::merged(Document document, std::span<const std::size_t> regions) const {
    std::vector<Members> pieces = remainders(regions);
    const std::set<std::size_t> chosen(regions.begin(), regions.end());
    const auto covered = std::ranges::find_if(
        regions, [&](std::size_t region) { return !m_arrangement.covering(region).empty(); });
    const std::size_t model =
        covered == regions.end() ? m_items.size() - 1 : m_arrangement.covering(*covered).back();
    if (Path outline =
            m_arrangement.outline([&](std::size_t region) { return chosen.contains(region); });
        !outline.contours.empty())
        pieces[model].emplace_back(extraPiece(m_items[model], std::move(outline)));
    return replaced(std::move(document), std::move(pieces));
}

Restructured Mosaic::without(Document document, std::span<const std::size_t> regions) const {
    return replaced(std::move(document), remainders(regions));
}

std::vector<Members> Mosaic::remainders(std::span<const std::size_t> regions) const {
    const std::set<std::size_t> taken(regions.begin(), regions.end());
    std::set<std::size_t> touched;
    for (const std::size_t region : regions)
        std::ranges::copy(m_arrangement.covering(region), std::inserter(touched, touched.end()));
    std::vector<Members> pieces(m_items.size());
    for (std::size_t i = 0; i < m_items.size(); ++i) {
        const Item& item = m_items[i];
        if (!touched.contains(i)) {
            pieces[i].emplace_back(item);
            continue;
        }
        Path rest = m_arrangement.outline([&](std::size_t region) {
            return !taken.contains(region) &&
                   std::ranges::binary_search(m_arrangement.covering(region), i);
        });
        if (!rest.contours.empty())
            pieces[i].emplace_back(Item(item.id(), withOutline(item.object(), std::move(rest))));
    }
    return pieces;
}

Restructured Mosaic::replaced(Document document, std::vector<Members> replacements) const {
    std::map<ObjectId, Members> byId;
    ObjectSet ids;
    for (std::size_t i = 0; i < m_items.size(); ++i) {
        ids.insert(m_items[i].id());
        byId[m_items[i].id()] = std::move(replacements[i]);
    }
    return withEachReplaced(std::move(document), ids,
                            [&](const Item& item) { return std::move(byId.at(item.id())); });
}

} // namespace tawami
