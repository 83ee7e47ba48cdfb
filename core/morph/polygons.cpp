#include "core/morph/polygons.h"

#include "core/geometry/bounds.h"

#include <numeric>

namespace tawami {

Vec2 centreOf(const MeasuredLine& line) {
    const std::vector<double> shares = line.shares();
    Vec2 sum;
    for (std::size_t i = 0; const Bezier& edge : line.curves()) {
        sum += (shares[i + 1] - shares[i]) * lerp(edge.start(), edge.end(), 0.5);
        ++i;
    }
    return sum;
}

std::vector<double> cornerShares(const MeasuredLine& line) {
    const std::span<const Bezier> edges = line.curves();
    const std::vector<double> shares = line.shares();
    std::vector<double> found;
    for (std::size_t i = line.isClosed() ? 0 : 1; i < edges.size(); ++i) {
        const Bezier& before = i > 0 ? edges[i - 1] : edges.back();
        if (std::abs(angleBetween(before.end() - before.start(),
                                  edges[i].end() - edges[i].start())) > kCornerTurn)
            found.push_back(shares[i]);
    }
    return found;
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
    Vec2 best = centreOf(MeasuredLine(ring, true));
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

} // namespace tawami
