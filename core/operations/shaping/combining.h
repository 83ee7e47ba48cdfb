#pragma once

#include "core/geometry/box_tree.h"
#include "core/operations/shaping/operands.h"
#include "core/operations/structure/grouping.h"
#include "core/region/boolean.h"

namespace tawami {

/// Replaces the outermost parts with one object, which has the looks and the place of the
/// backmost. A group is one operand. Pictures stay as they are. Throws Cancelled.
Restructured withPartsCombined(Document document, const Parts& parts, BooleanOperation operation,
                               const Progress& progress = {});

/// Of what the two fill: one shape on the page of `first`, or none if nothing is left. Throws
/// Cancelled.
Document drawingsCombined(const Document& first, const Document& second, BooleanOperation operation,
                          const Progress& progress = {});

/// One object with all the contours of the objects, in the looks of the frontmost.
Restructured withPathsJoined(Document document, const ObjectSet& ids);

/// Each object becomes its separate pieces, and holes stay with their outlines.
Restructured withPathsBrokenApart(Document document, const ObjectSet& ids);

/// The regions into which objects divide each other. Open lines that have no fill only cut.
class Mosaic {
public:
    /// Throws Cancelled.
    Mosaic(const Document& document, const ObjectSet& ids, const Progress& progress = {});

    /// The region at a point, if the objects cover or enclose it.
    [[nodiscard]] std::optional<std::size_t> regionAt(Vec2 point) const;
    [[nodiscard]] const Path& outline(std::size_t region) const { return m_outlines[region]; }

    // These take the document that the mosaic was made from.

    /// Each covered region becomes an object, in the looks of the frontmost that covers it.
    [[nodiscard]] Restructured divided(Document document) const;

    /// Takes the regions out of their objects, and makes one object of them in the looks that the
    /// first one has.
    [[nodiscard]] Restructured merged(Document document,
                                      std::span<const std::size_t> regions) const;

    [[nodiscard]] Restructured without(Document document,
                                       std::span<const std::size_t> regions) const;

private:
    /// What is left of each object without the regions.
    [[nodiscard]] std::vector<Members> remainders(std::span<const std::size_t> regions) const;
    [[nodiscard]] Restructured replaced(Document document, std::vector<Members> replacements) const;

    std::vector<Item> m_items;
    Arrangement m_arrangement;
    std::vector<Path> m_outlines;
    BoxTree m_boxes;
};

/// Puts what `replace` gives in the place of each object, and selects all that. A new object or
/// group has the id 0.
Restructured withEachReplaced(Document document, const ObjectSet& ids,
                              const std::function<Members(const Item&)>& replace);

/// An object with another outline. It keeps its name, looks and character, and loses its pins and
/// source.
Object withOutline(const Object& object, Path outline);

} // namespace tawami
