#pragma once

#include "core/geometry/vec2.h"

namespace tawami {

/// A point or a displacement in space. x and y are those of a cross section, and z is its height.
struct Vec3 {
    double x = 0;
    double y = 0;
    double z = 0;

    constexpr Vec3() = default;
    constexpr Vec3(double atX, double atY, double atZ) : x(atX), y(atY), z(atZ) {}
    constexpr Vec3(Vec2 inPlane, double height) : x(inPlane.x), y(inPlane.y), z(height) {}

    friend constexpr bool operator==(Vec3, Vec3) = default;
    friend constexpr Vec3 operator+(Vec3 a, Vec3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
    friend constexpr Vec3 operator-(Vec3 a, Vec3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
    friend constexpr Vec3 operator*(double s, Vec3 a) { return {s * a.x, s * a.y, s * a.z}; }
    constexpr Vec3& operator+=(Vec3 other) { return *this = *this + other; }

    [[nodiscard]] constexpr Vec2 inPlane() const { return {x, y}; }
};

constexpr double dot(Vec3 a, Vec3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

constexpr Vec3 cross(Vec3 a, Vec3 b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

constexpr double squaredLength(Vec3 v) {
    return dot(v, v);
}

inline double length(Vec3 v) {
    return std::sqrt(squaredLength(v));
}

/// The zero vector stays zero.
inline Vec3 normalized(Vec3 v) {
    const double size = length(v);
    return size > 0 ? 1 / size * v : Vec3{};
}

} // namespace tawami
