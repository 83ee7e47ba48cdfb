#include "core/morph/detail/correspondence.h"

#include "core/morph/detail/alignment.h"

namespace tawami::morph_detail {

namespace {

/// Shares of the way along the source, in x, and the destination, in y. Neither ever falls, and the
/// last knot is 1 beyond the first in both.
using Knots = std::vector<Vec2>;

/// How far a knot has come on the two together, and how far the source is ahead.
double progressOf(Vec2 knot) {
    return (knot.x + knot.y) / 2;
}
double leadOf(Vec2 knot) {
    return (knot.x - knot.y) / 2;
}

/// The knot at which `measure` is `value`, on whichever lap that is.
template <class Measure>
Vec2 knotWhere(const Knots& knots, const Measure& measure, double value) {
    const double laps = std::floor(value - measure(knots.front()));
    const auto next =
        std::ranges::upper_bound(knots.begin() + 1, knots.end() - 1, value - laps, {}, measure);
    const double width = measure(next[0]) - measure(next[-1]);
    return lerp(next[-1], next[0], width > 0 ? (value - laps - measure(next[-1])) / width : 0) +
           Vec2{laps, laps};
}

double sourceOf(Vec2 knot) {
    return knot.x;
}
double destinationOf(Vec2 knot) {
    return knot.y;
}

/// `count` even steps from `start`, with the lead `leadAt(progress)`.
template <class Lead>
Knots evenKnots(double start, std::size_t count, const Lead& leadAt) {
    Knots knots;
    for (std::size_t i = 0; i <= count; ++i) {
        const double progress = start + static_cast<double>(i) / count;
        const double lead = leadAt(progress);
        knots.push_back({progress + lead, progress - lead});
    }
    return knots;
}

double meanLead(const Knots& knots) {
    double sum = 0;
    for (std::size_t i = 1; i < knots.size(); ++i)
        sum +=
            (progressOf(knots[i]) - progressOf(knots[i - 1])) * leadOf(knots[i] + knots[i - 1]) / 2;
    return sum;
}

/// If the line is symmetric along `direction`: the c for which the point at s mirrors that at c −
/// s.
std::optional<double> mirrorSum(const MeasuredLine& line, Vec2 direction) {
    constexpr int kProbes = 23;
    constexpr int kTries = 64;
    constexpr int kNarrowings = 14;
    const Affine reflection = Mirror{centreOf(line), direction}.reflection();
    const auto misfit = [&](double sum) {
        double worst = 0;
        for (int i = 0; i < kProbes; ++i)
            worst = std::max(worst, distance(reflection.map(line.atShare(1.0 * i / kProbes)),
                                             line.atShare(sum - 1.0 * i / kProbes)));
        return worst;
    };
    std::vector<double> sums(kTries);
    std::ranges::generate(sums, [i = 0]() mutable { return 1.0 * i++ / kTries; });
    double best = std::ranges::min(sums, {}, misfit);
    for (int i = 1; i <= kNarrowings; ++i) {
        const double step = std::ldexp(1.0 / kTries, -i);
        best = std::ranges::min({best, best - step, best + step}, {}, misfit);
    }
    return misfit(best) < 2 * kCopyTolerance * sizeOf(line.nodes()) ? std::optional(best)
                                                                    : std::nullopt;
}

/// Averages the pairing with its own mirror images.
Knots symmetrised(Knots knots, const MeasuredLine& source, const MeasuredLine& destination,
                  std::span<const Mirror> mirrors) {
    constexpr std::size_t kRoundsIfOblique = 3;
    std::vector<Vec2> sums;
    for (const Mirror& mirror : mirrors) {
        const auto from = mirrorSum(source, mirror.direction);
        if (const auto to = from ? mirrorSum(destination, mirror.direction) : std::nullopt;
            from && to)
            sums.push_back({*from, *to});
    }
    // Mirrors at right angles do not disturb each other, but others do.
    const std::size_t rounds = sums.size() > 2 ? kRoundsIfOblique : 1;
    for (std::size_t i = 0; i < rounds * sums.size(); ++i) {
        Vec2 sum = sums[i % sums.size()];
        sum.x += std::round(4 * meanLead(knots) - 2 * leadOf(sum));
        knots = evenKnots(progressOf(sum) / 2, knots.size() - 1, [&](double progress) {
            return leadOf(knotWhere(knots, progressOf, progress) + sum -
                          knotWhere(knots, progressOf, progressOf(sum) - progress)) /
                   2;
        });
    }
    return knots;
}

/// The pairs of corners that the knots bring within `range` of each other, and no others nearly as
/// near.
Knots cornerPairs(const Knots& knots, const MeasuredLine& source, const MeasuredLine& destination,
                  double range) {
    constexpr double kClearlyNearer = 1.5;
    // Gaps that differ by less than the range over this are a tie, however small they are.
    constexpr double kTieDivisor = 100;
    Knots from;
    Knots to;
    for (const double corner : cornerShares(source))
        from.push_back(knotWhere(knots, sourceOf, corner));
    for (const double corner : cornerShares(destination))
        to.push_back(knotWhere(knots, destinationOf, corner));
    const auto gap = [](Vec2 a, Vec2 b) {
        return std::abs(std::remainder(progressOf(a - b), 1.0));
    };
    const auto rivals = [&](const Knots& others, Vec2 of, double within) {
        return std::ranges::count_if(others, [&](Vec2 other) { return gap(of, other) <= within; });
    };
    Knots pairs;
    for (const Vec2 corner : to.empty() ? Knots() : from) {
        const Vec2 nearest =
            std::ranges::min(to, {}, [&](Vec2 other) { return gap(corner, other); });
        const double within = kClearlyNearer * gap(corner, nearest) + range / kTieDivisor;
        if (gap(corner, nearest) < range && rivals(to, corner, within) == 1 &&
            rivals(from, nearest, within) == 1)
            pairs.push_back({corner.x, nearest.y + std::round(progressOf(corner - nearest))});
    }
    return pairs;
}

/// Whether the stretch bends one way only, so that it has no features to pair.
bool isPlain(const MeasuredLine& line, double from, double to) {
    constexpr int kSteps = 48;
    constexpr double kSlightTurn = radiansFromDegrees(12);
    std::array<double, 2> turns{};
    const auto at = [&](int i) { return line.atShare(std::lerp(from, to, 1.0 * i / kSteps)); };
    for (int i = 1; i < kSteps; ++i) {
        const double turn = angleBetween(at(i) - at(i - 1), at(i + 1) - at(i));
        turns[turn < 0] += std::abs(turn);
    }
    return std::min(turns[0], turns[1]) < kSlightTurn;
}

/// Makes the knots run through the anchors, and evenly where there is nothing else to follow.
Knots throughAnchors(const Knots& knots, Knots anchors, const MeasuredLine& source,
                     const MeasuredLine& destination) {
    if (anchors.empty()) {
        const bool isEven = isPlain(source, 0, 1) && isPlain(destination, 0, 1);
        return isEven ? evenKnots(0, 1, [lead = meanLead(knots)](double) { return lead; }) : knots;
    }
    anchors.push_back(anchors.front() + Vec2{1, 1});
    const auto missAt = [&](Vec2 anchor) {
        return anchor - knotWhere(knots, progressOf, progressOf(anchor));
    };
    Knots result{anchors.front()};
    for (std::size_t i = 1; i < anchors.size(); ++i) {
        const Vec2 from = anchors[i - 1];
        const Vec2 to = anchors[i];
        const bool isEven = isPlain(source, from.x, to.x) && isPlain(destination, from.y, to.y);
        const int steps = isEven ? 1 : static_cast<int>(progressOf(to - from) * std::ssize(knots));
        for (int step = 1; step < steps; ++step) {
            const double along = 1.0 * step / steps;
            const Vec2 knot = knotWhere(knots, progressOf, progressOf(lerp(from, to, along))) +
                              lerp(missAt(from), missAt(to), along);
            result.push_back({std::min(std::max(knot.x, result.back().x), to.x),
                              std::min(std::max(knot.y, result.back().y), to.y)});
        }
        result.push_back(to);
    }
    return result;
}

Correspondence sampledAlong(const Knots& knots, const MeasuredLine& source,
                            const MeasuredLine& destination, std::size_t count, bool isClosed) {
    const double start = progressOf(knots.front());
    const auto add = [&](RingPair& pair, double along) {
        const Vec2 knot = along < 1 ? knotWhere(knots, progressOf, start + along) : knots.back();
        pair.source.push_back(source.atShare(knot.x));
        pair.destination.push_back(destination.atShare(knot.y));
    };
    Correspondence result;
    std::vector<double> stops;
    for (std::size_t i = 0; i < count + (isClosed ? 0 : 1); ++i) {
        stops.push_back(static_cast<double>(i) / count);
        add(result.coarse, stops.back());
    }
    for (const auto& [line, measure] :
         {std::pair{&source, &sourceOf}, {&destination, &destinationOf}}) {
        for (const double share : line->shares()) {
            const double along = progressOf(knotWhere(knots, measure, share)) - start;
            stops.push_back(along - std::floor(along + kParameterEpsilon));
        }
    }
    std::ranges::sort(stops);
    for (const double along : stops) {
        if (result.places.empty() ||
            along * count > result.places.back() + kParameterEpsilon * count) {
            result.places.push_back(std::max(along, 0.0) * count);
            add(result.fine, std::max(along, 0.0));
        }
    }
    return result;
}

/// Copies of a ring then get the same samples, wherever their files start them.
Ring fromFixedStart(Ring ring) {
    // Along no edge that a drawing is likely to have.
    constexpr Vec2 kOddDirection{0.5409, 0.8411};
    std::ranges::rotate(ring, std::ranges::min_element(
                                  ring, {}, [&](Vec2 point) { return dot(point, kOddDirection); }));
    return ring;
}

} // namespace

Correspondence ringCorrespondence(const Ring& source, const Ring& destination,
                                  const std::function<Ring(Ring)>& place,
                                  const AlignmentOptions& options) {
    // Aligning takes the square of the count.
    constexpr double kMostPoints = 1500;
    constexpr double kFewestPoints = 24;
    // The alignment is smoothed over this many steps, which is how far it can miss a corner.
    constexpr double kCornerRange = 6;
    const MeasuredLine from(fromFixedStart(source), true);
    const MeasuredLine to(fromFixedStart(destination), true);
    if (from.length() == 0 || to.length() == 0)
        return sampledAlong({{0, 0}, {1, 1}}, from, to, 3, true);
    const auto samplesOf = [&](const MeasuredLine& line) {
        return line.sampled(std::lround(std::clamp(
            options.steps * line.length() / sizeOf(line.nodes()), kFewestPoints, kMostPoints)));
    };
    const Ring samples = samplesOf(from);
    Knots knots =
        aligned(samples, place(samples), samplesOf(to), options.reach * sizeOf(destination));
    const std::size_t count = knots.size() - 1;
    knots = symmetrised(std::move(knots), from, to, options.mirrors);
    knots = throughAnchors(knots, cornerPairs(knots, from, to, kCornerRange / count), from, to);
    return sampledAlong(knots, from, to, count, true);
}

Correspondence lineCorrespondence(const Ring& source, const Ring& destination, std::size_t steps) {
    constexpr double kCornerRange = 0.12;
    const MeasuredLine from(source, false);
    const MeasuredLine to(destination, false);
    Knots knots = cornerPairs({{0, 0}, {1, 1}}, from, to, kCornerRange);
    std::erase_if(knots, [](Vec2 knot) { return knot.y <= 0 || knot.y >= 1; });
    knots.insert(knots.begin(), Vec2{0, 0});
    knots.push_back({1, 1});
    return sampledAlong(knots, from, to, steps, false);
}

Passage stayingPassage(MorphPiece from, MorphPiece to) {
    Correspondence points = lineCorrespondence(from.outline, to.outline);
    closeIfLoop(from);
    closeIfLoop(to);
    return {std::move(points), from.isClosed && to.isClosed};
}

} // namespace tawami::morph_detail
