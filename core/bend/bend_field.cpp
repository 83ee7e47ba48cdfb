#include "core/bend/bend_field.h"

namespace tawami {

namespace {

constexpr std::array<Vec2, 4> kCellCorners{{{0, 0}, {1, 0}, {0, 1}, {1, 1}}};

double cornerWeight(Vec2 share, Vec2 corner) {
    return (1 - std::abs(share.x - corner.x)) * (1 - std::abs(share.y - corner.y));
}

} // namespace

BendField::BendField(const Lattice& lattice, std::vector<Vec2> shifts)
    : m_lattice(lattice), m_shifts(std::move(shifts)),
      m_slopes(m_shifts.size(), Affine{{}, {}, {}}) {
    // The mean over the sides that meet at each corner.
    std::vector<double> counts(m_shifts.size());
    for (const Lattice::Cell& cell : lattice.cells()) {
        for (int i = 0; i < 4; ++i) {
            const auto shiftOf = [&](int corner) { return m_shifts[cell.corners.at(corner)]; };
            const int corner = cell.corners.at(i);
            if (lattice.corners()[corner].isHeld)
                continue;
            m_slopes[corner].xAxis += shiftOf(i | 1) - shiftOf(i & 2);
            m_slopes[corner].yAxis += shiftOf(i | 2) - shiftOf(i & 1);
            ++counts[corner];
        }
    }
    for (std::size_t i = 0; i < m_slopes.size(); ++i)
        m_slopes[i] = m_slopes[i] * Affine::scaling(1 / std::max(counts[i], 1.0));
}

Vec2 BendField::shiftAt(const Lattice::Place& place) const {
    Vec2 shift;
    for (std::size_t i = 0; i < kCellCorners.size(); ++i) {
        const int corner = m_lattice.cells()[place.cell].corners[i];
        shift += cornerWeight(place.share, kCellCorners[i]) *
                 (m_shifts[corner] + m_slopes[corner].mapVector(place.share - kCellCorners[i]) / 2);
    }
    return shift;
}

Vec2 BendField::turned(const Lattice::Place& place, Vec2 direction) const {
    Vec2 change;
    for (std::size_t i = 0; i < kCellCorners.size(); ++i)
        change += cornerWeight(place.share, kCellCorners[i]) *
                  m_slopes[m_lattice.cells()[place.cell].corners[i]].mapVector(direction);
    return normalized(direction + change / m_lattice.cellSize());
}

} // namespace tawami
