#include "core/morph/rings.h"

#include "core/geometry/epsilon.h"
#include "core/geometry/sampling.h"
#include "core/morph/polygons.h"
#include "core/numeric/least_squares.h"
#include "core/numeric/statistics.h"

#include <numbers>
#include <utility>

namespace tawami {

namespace {

Ring edgesOf(const Ring& ring) {
    Ring edges(ring.size());
    for (std::ptrdiff_t i = 0; i < std::ssize(ring); ++i)
        edges[i] = around(ring, i + 1) - ring[i];
    return edges;
}

/// The directions of the edges in radians, running on past a full turn.
std::vector<double> headingsOf(const Ring& edges) {
    std::vector<double> headings;
    Vec2 last{1, 0};
    double heading = 0;
    for (const Vec2 edge : edges) {
        if (squaredLength(edge) > kDistanceEpsilon * kDistanceEpsilon)
            heading += angleBetween(std::exchange(last, edge), edge);
        headings.push_back(heading);
    }
    return headings;
}

/// How far each stretch turns between the two rings. A tail may turn by more than a half turn, and
/// a stretch that grows from nothing turns as its neighbours do.
std::vector<double> turnsBetween(const Ring& from, const Ring& to) {
    constexpr int kReach = 4;
    constexpr double kFullTurn = 2 * std::numbers::pi;
    // Where no edge nearby is like its partner, the turn falls to zero.
    constexpr double kWeightOfNoTurn = 0.02;
    std::vector<double> turns = headingsOf(to);
    std::ranges::transform(turns, headingsOf(from), turns.begin(), std::minus());
    const double laps = std::round(quantile(turns, 0.5) / kFullTurn);
    // Each is a weighted turn and its weight.
    std::vector<Vec2> sums(turns.size());
    for (std::size_t i = 0; i < turns.size(); ++i) {
        const double likeness = std::min(length(from[i]), length(to[i])) /
                                (std::max(length(from[i]), length(to[i])) + kDistanceEpsilon);
        sums[i] = {likeness * (turns[i] - laps * kFullTurn), likeness};
    }
    sums = smoothedAround(sums, kReach);
    for (std::size_t i = 0; i < turns.size(); ++i)
        turns[i] = sums[i].x / (sums[i].y + kWeightOfNoTurn);
    return turns;
}

/// The nearest point that faces point `i` from the other side of a limb.
std::optional<std::size_t> acrossLimb(const Ring& ring, const Ring& edges, std::size_t i,
                                      double widest) {
    std::optional<std::size_t> nearest;
    double least = widest * widest;
    for (std::size_t j = 0; j < ring.size(); ++j) {
        const Vec2 strut = ring[j] - ring[i];
        if (squaredLength(strut) < least && dot(edges[i], edges[j]) < 0 &&
            cross(edges[i], strut) > 0 && cross(edges[j], strut) < 0) {
            least = squaredLength(strut);
            nearest = j;
        }
    }
    return nearest;
}

/// Struts across thin limbs keep their two sides from passing through each other.
void addStruts(BandedLeastSquares& system, const RingPair& pair, const std::vector<double>& turns,
               double t) {
    constexpr double kWidestInSteps = 12;
    for (const Ring* ring : {&pair.source, &pair.destination}) {
        const Ring edges = edgesOf(*ring);
        const double step = polylineLength(*ring) / std::ssize(*ring);
        for (std::size_t i = 0; i < ring->size(); ++i) {
            const auto j = acrossLimb(*ring, edges, i, kWidestInSteps * step);
            if (!j)
                continue;
            const double turn = (turns[i] + turns[*j]) / 2;
            const Vec2 strut = turned(pair.source[*j] - pair.source[i],
                                      pair.destination[*j] - pair.destination[i], turn, t);
            system.addDifference(i, *j, strut, 1 / (1 + squaredLength(strut / step)));
        }
    }
}

/// Edges turn and stretch, and their ends are held loosely to their straight paths.
Ring swungRing(const RingPair& pair, double t, double steps) {
    constexpr double kHold = 0.002;
    // An edge that turns has to leave its straight path, so it is held less.
    constexpr double kSlackPerSquaredTurn = 16;
    constexpr double kMostSlack = 5.0;
    const double hold = kHold * std::pow(kFullSteps / steps, 2);
    const Ring from = edgesOf(pair.source);
    const Ring to = edgesOf(pair.destination);
    const std::vector<double> turns = turnsBetween(from, to);
    BandedLeastSquares system(from.size(), 2);
    for (std::size_t i = 0; i < from.size(); ++i) {
        system.add(i, std::array{-1.0, 1.0}, turned(from[i], to[i], turns[i], t));
        system.add(i, std::array{1.0}, lerp(pair.source[i], pair.destination[i], t),
                   hold / (1 + std::min(kSlackPerSquaredTurn * turns[i] * turns[i], kMostSlack)));
    }
    addStruts(system, pair, turns, t);
    return system.solve().value_or(pair.source);
}

/// Grows or shrinks the ring along its normals, by no more than a thin limb can bear.
Ring withArea(Ring ring, double area) {
    constexpr int kNormalSmoothing = 3;
    constexpr double kMostGrowthInSteps = 0.5;
    // Shrinking can turn a thin limb inside out, so its limit is this many times lower.
    constexpr double kShrinkingCaution = 3;
    const Ring edges = smoothedAround(edgesOf(ring), kNormalSmoothing);
    double perimeter = kDistanceEpsilon;
    for (const Vec2 edge : edges)
        perimeter += length(edge);
    const double limit = kMostGrowthInSteps * perimeter / std::ssize(ring);
    const double offset =
        std::clamp((area - signedArea(ring)) / perimeter, -limit / kShrinkingCaution, limit);
    for (std::size_t i = 0; i < ring.size(); ++i)
        ring[i] -= offset * perpendicular(normalized(edges[i]));
    return ring;
}

} // namespace

Vec2 turned(Vec2 from, Vec2 to, double turn, double t) {
    return lerp(Affine::rotation(t * turn).map(from), Affine::rotation((t - 1) * turn).map(to), t);
}

Landing landingOf(std::span<const RingPair> pairs, Vec2 point) {
    const auto forEachWeighted = [&](const auto& visit) {
        for (const RingPair& pair : pairs) {
            for (std::size_t i = 0; i < pair.source.size(); ++i) {
                const double squared = squaredLength(pair.source[i] - point) + kDistanceEpsilon;
                visit(1 / (squared * squared), pair.source[i], pair.destination[i]);
            }
        }
    };
    double total = 0;
    Vec2 from;
    Vec2 to;
    forEachWeighted([&](double weight, Vec2 source, Vec2 destination) {
        total += weight;
        from += weight * source;
        to += weight * destination;
    });
    if (total == 0)
        return {point};
    from = from / total;
    to = to / total;
    // The similarity that fits the nearby outline best.
    Vec2 turn;
    double spread = 0;
    forEachWeighted([&](double weight, Vec2 source, Vec2 destination) {
        turn += weight *
                Vec2{dot(source - from, destination - to), cross(source - from, destination - to)};
        spread += weight * squaredLength(source - from);
    });
    turn = spread > 0 ? turn / spread : Vec2{1, 0};
    return {to + Affine{turn, perpendicular(turn)}.map(point - from), length(turn)};
}

std::vector<RingPair> swapped(std::vector<RingPair> pairs) {
    for (RingPair& pair : pairs)
        std::swap(pair.source, pair.destination);
    return pairs;
}

Ring ringBetween(const RingPair& pair, double t, double steps) {
    if (t <= 0 || t >= 1)
        return t <= 0 ? pair.source : pair.destination;
    const double from = signedArea(pair.source);
    const double to = signedArea(pair.destination);
    const Ring ring = swungRing(pair, t, steps);
    return from > 0 && to > 0
               ? withArea(ring, std::pow(std::lerp(std::sqrt(from), std::sqrt(to), t), 2))
               : ring;
}

Ring lineBetween(const RingPair& pair, double t) {
    Ring from = edgesOf(pair.source);
    Ring to = edgesOf(pair.destination);
    from.pop_back();
    to.pop_back();
    std::vector<double> turns = headingsOf(to);
    std::ranges::transform(turns, headingsOf(from), turns.begin(), std::minus());
    const double median = quantile(turns, 0.5);
    const double laps = median - std::remainder(median, 2 * std::numbers::pi);
    Ring line{{}};
    for (std::size_t i = 0; i < from.size(); ++i)
        line.push_back(line.back() + turned(from[i], to[i], turns[i] - laps, t));
    const Vec2 middle = lerp(meanOf(pair.source), meanOf(pair.destination), t);
    return mapped(line, Affine::translation(middle - meanOf(line)));
}

} // namespace tawami
