#include "core/morph/detail/medial_axis.h"

#include "core/geometry/sampling.h"

#include <map>
#include <queue>

namespace tawami::morph_detail {

namespace {

constexpr int kNoDisc = MedialAxis::kNone;

void addBorder(MedialAxis& axis, const Ring& ring, double step) {
    const auto first = static_cast<int>(axis.border.size());
    for (std::ptrdiff_t i = 0; i < std::ssize(ring); ++i) {
        const double parts = std::ceil(distance(ring[i], around(ring, i + 1)) / step);
        for (int part = 0; part < parts; ++part) {
            axis.border.push_back(lerp(ring[i], around(ring, i + 1), part / parts));
            axis.following.push_back(static_cast<int>(axis.border.size()));
        }
    }
    axis.following.back() = first;
}

/// Grows the triangles from one edge of the border, each to the point that sees its base widest.
class Triangulation {
public:
    Triangulation(MedialAxis& axis, double size) : m_axis(axis), m_preceding(axis.border.size()) {
        // Points on one circle, as those of a rectangle are, would otherwise tie.
        constexpr double kJitter = 1e-7;
        for (std::size_t i = 0; i < axis.border.size(); ++i) {
            m_points.push_back(axis.border[i] + kJitter * size * unitVector(1.0 * i * i));
            m_preceding[axis.following[i]] = static_cast<int>(i);
        }
    }

    /// Returns whether there are `count` triangles, which then fill the area.
    bool fill(std::size_t count) {
        std::vector<std::pair<int, int>> front{{0, m_axis.following[0]}};
        while (!front.empty() && m_axis.discs.size() <= count) {
            const auto [a, b] = front.back();
            front.pop_back();
            if (m_owners.contains({a, b}))
                continue;
            const int c = apexOver(a, b);
            if (c == kNoDisc)
                return false;
            for (const auto& [from, to] : {std::pair{a, b}, {b, c}, {c, a}}) {
                if (!m_owners.emplace(std::pair{from, to}, m_axis.discs.size()).second)
                    return false;
                if (m_axis.following[from] != to)
                    front.emplace_back(to, from);
            }
            m_axis.discs.push_back(discThrough({a, b, c}));
        }
        for (const MedialAxis::Disc& disc : m_axis.discs) {
            MedialAxis::Links& links = m_axis.links.emplace_back();
            for (std::size_t k = 0; k < links.size(); ++k) {
                const auto beyond = m_owners.find({disc.corners[(k + 1) % 3], disc.corners[k]});
                links[k] = beyond == m_owners.end() ? kNoDisc : beyond->second;
            }
        }
        return m_axis.discs.size() == count;
    }

private:
    /// Whether the way from one point to another sets out through the ink.
    [[nodiscard]] bool faces(int from, int to) const {
        if (to == m_axis.following[from] || to == m_preceding[from])
            return true;
        const Vec2 ahead = m_points[m_axis.following[from]] - m_points[from];
        const Vec2 behind = m_points[m_preceding[from]] - m_points[from];
        const Vec2 way = m_points[to] - m_points[from];
        return cross(ahead, behind) > 0 ? cross(ahead, way) > 0 && cross(way, behind) > 0
                                        : cross(ahead, way) > 0 || cross(way, behind) > 0;
    }

    [[nodiscard]] int apexOver(int a, int b) const {
        int apex = kNoDisc;
        double leastCotangent = kInfinity;
        for (int c = 0; c < std::ssize(m_points); ++c) {
            const Vec2 toA = m_points[a] - m_points[c];
            const Vec2 toB = m_points[b] - m_points[c];
            const double area = cross(toA, toB);
            if (area > 0 && dot(toA, toB) < leastCotangent * area && faces(c, a) && faces(c, b) &&
                faces(a, c) && faces(b, c))
                std::tie(apex, leastCotangent) = std::pair(c, dot(toA, toB) / area);
        }
        return apex;
    }

