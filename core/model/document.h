#pragma once

#include "core/font/font.h"
#include "core/geometry/closest_point.h"
#include "core/model/group.h"
#include "core/model/morph.h"
#include "core/model/solid_model.h"
#include "core/model/units.h"
#include "core/warp/warp_field.h"

namespace tawami {

/// A warp that can still be edited. The objects stay at rest until it is applied.
struct Warp {
    /// One guide to each contour; the two correspond.
    Path rest;
    Path bent;
    WarpOptions options;

    friend bool operator==(const Warp&, const Warp&) = default;

    [[nodiscard]] bool isBent() const { return rest != bent; }
};

/// An endless line to snap to.
struct GuideLine {
    Vec2 point;
    /// A unit vector.
    Vec2 direction{1, 0};

    friend bool operator==(const GuideLine&, const GuideLine&) = default;

    [[nodiscard]] Vec2 nearestTo(Vec2 query) const {
        return point + dot(query - point, direction) * direction;
    }
};

/// A drawing: objects on a page, from the back to the front, with a table of their groups beside
/// them. Copying it copies no geometry.
class Document {
public:
    static constexpr Rect kDefaultPage{{0, 0}, {800, 600}};

    /// Compares everything but the ids.
    friend bool operator==(const Document& a, const Document& b);

    /// The area that is exported. Objects may lie outside it.
    [[nodiscard]] const Rect& page() const { return m_page; }
    void setPage(const Rect& page) { m_page = page; }

    [[nodiscard]] const Units& units() const { return m_units; }
    void setUnits(const Units& units) { m_units = units; }

    /// Of the root element, if it came from an SVG.
    [[nodiscard]] const Shared<Markup>& markup() const { return m_markup; }
    void setMarkup(Shared<Markup> markup) { m_markup = std::move(markup); }

    [[nodiscard]] std::span<const GuideLine> guides() const { return m_guides; }
    void setGuides(std::vector<GuideLine> guides) { m_guides = std::move(guides); }

    [[nodiscard]] const Warp& warp() const { return m_warp; }
    void setWarp(Warp warp) { m_warp = std::move(warp); }

    [[nodiscard]] const Morph& morph() const { return m_morph; }
    void setMorph(Morph morph) { m_morph = std::move(morph); }

    [[nodiscard]] const SolidModel& solid() const { return m_solid; }
    void setSolid(SolidModel solid) { m_solid = std::move(solid); }

    /// Its glyphs are among the objects.
    [[nodiscard]] const FontSettings& font() const { return m_font; }
    void setFont(FontSettings font) { m_font = std::move(font); }

    [[nodiscard]] const std::vector<Item>& items() const { return m_items; }
    /// For reordering and removing; new objects come through `add`. Objects stay in their groups. A
    /// group that is emptied goes, unless it is a layer, and one that is torn apart becomes
    /// several.
    void setItems(std::vector<Item> items);

    /// Puts an object in front of the others, in no group.
    ObjectId add(Object object);

    /// Null if there is no such object. Looking up an id takes logarithmic time.
    [[nodiscard]] const Item* find(ObjectId id) const;
    /// These throw std::out_of_range if there is no such object.
    [[nodiscard]] std::size_t indexOf(ObjectId id) const;
    [[nodiscard]] const Item& at(ObjectId id) const { return m_items[indexOf(id)]; }
    void replace(ObjectId id, Object object);
    /// The same with an item that this document, or one of the same structure, has had.
    void restore(Item item) { std::swap(m_items[indexOf(item.id())], item); }

    [[nodiscard]] std::span<const GroupEntry> groups() const {
        return m_groups ? std::span(*m_groups) : std::span<const GroupEntry>();
    }
    /// Null if there is no such group.
    [[nodiscard]] const GroupEntry* findGroup(ObjectId id) const;
    /// Throws std::out_of_range if there is no such group.
    void replaceGroup(ObjectId id, Group group);
    /// The group directly around an object or a group; null at the top level or for an unknown id.
    [[nodiscard]] const GroupEntry* parentOf(ObjectId id) const;

