#pragma once

#include <cmath>

namespace tawami::detail {

/// Geometry takes powers of coordinates, which must stay far from overflow.
inline constexpr double kLargestNumber = 1e15;

/// False for NaN too.
inline bool isReasonable(double value) {
    return std::abs(value) <= kLargestNumber;
}

} // namespace tawami::detail
