#pragma once

#include "widgets/canvas/tool.h"

namespace tawami {

/// The curve point that a press would take: a node if the pointer is on one.
std::optional<ObjectPoint> pickCurve(const Editor& editor, const Pointer& pointer, double radius);

/// A gesture that stretches a box from the pointer, and hands it to `finish`.
Gesture rubberBand(const Pointer& start, const std::function<void(const Rect&)>& finish);

/// Selects an object or a group, or nothing. Shift adds it or takes it away.
void selectPart(Editor& editor, std::optional<ObjectId> id, const Pointer& pointer);

/// The same for the object under the pointer, in whatever group it is.
void selectAt(Editor& editor, const Pointer& pointer);

/// Selects by a click, or by a box around several objects.
Gesture selecting(Editor& editor, const Pointer& start);

/// Only the identity if there is none.
std::vector<Affine> mapsOf(const std::optional<Symmetry>& symmetry);

/// The style of something just drawn, with a line about two screen pixels wide.
Style freshStyle(bool isClosed, double pixel);

} // namespace tawami
