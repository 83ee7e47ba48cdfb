#pragma once

#include "core/morph/rings.h"

namespace tawami {

// Following the outlines of a shape that is known only frame by frame.

/// The contours of a path of polygons, without those that are smaller than `least` across.
std::vector<Ring> ringsOf(const Path& polygons, double least);

/// Puts each of `rings` at the place of the one in `before` that it goes on from. Returns false,
/// and leaves them as they are, if a piece or a hole has come or gone.
bool orderAs(const std::vector<Ring>& before, std::vector<Ring>& rings);

/// One ring in several frames, each with as many points, about `step` apart, which follow its
/// features.
std::vector<Ring> tracked(const std::vector<Ring>& frames, double step);

/// Whether the ring that is `along` the way between two tracked ones lies on a third.
bool passesFor(const std::array<std::span<const Vec2>, 2>& ends, double along, const Ring& ring,
               double tolerance);

} // namespace tawami
