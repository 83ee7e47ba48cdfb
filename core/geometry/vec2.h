#pragma once

#include <algorithm>
#include <cmath>

namespace tawami {

/// A point or a displacement, in document pixels. y points down.
struct Vec2 {
    double x = 0;
    double y = 0;

    friend constexpr bool operator==(Vec2, Vec2) = default;
    friend constexpr Vec2 operator+(Vec2 a, Vec2 b) { return {a.x + b.x, a.y + b.y}; }
    friend constexpr Vec2 operator-(Vec2 a, Vec2 b) { return {a.x - b.x, a.y - b.y}; }
    friend constexpr Vec2 operator-(Vec2 a) { return {-a.x, -a.y}; }
    friend constexpr Vec2 operator*(double s, Vec2 a) { return {s * a.x, s * a.y}; }
    friend constexpr Vec2 operator/(Vec2 a, double s) { return {a.x / s, a.y / s}; }
    constexpr Vec2& operator+=(Vec2 other) { return *this = *this + other; }
    constexpr Vec2& operator-=(Vec2 other) { return *this = *this - other; }
};

constexpr double dot(Vec2 a, Vec2 b) {
    return a.x * b.x + a.y * b.y;
}

/// Positive when `b` lies clockwise of `a` on screen.
constexpr double cross(Vec2 a, Vec2 b) {
    return a.x * b.y - a.y * b.x;
}

constexpr double squaredLength(Vec2 v) {
    return dot(v, v);
}

inline double length(Vec2 v) {
    return std::sqrt(squaredLength(v));
}

inline double distance(Vec2 a, Vec2 b) {
    return length(a - b);
}

/// The unit vector along `v`. The zero vector stays zero.
inline Vec2 normalized(Vec2 v) {
    const double size = length(v);
    return size > 0 ? v / size : Vec2{};
}

/// `v` turned a quarter clockwise on screen.
constexpr Vec2 perpendicular(Vec2 v) {
    return {-v.y, v.x};
}

/// The unit vector at `radians` clockwise from the x axis.
inline Vec2 unitVector(double radians) {
    return {std::cos(radians), std::sin(radians)};
}

/// The turn from `a` to `b` in radians, in [-π, π], positive clockwise on screen.
inline double angleBetween(Vec2 a, Vec2 b) {
    return std::atan2(cross(a, b), dot(a, b));
}

/// Exactly `a` at 0 and exactly `b` at 1.
constexpr Vec2 lerp(Vec2 a, Vec2 b, double t) {
    return (1 - t) * a + t * b;
}

/// The point between `a` and `b` that is nearest to `query`.
constexpr Vec2 nearestOnChord(Vec2 a, Vec2 b, Vec2 query) {
    const double size = squaredLength(b - a);
    return size > 0 ? a + std::clamp(dot(query - a, b - a) / size, 0.0, 1.0) * (b - a) : a;
}

} // namespace tawami
