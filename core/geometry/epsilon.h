#pragma once

#include <numbers>

namespace tawami {

/// Curve parameters closer than this are the same parameter.
inline constexpr double kParameterEpsilon = 1e-9;

/// Points closer than this, in pixels, are the same point.
inline constexpr double kDistanceEpsilon = 1e-9;

constexpr double radiansFromDegrees(double degrees) {
    return degrees * std::numbers::pi / 180;
}

/// A join that turns by less than this is smooth. Files round their coordinates, so a join that
/// was drawn smooth seldom arrives exact.
inline constexpr double kSmoothAngle = radiansFromDegrees(1.5);

} // namespace tawami
