#include "core/io/svg/patch/arranging.h"

#include "core/geometry/bounds.h"
#include "core/geometry/epsilon.h"
#include "core/io/svg/patch/comparison.h"
#include "core/io/svg/patch/element_patch.h"
#include "core/io/svg/shapes.h"
#include "core/io/svg/transforms.h"

#include <unordered_set>

namespace tawami::svg {

namespace {

Affine undone(const Affine& map) {
    return map.inverse().value_or(Affine{});
}

bool isAboutIdentity(const Affine& map) {
    constexpr double kNoise = 1e-9;
    return distance(map.xAxis, {1, 0}) + distance(map.yAxis, {0, 1}) < kNoise &&
           length(map.origin) < 1e3 * kNoise;
}

/// The places of a longest rising run among the values that there are.
std::vector<bool> longestRise(const std::vector<std::optional<std::size_t>>& values) {
    std::vector<std::size_t> ends;
    std::vector<std::optional<std::size_t>> before(values.size());
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (!values[i])
            continue;
        const auto end = std::ranges::lower_bound(ends, values[i], {},
                                                  [&](std::size_t at) { return values[at]; });
        before[i] = end == ends.begin() ? std::nullopt : std::optional(*(end - 1));
        (end == ends.end() ? ends.emplace_back() : *end) = i;
    }
    std::vector<bool> isIn(values.size());
    for (auto i = ends.empty() ? std::nullopt : std::optional(ends.back()); i; i = before[*i])
        isIn[*i] = true;
    return isIn;
}

bool anyItem(const Members& members, const std::function<bool(const Item&)>& holds) {
    return std::ranges::any_of(members, [&](const Member& member) {
        const auto* branch = std::get_if<Branch>(&member);
        return branch ? anyItem(branch->members, holds) : holds(std::get<Item>(member));
    });
}

const std::string& nameOf(const Member& member) {
    const auto* branch = std::get_if<Branch>(&member);
    return branch ? branch->group->name : std::get<Item>(member)->name;
}

/// Whether a map is better written as a transform than into the coordinates.
bool suitsTransform(const Drawn& old, const Drawn& wanted, const Affine& map, const Affine& space) {
    constexpr double kNoise = 1e-9;
    const PrincipalAxes axes = principalAxes(map);
    if (axes.major - axes.minor > kNoise &&
        anyItem(wanted.members, [](const Item& item) { return item->style.stroke.isVisible(); }))
        return false;
    if (const Branch* branch = wanted.branch())
        return !branch->group->isLayer &&
               (branch->members.size() > 1 || branch->group->effects != Effects{});
    const Object& object = std::get<Item>(wanted.members[0]).object();
    const Affine own = undone(space) * map * space;
    const Object& before = std::get<Item>(old.members[0]).object();
    const auto placedParts = [](const Object& one) {
        const auto gradientIn = [](const Paint& paint) {
            return std::holds_alternative<Gradient>(paint) ? paint : Paint();
        };
        return std::tuple(one.effects.filter, one.effects.clip, one.effects.mask,
                          one.style.fillPattern, one.style.stroke.pattern,
                          gradientIn(one.style.fill), gradientIn(one.style.stroke.paint));
    };
    return (object.live && std::abs(own.xAxis.y) + std::abs(own.yAxis.x) > kNoise) ||
           placedParts(object) != placedParts(before);
}

class Arranger {
public:
    Arranger(const Document& edited, const MappedReading& original, PatchDraft& draft)
        : m_edited(edited), m_original(original), m_draft(draft) {}

    Placed run() {
        const Branch before = m_original.asRoot(m_original.document());
        const Branch after = m_original.asRoot(m_edited);
        SourceNode& root = m_draft.text().root();
        note(before.members);
        Placed whole{&root, {Branch{0, after.group}}, {}, true};
        fill(whole, after.members, m_original.rootSpace(), {});
        for (const Drawn& old : m_inOrder) {
            if (!m_claimed.contains(old.origin))
                m_draft.remove(nodeOf(old));
        }
        return whole;
    }

private:
    [[nodiscard]] SourceNode& nodeOf(const Drawn& drawn) const {
        return m_original.nodeOf(*drawn.origin->element);
    }

