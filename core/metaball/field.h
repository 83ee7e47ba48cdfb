#pragma once

#include "core/geometry/vec3.h"

#include <vector>

namespace tawami {

// Wyvill's field, for circles and for balls. A `Ball` has a centre, a radius and a density.

inline constexpr double kUsualThreshold = 0.5;

constexpr double wyvillPolynomial(double s) {
    return 1 + s * (-22.0 / 9 + s * (17.0 / 9 - 4.0 / 9 * s));
}

/// The falloff, for s = r² / R².
constexpr double wyvillField(double s) {
    return s < 1 ? wyvillPolynomial(s) : 0;
}

/// Its derivative by s.
constexpr double wyvillSlope(double s) {
    return s < 1 ? (-22 + s * (34 - 12 * s)) / 9 : 0;
}

template <class Point>
struct FieldSample {
    double value = 0;
    Point gradient;
};

template <class Ball>
using PointOf = decltype(Ball::centre);

template <class Ball>
FieldSample<PointOf<Ball>> sampleField(const std::vector<Ball>& balls, PointOf<Ball> point) {
    FieldSample<PointOf<Ball>> sum;
    for (const Ball& ball : balls) {
        const PointOf<Ball> offset = point - ball.centre;
        if (const double squaredRadius = ball.radius * ball.radius;
            squaredLength(offset) < squaredRadius) {
            const double s = squaredLength(offset) / squaredRadius;
            sum.value += ball.density * wyvillField(s);
            sum.gradient += 2 * ball.density * wyvillSlope(s) / squaredRadius * offset;
        }
    }
    return sum;
}

struct Metaball {
    Vec3 centre;
    /// Where the field ends.
    double radius = 1;
    double density = 1;

    friend bool operator==(const Metaball&, const Metaball&) = default;
};

} // namespace tawami
