#pragma once

#include "core/base/progress.h"
#include "core/geometry/vec2.h"

#include <compare>
#include <cstdint>
#include <span>
#include <vector>

namespace tawami::region_detail {

/// Coordinates stay below this, so that a cross product of differences fits in 64 bits.
inline constexpr std::int64_t kLatticeSize = std::int64_t{1} << 29;

/// Holds the product of three coordinates.
__extension__ using WideInteger = __int128;

struct LatticePoint {
    std::int64_t x = 0;
    std::int64_t y = 0;

    friend auto operator<=>(LatticePoint, LatticePoint) = default;
    friend LatticePoint operator-(LatticePoint a, LatticePoint b) { return {a.x - b.x, a.y - b.y}; }
    friend std::int64_t cross(LatticePoint a, LatticePoint b) { return a.x * b.y - a.y * b.x; }
    friend std::int64_t dot(LatticePoint a, LatticePoint b) { return a.x * b.x + a.y * b.y; }

    [[nodiscard]] Vec2 toVec2() const { return {static_cast<double>(x), static_cast<double>(y)}; }
};

struct LatticeLine {
    LatticePoint start;
    LatticePoint end;
};

/// A part of one of the lines, between two vertices, in that line's direction.
struct Fragment {
    std::size_t start = 0;
    std::size_t end = 0;
    std::size_t line = 0;
};

struct SnappedLines {
    /// Sorted by x and then by y.
    std::vector<LatticePoint> vertices;
    /// In order of their lines, and along each.
    std::vector<Fragment> fragments;
};

/// Hobby's snap rounding. Each line is led through the centre of every unit square that it enters
/// and that holds an end or a crossing. Any two fragments then have the same ends, or meet at most
/// at an end, and the arithmetic is exact, so no input can upset it.
SnappedLines snapRounded(std::span<const LatticeLine> lines, const Progress& progress);

} // namespace tawami::region_detail
