#pragma once

#include "core/model/document.h"

namespace tawami {

// A morph as a row of shapes, with a step from each to the next.

std::vector<MorphEnd*> shapesOf(Morph& morph);
std::vector<const MorphEnd*> shapesOf(const Morph& morph);
std::size_t stepCountOf(const Morph& morph);

/// A shape, and the step that leaves it.
struct MorphKey {
    MorphEnd shape;
    ShapeTiming timing;
    StepSetUp setUp;
};

std::vector<MorphKey> keysOf(const Morph& morph);
/// A morph with even steps keeps them, unless the number of its shapes changes.
Morph withKeys(Morph morph, std::span<const MorphKey> keys);

/// One step as a morph of its own. A morph that lacks an end is its own step.
Morph stepOf(const Morph& morph, std::size_t step);
/// The morph with that step's shapes, guides and plan, and its options, as in `edited`.
Morph withStep(Morph morph, std::size_t step, Morph edited);

// A step between shapes that were not neighbours before starts without guides or a plan.

/// It is timed as the shape before it is.
Morph withShapeInserted(Morph morph, std::size_t place, MorphEnd shape);
Morph withShapeMoved(Morph morph, std::size_t from, std::size_t to);

/// Scaled and centred so that its own page lies in this one.
MorphEnd fittedTo(const MorphEnd& shape, const Rect& page);

/// Whether one page is so much smaller that its drawing would start in a corner of the other.
bool areOfUnlikeSize(const MorphEnd& one, const MorphEnd& other);

/// Whether it follows objects that the document still has.
bool isInDrawing(const MorphEnd& shape, const Document& document);

/// The shape as objects of the drawing, which it follows. If it has to be lent to the drawing for
/// that, any other that was lent is taken back.
Document withShapeAtHand(Document document, std::size_t shape);
/// Without the objects of the shape that was lent to it, which keeps them as they are.
Document withShapeTakenBack(Document document);
/// A copy follows the shape, and is the one at hand. Each of its metacircles comes from its own.
Document withShapeDuplicated(Document document, std::size_t shape);
/// If it was lent to the drawing, the next one takes its place there.
Document withoutShape(Document document, std::size_t shape);

} // namespace tawami
