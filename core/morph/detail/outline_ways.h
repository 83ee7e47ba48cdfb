#pragma once

#include "core/morph/detail/scene.h"

namespace tawami::morph_detail {

/// Ways in which each point of one outline goes to a point of the other, the likeliest first:
/// turning as a copy, swinging, or straight. They have no looks yet. With `isMinor` there may be
/// just one.
std::vector<Way> outlineWays(const MorphPiece& from, const MorphPiece& to, const Scene& scene,
                             const Rect& page, bool isMinor);

} // namespace tawami::morph_detail