    [[nodiscard]] MedialAxis::Disc discThrough(const std::array<int, 3>& corners) const {
        const Vec2 origin = m_points[corners[0]];
        const Vec2 u = m_points[corners[1]] - origin;
        const Vec2 v = m_points[corners[2]] - origin;
        const Vec2 toCentre =
            perpendicular(squaredLength(v) * u - squaredLength(u) * v) / (2 * cross(u, v));
        return {origin + toCentre, length(toCentre), corners};
    }

    MedialAxis& m_axis;
    Ring m_points;
    std::vector<int> m_preceding;
    /// The triangle that has each side.
    std::map<std::pair<int, int>, int> m_owners;
};

/// Burns the axis back from every tip, and then lets each end grow again as far as it does not
/// fork.
void prune(MedialAxis& axis, double longestSpur) {
    // Of two spurs that meet, one this many times as long as the other is the way on.
    constexpr double kClearlyLonger = 3;
    const std::vector<MedialAxis::Links> all = axis.links;
    // For each disc, how far it is along the axis and out to the farthest tip that has burnt to it.
    std::vector<double> reaches(all.size());
    std::vector<double> spurs(all.size());
    std::priority_queue<std::pair<double, int>, std::vector<std::pair<double, int>>, std::greater<>>
        tips;
    for (int i = 0; i < std::ssize(all); ++i) {
        reaches[i] = axis.discs[i].radius;
        if (degreeOf(all[i]) == 1)
            tips.emplace(reaches[i], i);
    }
    for (; !tips.empty(); tips.pop()) {
        const int tip = tips.top().second;
        const int next = std::ranges::max(axis.links[tip]);
        if (next == kNoDisc)
            continue;
        const double reach =
            reaches[tip] + distance(axis.discs[tip].centre, axis.discs[next].centre);
        spurs[tip] = reach - axis.discs[next].radius;
        if (spurs[tip] > longestSpur)
            continue;
        axis.links[tip].fill(kNoDisc);
        std::ranges::replace(axis.links[next], tip, kNoDisc);
        reaches[next] = std::max(reaches[next], reach);
        if (degreeOf(axis.links[next]) == 1)
            tips.emplace(reaches[next], next);
    }
    for (int start = 0; start < std::ssize(all); ++start) {
        for (int end = start; degreeOf(axis.links[end]) == 1;) {
            std::array<std::pair<double, int>, 3> ways{};
            for (int k = 0; k < std::ssize(ways); ++k) {
                if (all[end][k] != axis.links[end][k])
                    ways[k] = {spurs[all[end][k]], k};
            }
            std::ranges::sort(ways, std::greater());
            if (ways[0].first <= kClearlyLonger * ways[1].first)
                break;
            const int next = axis.links[end][ways[0].second] = all[end][ways[0].second];
            axis.links[next][std::ranges::find(all[next], end) - all[next].begin()] = end;
            end = next;
        }
    }
}

} // namespace

std::optional<MedialAxis> medialAxisOf(const MorphPiece& area) {
    // These are shares of its size. A step is shorter than a hairline is wide.
    constexpr double kStep = 0.014;
    constexpr double kWidestMean = 0.2;
    constexpr double kLongestSpur = 0.1;
    // Finding the triangles takes the square of the count.
    constexpr std::size_t kMostPoints = 2500;
    const double size = sizeOf(area.outline);
    double ink = signedArea(area.outline);
    for (const Ring& hole : area.holes)
        ink -= signedArea(hole);
    if (!(ink > 0) || 2 * ink / borderLength(area) > kWidestMean * size)
        return std::nullopt;
    MedialAxis axis;
    addBorder(axis, area.outline, kStep * size);
    for (const Ring& hole : area.holes)
        addBorder(axis, backwards(hole), kStep * size);
    if (axis.border.size() > kMostPoints ||
        !Triangulation(axis, size).fill(axis.border.size() + 2 * area.holes.size() - 2))
        return std::nullopt;
    prune(axis, kLongestSpur * size);
    if (std::ranges::none_of(axis.links, degreeOf))
        return std::nullopt;
    return axis;
}

} // namespace tawami::morph_detail
