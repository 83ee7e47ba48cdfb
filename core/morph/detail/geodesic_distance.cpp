#include "core/morph/detail/geodesic_distance.h"

#include <queue>

namespace tawami::morph_detail {

namespace {

using Sightlines = std::vector<std::vector<std::size_t>>;

/// The start of the edge that a ray from point `i` meets first.
std::size_t firstSeen(const Ring& ring, std::size_t i, Vec2 direction) {
    std::size_t seen = i;
    double nearest = kInfinity;
    for (std::size_t j = 0, last = ring.size() - 1; j < ring.size(); last = j++) {
        const double before = cross(direction, ring[last] - ring[i]);
        const double after = cross(direction, ring[j] - ring[i]);
        if (before * after >= 0)
            continue;
        if (const double along =
                dot(direction, lerp(ring[last], ring[j], before / (before - after)) - ring[i]);
            along > 0 && along < nearest) {
            nearest = along;
            seen = last;
        }
    }
    return seen;
}

Sightlines sightlinesOf(const Ring& ring) {
    Sightlines lines(ring.size());
    const auto link = [&](std::size_t a, std::size_t b) {
        lines[a].push_back(b);
        lines[b].push_back(a);
    };
    for (std::ptrdiff_t i = 0; i < std::ssize(ring); ++i) {
        link(i, (i + 1) % ring.size());
        const Vec2 along = around(ring, i + 1) - around(ring, i - 1);
        for (const double slant : {-1.0, 0.0, 1.0})
            link(i, firstSeen(ring, i, perpendicular(along) + slant * along));
    }
    return lines;
}

/// By Dijkstra's search.
std::vector<double> geodesicDistancesFrom(const Ring& ring, const Sightlines& lines,
                                          std::size_t start) {
    using Entry = std::pair<double, std::size_t>;
    std::vector<double> distances(ring.size(), kInfinity);
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    queue.emplace(distances[start] = 0, start);
    while (!queue.empty()) {
        const auto [reached, i] = queue.top();
        queue.pop();
        for (const std::size_t j : lines[i]) {
            if (const double longer = reached + distance(ring[i], ring[j]); longer < distances[j])
                queue.emplace(distances[j] = longer, j);
        }
    }
    return distances;
}

} // namespace

std::vector<double> averageGeodesicDistances(const Ring& ring) {
    // Each start costs a search, and neighbouring ones give nearly the same distances.
    constexpr std::size_t kStarts = 24;
    const Sightlines lines = sightlinesOf(ring);
    std::vector<double> sums(ring.size());
    for (std::size_t i = 0; i < kStarts; ++i)
        std::ranges::transform(sums, geodesicDistancesFrom(ring, lines, i * ring.size() / kStarts),
                               sums.begin(), std::plus());
    for (double& sum : sums)
        sum /= kStarts;
    return sums;
}

} // namespace tawami::morph_detail
