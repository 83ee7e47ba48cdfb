#pragma once

#include "core/trace/detail/lines/ink_gauge.h"
#include "core/trace/detail/lines/skeleton.h"

namespace tawami::trace_detail {

/// A part of a line that stands clear of all others, so that its middle is known.
struct Stretch {
    /// About a pixel apart.
    std::vector<Vec2> points;
    /// Half its width.
    double radius = 0;
    /// The tangles at its two ends.
    std::array<int, 2> tangles{};
};

/// Where stretches end, turn sharply or meet, and the middle of the ink says little about the pen.
struct Tangle {
    /// Its part of the skeleton.
    std::vector<Pixel> pixels;
    /// The ends of the skeleton that are too short to be stretches.
    std::vector<Vec2> tips;
    /// The centre and the radius of the largest disc in it.
    Vec2 centre;
    double depth = 0;
    /// It is too wide to be where lines overlap.
    bool isFilled = false;
};

struct LineParts {
    std::vector<Stretch> stretches;
    std::vector<Tangle> tangles;
    /// Of most of the lines; 0 if there is none.
    double usualRadius = 0;
};

/// `roughness` is how far the edges scatter, in pixels.
LineParts partsOfLines(const Skeleton& skeleton, const Field& depths, const InkGauge& gauge,
                       double roughness);

} // namespace tawami::trace_detail
