#pragma once

#include "core/raster/borders.h"

namespace tawami::trace_detail {

/// Where on a crack the coverage passes `level`. `coverageOf` takes a grid's value to 0 to 1.
template <class T, class CoverageOf>
Vec2 edgePoint(const Grid<T>& grid, const CoverageOf& coverageOf, Crack crack, double level) {
    const Pixel out{crack.outside.x - crack.inside.x, crack.outside.y - crack.inside.y};
    const Pixel deep{crack.inside.x - out.x, crack.inside.y - out.y};
    const Pixel far = crack.outside + out;
    double t = 0.5;
    if (grid.contains(crack.outside)) {
        const double inner = coverageOf(grid[crack.inside]);
        const double outer = coverageOf(grid[crack.outside]);
        if (inner > outer)
            t = (inner - level) / (inner - outer);
        // Across a crisp edge the ink in four pixels tells its place exactly, where interpolating
        // is off by up to a twelfth of a pixel.
        constexpr double kCrisp = 0.1;
        if (level == 0.5 && grid.contains(deep) && grid.contains(far)) {
            const double missing = 1 - coverageOf(grid[deep]);
            const double spilt = coverageOf(grid[far]);
            if (missing + spilt < kCrisp)
                t = inner + outer + spilt - missing - 0.5;
        }
    }
    // Off the pixels' centres, the two sides of a hairline never meet.
    constexpr double kMargin = 0.02;
    return lerp(centreOf(crack.inside), centreOf(crack.outside),
                std::clamp(t, kMargin, 1 - kMargin));
}

} // namespace tawami::trace_detail
