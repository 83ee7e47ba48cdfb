#pragma once

#include "core/geometry/vec2.h"

#include <array>

namespace tawami::geometry_detail {

inline constexpr int kLaneParts = 8;
inline constexpr std::size_t kLaneBlockSize = 64;
inline constexpr double kUnsettled = -1;

/// A cubic that starts at the origin and is about 1 across, prepared for many queries.
struct LaneCubic {
    /// Only its sign matters, so it is scaled until its largest term is 1.
    struct Coefficient {
        float constant = 1;
        float perX = 0;
        float perY = 0;
    };

    /// Of u, u² and u³.
    std::array<Vec2, 3> powers;
    /// The Bernstein coefficients of g on each of some equal parts. They are linear in the query.
    std::array<std::array<Coefficient, 6>, kLaneParts> slopes{};
};

struct LaneBlock {
    std::array<double, kLaneBlockSize> x;
    std::array<double, kLaneBlockSize> y;
    std::array<double, kLaneBlockSize> u;
};

/// Fills in each u, without a branch. It is kUnsettled wherever the signs of g do not prove that
/// every minimum was found, or Newton's method did not converge.
void solveLanes(const LaneCubic& cubic, LaneBlock& block);

} // namespace tawami::geometry_detail
