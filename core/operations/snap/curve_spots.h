#pragma once

#include "core/geometry/bezier.h"

#include <optional>
#include <vector>

namespace tawami {

/// Where two curves cross near a point. Nothing where they only touch.
std::optional<Vec2> crossingNear(const Bezier& a, const Bezier& b, Vec2 near);

/// The points at which a line from `from` touches the curve, or meets it squarely.
std::vector<Vec2> tangentPoints(const Bezier& curve, Vec2 from);
std::vector<Vec2> normalPoints(const Bezier& curve, Vec2 from);

} // namespace tawami
