#pragma once

#include "core/geometry/vec2.h"

#include <algorithm>
#include <limits>

namespace tawami {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// A closed, axis-aligned box. The default box is empty: it holds no point, not even the origin.
struct Rect {
    Vec2 min{kInfinity, kInfinity};
    Vec2 max{-kInfinity, -kInfinity};

    /// The box with these opposite corners, in either order.
    static constexpr Rect spanning(Vec2 a, Vec2 b) {
        return {{std::min(a.x, b.x), std::min(a.y, b.y)}, {std::max(a.x, b.x), std::max(a.y, b.y)}};
    }

    friend constexpr bool operator==(const Rect&, const Rect&) = default;

    [[nodiscard]] constexpr bool isEmpty() const { return min.x > max.x || min.y > max.y; }
    [[nodiscard]] constexpr Vec2 size() const { return isEmpty() ? Vec2{} : max - min; }
    [[nodiscard]] constexpr double width() const { return size().x; }
    [[nodiscard]] constexpr double height() const { return size().y; }
    [[nodiscard]] constexpr Vec2 centre() const { return 0.5 * (min + max); }

    /// The point at these fractions of the width and the height.
    [[nodiscard]] constexpr Vec2 at(Vec2 fraction) const {
        return {min.x + fraction.x * width(), min.y + fraction.y * height()};
    }

    [[nodiscard]] constexpr bool contains(Vec2 p) const {
        return min.x <= p.x && p.x <= max.x && min.y <= p.y && p.y <= max.y;
    }
    [[nodiscard]] constexpr bool contains(const Rect& other) const {
        return contains(other.min) && contains(other.max);
    }
    [[nodiscard]] constexpr bool intersects(const Rect& other) const {
        return !intersected(other).isEmpty();
    }
    [[nodiscard]] constexpr Rect intersected(const Rect& other) const {
        return {{std::max(min.x, other.min.x), std::max(min.y, other.min.y)},
                {std::min(max.x, other.max.x), std::min(max.y, other.max.y)}};
    }
    [[nodiscard]] constexpr Rect united(const Rect& other) const {
        return {{std::min(min.x, other.min.x), std::min(min.y, other.min.y)},
                {std::max(max.x, other.max.x), std::max(max.y, other.max.y)}};
    }
    [[nodiscard]] constexpr Rect inflated(double margin) const {
        return {min - Vec2{margin, margin}, max + Vec2{margin, margin}};
    }

    /// The smallest box with whole-number corners that holds this one.
    [[nodiscard]] Rect roundedOut() const {
        return {{std::floor(min.x), std::floor(min.y)}, {std::ceil(max.x), std::ceil(max.y)}};
    }

    /// Zero inside the box.
    [[nodiscard]] constexpr double squaredDistanceTo(Vec2 p) const {
        return squaredLength(Vec2{std::max(std::max(min.x - p.x, p.x - max.x), 0.0),
                                  std::max(std::max(min.y - p.y, p.y - max.y), 0.0)});
    }

    constexpr void include(const Rect& other) { *this = united(other); }
    constexpr void include(Vec2 p) { include(Rect{p, p}); }
};

} // namespace tawami