    /// Learns what each element drew, and dissolves the groups that were ungrouped.
    void note(const Members& members) {
        for (const Drawn& drawn : m_original.byElement(members)) {
            if (!drawn.origin)
                continue;
            m_places[drawn.origin] = m_inOrder.size();
            m_inOrder.push_back(drawn);
            if (!m_original.isOpen(drawn))
                continue;
            const Members& inner = drawn.branch()->members;
            if (!m_edited.findGroup(drawn.branch()->id) && anyItem(inner, [&](const Item& item) {
                    return m_edited.find(item.id()) != nullptr;
                }))
                dissolve(nodeOf(drawn));
            note(inner);
        }
    }

    void dissolve(SourceNode& group) {
        std::vector<SourceNode*> children;
        for (SourceNode& child : group.children) {
            if (const QStringView name = child.localName(); name != u"title" && name != u"desc" &&
                                                            name != u"set" &&
                                                            !name.startsWith(u"animate"))
                children.push_back(&child);
        }
        for (SourceNode* child : children)
            m_draft.text().move(*child, *group.parent, &group);
    }

    /// What its element drew, if that is still free to draw it.
    [[nodiscard]] const Drawn* formerly(const Drawn& wanted) const {
        const auto place = m_places.find(wanted.origin);
        if (place == m_places.end() || m_claimed.contains(wanted.origin))
            return nullptr;
        const Drawn& old = m_inOrder[place->second];
        const auto idAndKind = [](const Member& member) {
            return std::pair(idOf(member), member.index());
        };
        return std::ranges::equal(old.members, wanted.members, {}, idAndKind, idAndKind) ? &old
                                                                                         : nullptr;
    }

    /// The child of `container` that the node is, or lies in by way of elements that are no groups
    /// of the drawing, such as a `switch`. Null if there is none.
    static SourceNode* childAround(SourceNode& node, const SourceNode& container) {
        SourceNode* child = &node;
        while (child->parent != &container &&
               (child->parent->localName() == u"switch" || child->parent->localName() == u"svg"))
            child = child->parent;
        return child->parent == &container ? child : nullptr;
    }

    /// `carry` is the map by which the container has been moved.
    void fill(Placed& container, const Members& members, const Affine& space, const Affine& carry) {
        SourceNode& parent = *container.node;
        const std::vector<Drawn> all = m_original.byElement(members);
        std::vector<std::optional<std::size_t>> places(all.size());
        for (std::size_t i = 0; i < all.size(); ++i) {
            if (formerly(all[i]) && childAround(nodeOf(all[i]), parent))
                places[i] = m_places.at(all[i].origin);
        }
        const std::vector<bool> stays = longestRise(places);
        const auto first = std::ranges::find(stays, true);
        SourceNode* start = first == stays.end()
                                ? nullptr
                                : childAround(nodeOf(all[first - stays.begin()]), parent);
        for (std::size_t i = 0; i < all.size(); ++i) {
            const auto next = [&] {
                return container.inner.empty()
                           ? start
                           : SourceText::after(*childAround(*container.inner.back().node, parent));
            };
            const Drawn* old = formerly(all[i]);
            if (!old) {
                for (const Member& member : all[i].members)
                    container.inner.push_back(insert(member, parent, next(), space));
                continue;
            }
            SourceNode& node = nodeOf(*old);
            m_claimed.insert(old->origin);
            if (!stays[i])
                m_draft.text().move(node, parent, next());
            const Affine outer = node.parent == &parent ? space : carry * old->origin->outer;
            std::ranges::move(keep(*old, all[i], outer, carry),
                              std::back_inserter(container.inner));
        }
    }

    Placed insert(const Member& member, SourceNode& parent, SourceNode* next, const Affine& space) {
        const auto* branch = std::get_if<Branch>(&member);
        if (!branch)
            return m_draft.insert(member, parent, next, space);
        Placed placed = m_draft.insert(Branch{0, branch->group}, parent, next, space);
        placed.isOpen = true;
        fill(placed, branch->members,
             space * parseTransform((*placed.node)["transform"]).value_or(Affine{}), {});
        return placed;
    }

