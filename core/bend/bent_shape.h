#pragma once

#include "core/geometry/path.h"

#include <optional>

namespace tawami {

/// Lengths are in the path's own units.
struct BendOptions {
    FillRule rule = FillRule::NonZero;
    /// How far through the shape the bend is felt. By default, to the root of the grabbed limb.
    std::optional<double> reach;
    /// Points of the shape that stay still.
    std::vector<Vec2> pins;
    /// How closely the new curves follow the bend. By default, about 1/2000 of the reach.
    std::optional<double> tolerance;
};

/// The filled shape with its point at `grab` taken to `target`, as a limb bends: it keeps its
/// thickness and area as far as it can. Segments beyond the reach are the same, bit for bit.
///
/// Nothing if `grab` is outside the shape or is pinned, or the shape has no extent. Throws
/// std::invalid_argument for a number that is not finite, or a reach or tolerance that is not
/// positive.
std::optional<Path> bendShape(const Path& shape, Vec2 grab, Vec2 target,
                              const BendOptions& options = {});

} // namespace tawami
