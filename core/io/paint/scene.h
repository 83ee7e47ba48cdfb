#pragma once

#include "core/io/paint/surface.h"
#include "core/model/document.h"

#include <map>

namespace tawami::paint {

/// Paints objects and groups on a surface, with all their effects.
class Scene {
public:
    /// Which of a document's objects to paint; all if it is empty.
    using Choice = std::function<bool(const Item&)>;

    /// Only `area`, in device pixels, has to come out right.
    Scene(Surface& surface, const Affine& toDevice, const Rect& area);

    void paint(const Document& document, const Choice& choice = {}) const;
    void paint(const Item& item) const;

private:
    using Content = std::function<void(const Scene&)>;
    /// The tiles that have been painted, by their drawing and their size.
    using Tiles = std::map<std::tuple<const Document*, double, double>, QImage>;

    /// What is painted as one picture, and what is done to that.
    struct Composite {
        const Effects& effects;
        double opacity;
        /// Whether its parts may overlap or blend, so that they cannot be treated one by one.
        bool needsLayer;
        Rect bounds;
        std::span<const Item> items;
    };

    [[nodiscard]] Scene on(Surface& surface, const Affine& toDevice, const Rect& area) const;
    [[nodiscard]] QImage imageOf(Vec2 size, const Affine& toImage, const Content& content) const;

    void paintMembers(const Document& document, const GroupEntry* parent,
                      const Choice& choice) const;
    void paintGroup(const Document& document, const GroupEntry& entry, const Choice& choice) const;
    void paintComposite(const Composite& composite, const Content& content) const;
    void paintClipped(const Clip* clip, const Surface::Painting& paint) const;
    void paintMasked(const SoftMask* mask, const Surface::Painting& paint) const;
    void paintFiltered(const Filter& filter, std::span<const Item> items,
                       const Content& content) const;

    void paintShape(const Item& item) const;
    void paintCurve(const Item& item) const;
    void paintStroke(const Item& item) const;
    /// Calls `use` unless there is nothing to paint with.
    void withBrush(const Paint& paint, const Shared<Pattern>& pattern,
                   const std::function<void(const Brush&)>& use) const;
    [[nodiscard]] Texture textureOf(const Picture& picture) const;
    [[nodiscard]] Texture textureOf(const Pattern& pattern) const;

    Surface* m_surface;
    Affine m_toDevice;
    Rect m_area;
    /// A box in the document outside which nothing can show.
    Rect m_visible;
    std::shared_ptr<Tiles> m_tiles;
};

} // namespace tawami::paint
