#include "core/morph/detail/polygons.h"

#include "core/geometry/bounds.h"

#include <numeric>

namespace tawami::detail {

MeasuredLine::MeasuredLine(const Ring& points, bool isClosed) : m_shares{0}, m_isClosed(isClosed) {
    m_points.reserve(points.size() + 1);
    std::ranges::unique_copy(points, std::back_inserter(m_points));
    if (m_points.size() == 1 || (isClosed && m_points.back() != m_points.front()))
        m_points.push_back(m_points.front());
    for (std::size_t i = 1; i < m_points.size(); ++i)
        m_shares.push_back(m_length += distance(m_points[i - 1], m_points[i]));
    for (double& share : m_shares)
        share = m_length > 0 ? share / m_length : 0;
    m_shares.back() = 1;
}

Vec2 MeasuredLine::at(double share) const {
    share = m_isClosed ? share - std::floor(share) : std::clamp(share, 0.0, 1.0);
    const auto next = std::upper_bound(m_shares.begin() + 1, m_shares.end() - 1, share);
    const std::ptrdiff_t i = next - m_shares.begin();
    const double width = m_shares[i] - m_shares[i - 1];
    return width > 0 ? m_points[i - 1] +
                           (share - m_shares[i - 1]) / width * (m_points[i] - m_points[i - 1])
                     : m_points[i];
}

Vec2 MeasuredLine::centre() const {
    Vec2 sum;
    for (std::size_t i = 1; i < m_points.size(); ++i)
        sum += (m_shares[i] - m_shares[i - 1]) * lerp(m_points[i - 1], m_points[i], 0.5);
    return sum;
}

std::vector<double> MeasuredLine::corners() const {
    std::vector<double> found;
    const std::size_t last = m_points.size() - 1;
    for (std::size_t i = m_isClosed ? 0 : 1; i < last; ++i) {
        const Vec2 before = m_points[i > 0 ? i - 1 : last - 1];
        if (std::abs(angleBetween(m_points[i] - before, m_points[i + 1] - m_points[i])) >
            kCornerTurn)
            found.push_back(m_shares[i]);
    }
    return found;
}

Ring MeasuredLine::sampled(std::size_t count) const {
    Ring samples(count);
    for (std::size_t i = 0; i < count; ++i)
        samples[i] = at(static_cast<double>(i) / count);
    return samples;
}

Ring mapped(Ring ring, const Affine& map) {
    for (Vec2& point : ring)
        point = map.map(point);
    return ring;
}

Ring backwards(Ring ring) {
    std::ranges::reverse(ring);
    return ring;
}

double sizeOf(const Ring& ring) {
    return length(bounds(ring).size());
}

Vec2 meanOf(const Ring& ring) {
    return std::accumulate(ring.begin(), ring.end(), Vec2{}) / std::ssize(ring);
}

bool encloses(const Ring& ring, Vec2 point) {
    int winding = 0;
    for (std::size_t i = 0, last = ring.size() - 1; i < ring.size(); last = i++) {
        const bool isDownwards = ring[i].y > point.y;
        if ((ring[last].y > point.y) != isDownwards &&
            (cross(ring[i] - ring[last], point - ring[last]) > 0) == isDownwards)
            winding += isDownwards ? 1 : -1;
    }
    return winding != 0;
}

Vec2 nearestOn(const Ring& ring, Vec2 point, bool isClosed) {
    Vec2 nearest = nearestOnChord(isClosed ? ring.back() : ring.front(), ring.front(), point);
    for (std::size_t i = 1; i < ring.size(); ++i) {
        const Vec2 foot = nearestOnChord(ring[i - 1], ring[i], point);
        if (squaredLength(foot - point) < squaredLength(nearest - point))
            nearest = foot;
    }
    return nearest;
}

Vec2 innerPoint(const Ring& ring) {
    constexpr int kCells = 9;
    const auto depth = [&](Vec2 point) {
        return encloses(ring, point) ? distance(point, nearestOn(ring, point)) : 0;
    };
    Vec2 best = MeasuredLine(ring, true).centre();
    // The middle keeps a symmetry, so another place has to be clearly deeper.
    constexpr double kClearlyDeeper = 2;
    double deepest = kClearlyDeeper * depth(best);
    const Rect box = bounds(ring);
    for (int cell = 0; cell < kCells * kCells; ++cell) {
        const auto [row, column] = std::div(cell, kCells);
        const Vec2 point = box.at(Vec2{column + 0.5, row + 0.5} / kCells);
        if (const double here = depth(point); here > deepest)
            std::tie(best, deepest) = std::pair(point, here);
    }
    return best;
}

int selfCrossings(const Ring& ring) {
    int count = 0;
    for (std::size_t i = 1; i < ring.size(); ++i) {
        const Vec2 a = ring[i - 1];
        const Vec2 b = ring[i];
        for (std::size_t j = i + 2; j < ring.size(); ++j) {
            const Vec2 c = ring[j - 1];
            const Vec2 d = ring[j];
            count += int{cross(b - a, c - a) * cross(b - a, d - a) < 0 &&
                         cross(d - c, a - c) * cross(d - c, b - c) < 0};
        }
    }
    return count;
}

} // namespace tawami::detail