    /// Calls `onItem(item)` or `onGroup(entry)` for what is directly in a group, or at the top
    /// level if that is null, from the back to the front.
    template <class OnItem, class OnGroup>
    void forEachMember(const GroupEntry* parent, const OnItem& onItem,
                       const OnGroup& onGroup) const {
        const std::span<const GroupEntry> rows = groups();
        std::size_t index = parent ? parent->first : 0;
        for (std::size_t row = parent ? parent - rows.data() + 1 : 0;
             row < (parent ? parent->nextRow : rows.size()); row = rows[row].nextRow) {
            for (; index < rows[row].first; ++index)
                onItem(m_items[index]);
            onGroup(rows[row]);
            index = rows[row].end;
        }
        for (; index < (parent ? parent->end : m_items.size()); ++index)
            onItem(m_items[index]);
    }

    [[nodiscard]] std::span<const Item> itemsIn(const GroupEntry& entry) const {
        return std::span(m_items).subspan(entry.first, entry.end - entry.first);
    }

    /// What is in a group, or at the top level if that is null.
    [[nodiscard]] Members tree(const GroupEntry* parent = nullptr) const;
    /// Replaces all objects and groups. Those whose id is 0 get a new one; no other may come twice.
    void setTree(Members members);

    /// An id that nothing here has had, and that the document will not give out again.
    ObjectId takeId() { return m_nextId++; }

    /// Whether both have the same ids in the same places, and the same groups, as far as that takes
    /// no time to tell.
    [[nodiscard]] bool sharesStructureWith(const Document& other) const {
        return m_slots == other.m_slots && m_groups == other.m_groups;
    }

private:
    /// Where an id stands: in the list of objects, or in the table of groups.
    struct Slot {
        ObjectId id = 0;
        ObjectId parent = kTopLevel;
        std::uint32_t index = 0;
        bool isGroup = false;
    };
    class Flattener;

    [[nodiscard]] const Slot* slotOf(ObjectId id) const;
    [[nodiscard]] Inherited imposedOn(ObjectId id) const;

    Rect m_page = kDefaultPage;
    Units m_units;
    Shared<Markup> m_markup;
    std::vector<GuideLine> m_guides;
    Warp m_warp;
    Morph m_morph;
    SolidModel m_solid;
    FontSettings m_font;
    std::vector<Item> m_items;
    // Copies share these two, which are null while empty.
    std::shared_ptr<const std::vector<GroupEntry>> m_groups;
    std::shared_ptr<std::vector<Slot>> m_slots; ///< In order of id.
    ObjectId m_nextId = 1;
};

/// The document with its objects and groups mapped. The page and all else stay.
Document transformed(Document document, const Affine& map);

/// Whether no clip, of the object's own or of a group around it, hides this point of it.
bool isRevealed(const Document& document, ObjectId id, Vec2 point);

/// The picture on a page of its size.
Document pictureDocument(const Picture& picture, std::string name = {});

std::size_t segmentCount(const Document& document);

/// A point on the outline of the object at `index` in a document's list.
struct DocumentPoint : PathPoint {
    std::size_t index = 0;
};

/// Asks every visible object in turn. For repeated queries use DocumentIndex.
std::optional<DocumentPoint> closestPointWithin(const Document& document, Vec2 query,
                                                double radius = kInfinity);

/// The smallest box around the visible objects' outlines and half their strokes, as far as they are
/// within their clips' boxes.
Rect contentBounds(const Document& document);

/// A page of whole pixels, which has an area even if the content has none.
Rect withMargin(const Rect& content, double margin);

/// A page from the origin, or from the content if that lies beyond it, with a margin.
Rect pageAround(const Rect& content);

/// The item with its outline's point at `grab` taken to `target`, holding its pins. A picture moves
/// as a whole.
Object dragged(const Item& item, const PathLocation& grab, Vec2 target, const DragOptions& options);

} // namespace tawami
