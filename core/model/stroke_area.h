#pragma once

#include "core/base/progress.h"
#include "core/model/style.h"

namespace tawami {

/// Whether the stroke lies to one side of this outline, which takes an even one on closed contours.
bool isOneSided(const Path& outline, const Stroke& stroke);

/// The area that the style's stroke paints, with its stretch, its side and its varying width.
/// Throws as for a Pen.
Path strokeAreaOf(const Path& outline, const Style& style, const Progress& progress = {});

} // namespace tawami
