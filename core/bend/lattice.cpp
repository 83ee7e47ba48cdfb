#include "core/bend/lattice.h"

#include "core/base/disjoint_sets.h"
#include "core/geometry/bounds.h"

namespace tawami {

namespace {

/// Some of what is beyond the reach is taken in, to be the anchor.
constexpr double kAnchorShare = 1.25;

Body bodyWithin(std::span<const BodyPart> parts, Vec2 point, double reach) {
    // A gap of two pixels, about a hundredth of the window, keeps two limbs apart.
    constexpr int kPixels = 300;
    Rect whole{point, point};
    for (const BodyPart& part : parts)
        whole.include(bounds(part.outline));
    return {parts, whole.intersected(Rect{point, point}.inflated(kAnchorShare * reach)), kPixels};
}

} // namespace

Lattice::Lattice(std::span<const BodyPart> parts, Vec2 point, double reach,
                 std::span<const Vec2> pins, const std::function<bool(Vec2)>& holds)
    : m_body(bodyWithin(parts, point, reach)),
      m_labels(m_body.mask().width(), m_body.mask().height(), -1) {
    // Enough for several across a limb, and few enough to solve in a few milliseconds.
    constexpr double kWantedCells = 320;
    const Grid<float> distances = m_body.distancesFrom(point, kAnchorShare * reach);
    const auto area =
        std::ranges::count_if(distances.values(), [&](float distance) { return distance < reach; });
    m_cellPixels = std::max(
        2, static_cast<int>(std::ceil(std::sqrt(static_cast<double>(area) / kWantedCells))));
    m_depth = reach;
    std::vector<Pixel> seeds;
    for (int y = 0; y < distances.height(); ++y) {
        for (int x = 0; x < distances.width(); ++x) {
            if (!m_body.mask()[{x, y}]) {
                m_depth =
                    std::min(m_depth, distance(point, m_body.toDocument().map(centreOf({x, y}))));
            } else if (std::isfinite(distances[{x, y}]) && m_labels[{x, y}] < 0) {
                addCell({x, y}, distances, reach, holds);
                seeds.push_back({x, y});
            }
        }
    }
    for (const Vec2 pin : pins) {
        if (const auto pixel = m_body.pixelAt(pin); pixel && m_labels[*pixel] >= 0)
            m_cells[m_labels[*pixel]].isHeld = true;
    }
    joinCells(seeds);
}

Rect Lattice::window() const {
    return m_body.toDocument().mapRect({{}, {1.0 * m_labels.width(), 1.0 * m_labels.height()}});
}

std::optional<Lattice::Place> Lattice::placeOf(Vec2 point) const {
    const auto pixel = m_body.pixelAt(point);
    const int label = pixel ? m_labels[*pixel] : -1;
    if (label < 0 ||
        std::ranges::all_of(
            m_cells[label].corners, [this](int corner) { return m_corners[corner].isHeld; }))
        return std::nullopt;
    return Place{label, (point - m_corners[m_cells[label].corners[0]].rest) / cellSize()};
}

/// A cell is the pixels of one square that hang together.
void Lattice::addCell(Pixel seed, const Grid<float>& distances, double reach,
                      const std::function<bool(Vec2)>& holds) {
    // A sliver still has to keep its shape, since the outline runs through it.
    constexpr double kLeastWeight = 0.1;
    const int label = static_cast<int>(m_cells.size());
    Cell& cell = m_cells.emplace_back();
    std::vector pixels{seed};
    m_labels[seed] = label;
    for (std::size_t i = 0; i < pixels.size(); ++i) {
        const Pixel pixel = pixels[i];
        cell.distance = std::min<double>(cell.distance, distances[pixel]);
        cell.isHeld = cell.isHeld || distances[pixel] + m_body.pixel() >= reach ||
                      (holds && holds(m_body.toDocument().map(centreOf(pixel))));
        for (const Pixel offset : {Pixel{1, 0}, {-1, 0}, {0, 1}, {0, -1}}) {
            const Pixel next = pixel + offset;
            if (distances.contains(next) && next.x / m_cellPixels == seed.x / m_cellPixels &&
                next.y / m_cellPixels == seed.y / m_cellPixels && std::isfinite(distances[next]) &&
                m_labels[next] < 0) {
                m_labels[next] = label;
                pixels.push_back(next);
            }
        }
    }
    cell.weight =
        std::max(static_cast<double>(pixels.size()) / (m_cellPixels * m_cellPixels), kLeastWeight);
}

/// Two cells share the corners of a side across which their pixels touch.
void Lattice::joinCells(std::span<const Pixel> seeds) {
    const int slots = 4 * static_cast<int>(m_cells.size());
    DisjointSets corners(slots);
    const auto join = [&](Pixel a, Pixel b, int across, int along) {
        if (!m_labels.contains(b) || m_labels[a] < 0 || m_labels[b] < 0 ||
            m_labels[a] == m_labels[b])
            return;
        for (const int corner : {0, along})
            corners.join(4 * m_labels[a] + across + corner, 4 * m_labels[b] + corner);
    };
    for (int y = 0; y < m_labels.height(); ++y) {
        for (int x = 0; x < m_labels.width(); ++x) {
            join({x, y}, {x + 1, y}, 1, 2);
            join({x, y}, {x, y + 1}, 2, 1);
        }
    }
    std::vector<int> numbers(slots, -1);
    for (int slot = 0; slot < slots; ++slot) {
        const auto [label, corner] = std::div(slot, 4);
        int& number = numbers[corners.leaderOf(slot)];
        if (number < 0) {
            number = static_cast<int>(m_corners.size());
            const Pixel square{seeds[label].x / m_cellPixels + corner % 2,
                               seeds[label].y / m_cellPixels + corner / 2};
            m_corners.push_back(
                {m_body.toDocument().map(m_cellPixels * Vec2{1.0 * square.x, 1.0 * square.y})});
        }
        m_cells[label].corners.at(corner) = number;
        m_corners[number].isHeld = m_corners[number].isHeld || m_cells[label].isHeld;
    }
}

} // namespace tawami
