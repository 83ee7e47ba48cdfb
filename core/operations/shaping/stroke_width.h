#pragma once

#include "core/model/style.h"

namespace tawami {

/// The stroke's full width at a share of its contour's length.
double widthAtShare(const Stroke& stroke, double share);

/// With this width at `place`, a share of the length. The change fades to nothing over `reach` each
/// way, which is a share too.
Stroke withWidthAt(Stroke stroke, double place, double width, double reach, bool isClosed);

enum class Taper : unsigned char { None, End, Start, Both, Middle };

WidthProfile profileOf(Taper taper);

/// Nothing for any other profile.
std::optional<Taper> taperOf(const WidthProfile& profile);

} // namespace tawami
