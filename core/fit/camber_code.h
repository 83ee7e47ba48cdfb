#pragma once

#include "core/geometry/path.h"

#include <cstdint>

namespace tawami {

/// Saito and Hosaka's compact form of an outline of lines and conics.
///
/// A conic is stored as its end and its camber vector, from the middle of its chord to its
/// shoulder, both rounded to multiples of `step`. Its tangent comes from the segment before. A
/// tangent is stored too at corners, and wherever rounding errors would otherwise build up, so the
/// decoded outline is within 2 · `step`. Throws std::invalid_argument for a higher degree.
std::vector<std::uint8_t> toCamberCode(const Path& path, double step);

/// Throws std::invalid_argument if the code is damaged.
Path fromCamberCode(std::span<const std::uint8_t> code);

/// The step whose rounding adds at most half of `tolerance` to a fit's error.
constexpr double camberStepFor(double tolerance) {
    return tolerance / 4;
}

} // namespace tawami
