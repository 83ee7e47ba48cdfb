#pragma once

#include "core/raster/filters.h"

#include <numbers>

namespace tawami::trace_detail {

/// Measures from a point in the ink to its edge, to a fraction of a pixel.
class InkGauge {
public:
    /// The edge is where the coverage passes `level`, from 0 to 1.
    InkGauge(const Grid<std::uint8_t>& coverage, double level)
        : m_coverage(coverage), m_level(255 * level) {}

    /// The distance to the edge along a unit vector, but at most `limit`. It is 0 outside the ink.
    [[nodiscard]] double reach(Vec2 from, Vec2 direction, double limit) const {
        constexpr double kStep = 0.5;
        double last = excessAt(from);
        for (int step = 1; last > 0 && (step - 1) * kStep < limit; ++step) {
            const double next = excessAt(from + step * kStep * direction);
            if (next <= 0)
                return std::min(limit, kStep * (step - next / (next - last)));
            last = next;
        }
        return last > 0 ? limit : 0;
    }

    /// The radius of the largest disc about the point that fits in the ink, but at most `limit`.
    [[nodiscard]] double depth(Vec2 point, double limit) const {
        // The nearest edge is then overestimated by 1% at most.
        constexpr int kRays = 24;
        for (int ray = 0; ray < kRays; ++ray)
            limit = reach(point, unitVector(2 * std::numbers::pi * ray / kRays), limit);
        return limit;
    }

private:
    [[nodiscard]] double excessAt(Vec2 point) const {
        return bilinear(point,
                        [&](Pixel pixel) {
                            return m_coverage.contains(pixel) ? m_coverage[pixel] : 0;
                        }) -
               m_level;
    }

    const Grid<std::uint8_t>& m_coverage;
    double m_level;
};

} // namespace tawami::trace_detail
