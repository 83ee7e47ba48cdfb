#pragma once

#include "core/font/font.h"
#include "core/geometry/closest_point.h"
#include "core/model/morph.h"
#include "core/model/solid_model.h"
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

/// A drawing: objects on a page, from the back to the front. Copying it copies no geometry.
class Document {
public:
    static constexpr Rect kDefaultPage{{0, 0}, {800, 600}};

    friend bool operator==(const Document& a, const Document& b) {
        return a.m_page == b.m_page && a.m_warp == b.m_warp && a.m_morph == b.m_morph &&
               a.m_font == b.m_font && a.m_solid == b.m_solid && a.m_items == b.m_items;
    }

    /// The area that is exported. Objects may lie outside it.
    [[nodiscard]] const Rect& page() const { return m_page; }
    void setPage(const Rect& page) { m_page = page; }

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
    /// For reordering and removing; new objects come through `add`.
    void setItems(std::vector<Item> items) { m_items = std::move(items); }

    /// Puts an object in front of the others.
    ObjectId add(Object object);
    /// Null if there is no such object.
    [[nodiscard]] const Item* find(ObjectId id) const;
    /// These throw std::out_of_range if there is no such object.
    [[nodiscard]] std::size_t indexOf(ObjectId id) const;
    [[nodiscard]] const Item& at(ObjectId id) const { return m_items[indexOf(id)]; }
    void replace(ObjectId id, Object object) { m_items[indexOf(id)] = {id, std::move(object)}; }

private:
    Rect m_page = kDefaultPage;
    Warp m_warp;
    Morph m_morph;
    SolidModel m_solid;
    FontSettings m_font;
    std::vector<Item> m_items;
    ObjectId m_nextId = 1;
};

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

/// The smallest box around the visible objects' outlines and half their strokes.
Rect contentBounds(const Document& document);

/// A page of whole pixels, which has an area even if the content has none.
Rect withMargin(const Rect& content, double margin);

/// A page from the origin, or from the content if that lies beyond it, with a margin.
Rect pageAround(const Rect& content);

/// The item with its outline's point at `grab` taken to `target`, holding its pins. A picture moves
/// as a whole.
Object dragged(const Item& item, const PathLocation& grab, Vec2 target, const DragOptions& options);

} // namespace tawami