    /// Makes an element that now stands in `outer` draw the curves that are wanted.
    std::vector<Placed> keep(const Drawn& old, Drawn wanted, const Affine& outer, Affine carry) {
        const Origin& origin = *old.origin;
        SourceNode& node = nodeOf(old);
        const bool isOpen = m_original.isOpen(old);
        const Item* item = std::get_if<Item>(wanted.members.data());
        const bool canReshape =
            item && isShape(*origin.element) && !std::holds_alternative<Picture>((*item)->shape);
        const std::optional<Affine> exact = mapBetween(old.members, wanted.members);
        if (!exact && !isOpen && !canReshape)
            return m_draft.rewrite(node, wanted.members, outer);
        if (const std::string& name = nameOf(wanted.members[0]); name != nameOf(old.members[0])) {
            m_draft.writer().useNamespace("inkscape");
            node.set("inkscape:label", QString::fromStdString(name));
        }

        const bool isCarried =
            exact && ((!isOpen && !canReshape) || isAboutIdentity(undone(carry) * *exact) ||
                      suitsTransform(old, wanted, *exact, origin.own));
        carry = carryBy(isCarried ? *exact : carry, node, origin, outer);
        // What is wanted follows the rounding, so that the rest can be compared exactly.
        if (isCarried && !isAboutIdentity(carry * undone(*exact))) {
            for (Member& member : wanted.members)
                member = transformed(std::move(member), carry * undone(*exact));
        }
        Placed placed{&node, wanted.members, outer, isOpen};
        if (isOpen) {
            placed.wanted = {Branch{0, wanted.branch()->group}};
            fill(placed, wanted.branch()->members, carry * origin.own, carry);
        } else if (!isCarried) {
            const Item& before = std::get<Item>(old.members[0]);
            reshapeElement(before, *item, origin, carry);
            placed.isOnlyReshaped = before->style == (*item)->style;
        }
        return {std::move(placed)};
    }

    /// Changes its transform so that what it drew is mapped. Returns the map after rounding.
    Affine carryBy(const Affine& map, SourceNode& node, const Origin& origin, const Affine& outer) {
        const Affine step = undone(outer) * map * origin.outer;
        if (isAboutIdentity(step))
            return map;
        // An element that only changes its group must stay just where it is.
        const double size =
            length(map.origin) + principalAxes(outer).major * length(step.xAxis - Vec2{1, 0});
        const int decimals =
            m_draft.decimalsIn(outer, isAboutIdentity(map) ? 0 : kShareOfEdit * size);
        return outer * prependTransform(node, step, decimals) * undone(origin.outer);
    }

    void reshapeElement(const Item& old, const Item& wanted, const Origin& origin,
                        const Affine& carry) {
        // Of the shape.
        constexpr double kShareOfSize = 1e-3;
        const Affine space = carry * origin.own;
        const double size = kShareOfSize * length(bounds(wanted.outline()).size());
        // A new node moves nothing.
        const double edit =
            std::max(kShareOfEdit * gapBetween(transformed(old.outline(), carry), wanted.outline()),
                     wanted.segmentCount() == old.segmentCount() ? 0 : size);
        Object object{.shape = transformed(wanted.outline(), undone(space)),
                      .style = wanted->style};
        if (const LiveShape* live = liveShapeOf(wanted.object())) {
            if (const std::optional<LiveShape> own = transformed(*live, undone(space)))
                object.live = Shared(*own);
        }
        setGeometry(
            m_original.nodeOf(*origin.element), *origin.element, object,
            m_draft.decimalsIn(space, edit > kDistanceEpsilon ? std::min(edit, size) : size));
    }

    /// How much of an edit rounding may take.
    static constexpr double kShareOfEdit = 0.05;

    const Document& m_edited;
    const MappedReading& m_original;
    PatchDraft& m_draft;
    std::vector<Drawn> m_inOrder;
    std::unordered_map<const Origin*, std::size_t> m_places;
    std::unordered_set<const Origin*> m_claimed;
};

} // namespace

Placed arrange(const Document& edited, const MappedReading& original, PatchDraft& draft) {
    return Arranger(edited, original, draft).run();
}

} // namespace tawami::svg
