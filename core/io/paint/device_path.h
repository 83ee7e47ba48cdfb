#pragma once

#include "core/geometry/path.h"

#include <QPainterPath>

namespace tawami::paint {

/// The path in device pixels, true to a twentieth of one inside `area`. Outside it, segments become
/// chords, which does not change what a fill covers inside.
QPainterPath pathToFill(const Path& path, FillRule rule, const Affine& toDevice, const Rect& area);

/// The same with gaps in place of the chords.
QPainterPath pathToStroke(const Path& path, const Affine& toDevice, const Rect& area);

} // namespace tawami::paint
