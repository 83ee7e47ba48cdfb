#pragma once

#include "core/base/memory.h"
#include "core/geometry/vec2.h"

#include <cstdint>
#include <span>
#include <vector>

namespace tawami {

/// A pixel's column and row. Pixel (x, y) covers [x, x + 1] × [y, y + 1].
struct Pixel {
    int x = 0;
    int y = 0;

    friend constexpr bool operator==(Pixel, Pixel) = default;
    friend constexpr Pixel operator+(Pixel a, Pixel b) { return {a.x + b.x, a.y + b.y}; }
};

constexpr Vec2 centreOf(Pixel pixel) {
    return {pixel.x + 0.5, pixel.y + 0.5};
}

/// One value for each pixel of a picture, row by row.
template <class T>
class Grid {
public:
    Grid() = default;
    Grid(int width, int height, T value = {}) : m_width(width), m_height(height) {
        const std::size_t count = static_cast<std::size_t>(width) * height;
        m_values.reserve(count);
        adviseLargePages(m_values.data(), count * sizeof(T));
        m_values.resize(count, value);
    }

    friend bool operator==(const Grid&, const Grid&) = default;

    [[nodiscard]] int width() const { return m_width; }
    [[nodiscard]] int height() const { return m_height; }
    [[nodiscard]] bool contains(Pixel p) const {
        return p.x >= 0 && p.y >= 0 && p.x < m_width && p.y < m_height;
    }

    T& operator[](Pixel p) { return m_values[offset(p)]; }
    const T& operator[](Pixel p) const { return m_values[offset(p)]; }
    [[nodiscard]] std::span<T> row(int y) { return values().subspan(offset({0, y}), m_width); }
    [[nodiscard]] std::span<const T> row(int y) const {
        return values().subspan(offset({0, y}), m_width);
    }
    [[nodiscard]] std::span<T> values() { return m_values; }
    [[nodiscard]] std::span<const T> values() const { return m_values; }

private:
    [[nodiscard]] std::size_t offset(Pixel p) const {
        return static_cast<std::size_t>(p.y) * m_width + p.x;
    }

    int m_width = 0;
    int m_height = 0;
    std::vector<T> m_values;
};

/// 1 inside a shape and 0 outside.
using Mask = Grid<std::uint8_t>;

} // namespace tawami
