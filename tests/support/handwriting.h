#pragma once

#include "core/stroke/pen_stroke.h"
#include "tests/support/random.h"

namespace tawami::test {

/// Loops across the page at an uneven speed, with jitter in place and time, and varying pressure.
inline PenStroke handwriting(int samples, unsigned seed = 1) {
    Random random(seed);
    PenStroke stroke{.hasTimes = true, .hasPressure = true};
    double time = 0;
    for (int i = 0; i < samples; ++i) {
        const double phase = 9 * time + 0.6 * std::sin(5 * time + seed);
        const Vec2 point{14 * phase + 30 * std::sin(phase),
                         100 + (40 + 15 * std::sin(0.37 * phase)) * std::cos(phase)};
        stroke.samples.push_back({point + Vec2{random.normal(0.3), random.normal(0.3)}, time,
                                  0.6 + 0.35 * std::sin(phase)});
        time += random.number(0.005, 0.011);
    }
    return stroke;
}

/// Example 1 of Ichida, Yoshimoto and Kiyono, for s from 0.02 to 1.
inline Vec2 ichidaCurve(double s) {
    return {s * (5 + s * (-11.5 + 7.5 * s)), s * (2 + s * (-1 - 0.67 * s))};
}

inline std::vector<Vec2> ichidaSamples(unsigned seed) {
    const double deviation = std::sqrt(0.001);
    Random random(seed);
    std::vector<Vec2> points(50);
    for (int j = 0; j < 50; ++j)
        points[j] =
            ichidaCurve(0.02 * (j + 1)) + Vec2{random.normal(deviation), random.normal(deviation)};
    return points;
}

} // namespace tawami::test
