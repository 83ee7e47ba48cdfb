#include "core/warp/picture_mesh.h"

#include "core/base/parallel.h"

#include <array>
#include <bit>
#include <stdexcept>

namespace tawami {

namespace {

/// A pixel with each channel in sixteen bits of its own, so that all four are scaled at once.
using Spread = std::uint64_t;
constexpr Spread kChannels = 0x00ff00ff00ff00ff;

Spread spread(std::uint32_t pixel) {
    return (pixel | (Spread{pixel} << 24)) & kChannels;
}

std::uint32_t packed(Spread value) {
    return static_cast<std::uint32_t>(value | (value >> 24));
}

/// `t` is out of 256.
Spread mixed(Spread a, Spread b, Spread t) {
    return ((a * (256 - t) + b * t + 0x0080008000800080) >> 8) & kChannels;
}

/// Bilinear, with nothing beyond the picture's edge.
Spread sampleAt(const Bitmap& source, Vec2 at) {
    // The offset keeps the coordinates positive, so that truncating rounds them.
    constexpr int kOffset = 64;
    const auto x = static_cast<std::int64_t>(256 * at.x + (256 * kOffset - 127.5));
    const auto y = static_cast<std::int64_t>(256 * at.y + (256 * kOffset - 127.5));
    const Pixel corner{static_cast<int>(x >> 8) - kOffset, static_cast<int>(y >> 8) - kOffset};
    const auto blend = [&](const auto& read) {
        return mixed(mixed(read(0, 0), read(1, 0), x & 255), mixed(read(0, 1), read(1, 1), x & 255),
                     y & 255);
    };
    if (source.contains(corner) && source.contains(corner + Pixel{1, 1})) [[likely]]
        return blend([&](int dx, int dy) { return spread(source[corner + Pixel{dx, dy}]); });
    return blend([&](int dx, int dy) {
        return source.contains(corner + Pixel{dx, dy}) ? spread(source[corner + Pixel{dx, dy}]) : 0;
    });
}

/// Averages over the part of the source that one target pixel covers.
class Footprint {
public:
    explicit Footprint(const Affine& toSource)
        : m_across(tapsFor(toSource.xAxis)), m_down(tapsFor(toSource.yAxis)),
          m_xStep(toSource.xAxis / m_across), m_yStep(toSource.yAxis / m_down) {}

    [[nodiscard]] Spread around(const Bitmap& source, Vec2 centre) const {
        if (m_across * m_down == 1)
            return sampleAt(source, centre);
        const Vec2 first = centre - 0.5 * (m_across - 1) * m_xStep - 0.5 * (m_down - 1) * m_yStep;
        Spread sum = 0;
        for (int j = 0; j < m_down; ++j) {
            for (int i = 0; i < m_across; ++i)
                sum += sampleAt(source, first + i * m_xStep + j * m_yStep);
        }
        // The counts are powers of two.
        const auto taps = static_cast<unsigned>(m_across * m_down);
        return ((sum + taps / 2 * Spread{0x0001000100010001}) >> std::countr_zero(taps)) &
               kChannels;
    }

private:
    static int tapsFor(Vec2 step) {
        constexpr int kMostTaps = 16;
        constexpr double kWidestTap = 1.4;
        int taps = 1;
        while (taps < kMostTaps && squaredLength(step) > kWidestTap * kWidestTap * taps * taps)
            taps *= 2;
        return taps;
    }

