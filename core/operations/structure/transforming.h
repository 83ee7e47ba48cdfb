#pragma once

#include "core/operations/structure/grouping.h"

namespace tawami {

/// What grows and shrinks with a shape.
struct ResizeOptions {
    bool scalesStrokes = true;
    /// Those of live rectangles.
    bool scalesCorners = false;
};

/// As `withPartsTransformed`, for an edit by hand: each part also keeps track of how far it has
/// been turned.
Document withPartsResized(Document document, const Parts& parts, const Affine& map,
                          const ResizeOptions& options);

/// Puts a copy of each outermost part just in front of it. The parts of the result are the copies.
Restructured withPartsDuplicated(Document document, const Parts& parts);

/// Each contour runs the other way, so that arrowheads and tapers change ends.
Document withPathsReversed(Document document, const ObjectSet& ids);

/// A box that is turned with what it holds.
struct TurnedBox {
    /// In the space that `angle` turns about the document's origin.
    Rect box;
    double angle = 0;

    [[nodiscard]] Affine toDocument() const { return Affine::rotation(angle); }
    [[nodiscard]] Affine fromDocument() const { return Affine::rotation(-angle); }
    [[nodiscard]] Vec2 at(Vec2 fraction) const { return toDocument().map(box.at(fraction)); }
    /// The map that does in the document what `own` does in the box's space.
    [[nodiscard]] Affine applying(const Affine& own) const {
        return angle == 0 ? own : toDocument() * own * fromDocument();
    }
};

/// The box of an object or a group along its own axes.
TurnedBox ownBoxOf(const Document& document, ObjectId id);

} // namespace tawami
