#pragma once

#include "core/solid/solid.h"

namespace tawami {

struct MeasuredPoint {
    Vec3 point;
    /// The file says that another outline begins here.
    bool startsOutline = false;
};

/// Sorts points, which go round each outline in order, into sections by their heights.
///
/// The rules are heuristics. An outline ends where the next point says so, where it repeats its
/// first point, or where it has come back near that and the next point is far away. Throws
/// std::invalid_argument, which names the section, for one that stops far from its start, and as
/// `checkSections` does.
std::vector<CrossSection> sectionsOf(std::span<const MeasuredPoint> points);

} // namespace tawami