    int m_across;
    int m_down;
    Vec2 m_xStep;
    Vec2 m_yStep;
};

int firstCentreFrom(double coordinate) {
    // std::ceil is a library call without SSE 4.
    const double least = coordinate - 0.5;
    const int whole = static_cast<int>(least);
    return whole < least ? whole + 1 : whole;
}

/// Draws the rows from `top` up to `bottom`. An edge is always followed downwards, so the triangles
/// on its two sides agree on it to the last bit.
void drawTriangle(const Bitmap& source, const std::array<Vec2, 3>& from, std::array<Vec2, 3> to,
                  int top, int bottom, Bitmap& target) {
    const auto inverse = Affine{to[1] - to[0], to[2] - to[0], to[0]}.inverse();
    if (!inverse)
        return;
    const Affine toSource = Affine{from[1] - from[0], from[2] - from[0], from[0]} * *inverse;
    const Footprint footprint(toSource);
    std::ranges::sort(to, {}, &Vec2::y);
    const auto slopeOf = [&](int a, int b) { return (to[b].x - to[a].x) / (to[b].y - to[a].y); };
    const std::array slopes{slopeOf(0, 1), slopeOf(1, 2), slopeOf(0, 2)};
    for (int y = std::max(firstCentreFrom(to[0].y), top),
             end = std::min(firstCentreFrom(to[2].y), bottom);
         y < end; ++y) {
        const double centre = y + 0.5;
        const int half = centre < to[1].y ? 0 : 1;
        const double a = to[0].x + (centre - to[0].y) * slopes[2];
        const double b = to[half].x + (centre - to[half].y) * slopes[half];
        const int left = std::max(firstCentreFrom(std::min(a, b)), 0);
        const int right = std::min(firstCentreFrom(std::max(a, b)), target.width());
        std::uint32_t* row = target.row(y).data();
        Vec2 at = toSource.map({left + 0.5, centre});
        for (int x = left; x < right; ++x, at += toSource.xAxis) {
            const Spread colour = footprint.around(source, at);
            // Where the mesh folds over itself, the later layer lies on top.
            row[x] = row[x] == 0
                         ? packed(colour)
                         : packed(colour +
                                  (((spread(row[x]) * (255 - (colour >> 48))) >> 8) & kChannels));
        }
    }
}

} // namespace

int meshCellFor(const Picture& picture, double vertices) {
    const double pixels = picture.area().width() * picture.area().height();
    return std::max(1, static_cast<int>(std::lround(std::sqrt(pixels / vertices))));
}

// The mesh reaches a pixel beyond the picture, where its edge fades out.
PictureMesh::PictureMesh(Picture picture, int cell, std::vector<Vec2>& points)
    : m_picture(std::move(picture)), m_cell(cell),
      m_columns((m_picture.pixels->width() + 1) / cell + 2),
      m_rows((m_picture.pixels->height() + 1) / cell + 2), m_first(points.size()) {
    for (int row = 0; row < m_rows; ++row) {
        for (int column = 0; column < m_columns; ++column)
            points.push_back(m_picture.toDocument.map(restVertex(column, row)));
    }
}

Vec2 PictureMesh::restVertex(int column, int row) const {
    return {std::min(column * m_cell - 1.0, m_picture.pixels->width() + 1.0),
            std::min(row * m_cell - 1.0, m_picture.pixels->height() + 1.0)};
}

Picture PictureMesh::through(std::span<const Vec2> points, double resolution) const {
    constexpr double kMostPixels = 300e6;
    // As libpng has it.
    constexpr double kLongestSide = 1e6;
    // The new pixels line up with the old, so what does not move is not blurred.
    const Affine grid = m_picture.toDocument * Affine::scaling(1 / resolution);
    const Affine toGrid = grid.inverse().value_or(Affine{});
    Rect box;
    for (const Vec2 point : points.subspan(m_first, static_cast<std::size_t>(m_columns) * m_rows))
        box.include(toGrid.map(point));
    box = box.roundedOut();
    if (!((box.width() + 1) * (box.height() + 1) <= kMostPixels))
        throw std::length_error("the warped picture would have more than 300 million pixels");
    if (std::max(box.width(), box.height()) > kLongestSide)
        throw std::length_error("the warped picture would be more than a million pixels long");
    Bitmap target(std::max(static_cast<int>(box.width()), 1),
                  std::max(static_cast<int>(box.height()), 1));
    draw(points, Affine::translation(-box.min) * toGrid, target);
    return {std::make_shared<Bitmap>(std::move(target)), grid * Affine::translation(box.min)};
}

void PictureMesh::draw(std::span<const Vec2> points, const Affine& toTarget, Bitmap& target) const {
    constexpr int kBand = 32;
    // So that rows and columns fit an int.
    constexpr double kFarthest = 1e9;
    std::vector<Vec2> vertices(static_cast<std::size_t>(m_columns) * m_rows);
    for (std::size_t i = 0; i < vertices.size(); ++i) {
        const Vec2 point = toTarget.map(points[m_first + i]);
        vertices[i] = {std::clamp(point.x, -kFarthest, kFarthest),
                       std::clamp(point.y, -kFarthest, kFarthest)};
    }
    std::vector<std::vector<int>> bands((target.height() + kBand - 1) / kBand);
    for (int corner = 0; corner < (m_rows - 1) * m_columns; ++corner) {
        if (corner % m_columns == m_columns - 1)
            continue;
        const auto [top, bottom] =
            std::minmax({vertices[corner].y, vertices[corner + 1].y, vertices[corner + m_columns].y,
                         vertices[corner + m_columns + 1].y});
        for (int band = std::max(static_cast<int>(top), 0) / kBand;
             band <= std::min(static_cast<int>(bottom), target.height() - 1) / kBand; ++band)
            bands[band].push_back(corner);
    }
    parallelFor(bands.size(), [&](std::size_t band) {
        const int top = static_cast<int>(band) * kBand;
        for (const int corner : bands[band]) {
            const int column = corner % m_columns;
            const int row = corner / m_columns;
            for (const int side : {0, 1}) {
                drawTriangle(*m_picture.pixels,
                             {restVertex(column, row), restVertex(column + side, row + 1 - side),
                              restVertex(column + 1, row + 1)},
                             {vertices[corner], vertices[corner + (side == 1 ? 1 : m_columns)],
                              vertices[corner + m_columns + 1]},
                             top, std::min(top + kBand, target.height()), target);
            }
        }
    });
}

} // namespace tawami
