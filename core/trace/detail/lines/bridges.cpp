#include "core/trace/detail/lines/bridges.h"

#include "core/geometry/affine.h"
#include "core/geometry/bezier.h"
#include "core/geometry/epsilon.h"
#include "core/geometry/rect.h"
#include "core/numeric/least_squares.h"
#include "core/trace/detail/bends.h"

namespace tawami::trace_detail {

namespace {

/// A depth in pixels that only says that a point is in the ink.
constexpr double kBarelyInked = 0.01;

using Way = std::vector<Vec2>;

/// Without its start, about a pixel apart.
void appendAlong(const Bezier& curve, Way& way) {
    const std::vector<Vec2> points = pixelStepsAlong(curve);
    way.insert(way.end(), points.begin() + 1, points.end());
}

class Bridger {
public:
    Bridger(const Tangle& tangle, std::span<const StretchEnd> ends, const InkGauge& gauge,
            double roughness)
        : m_tangle(tangle), m_ends(ends), m_gauge(gauge), m_roughness(roughness),
          m_bridges(ends.size()), m_isSettled(ends.size()), m_tips(tangle.tips) {}

    Untangled run() {
        constexpr double kNarrowAim = radiansFromDegrees(25);
        constexpr double kWideAim = radiansFromDegrees(70);
        const bool isTangleOfLines =
            !m_tangle.isFilled && !m_ends.empty() && m_ends.size() <= kMostEnds;
        if (isTangleOfLines) {
            if (m_ends.size() == 2 && m_tips.empty() && !joinAtCorner(0, 1, std::nullopt))
                joinAnyhow(0, 1);
            joinSmoothly();
            for (const Vec2 tip : std::vector(m_tips))
                forEachFreePair([&](std::size_t a, std::size_t b) {
                    if (std::max(aimAt(m_ends[a], tip), aimAt(m_ends[b], tip)) < kNarrowAim &&
                        joinAtCorner(a, b, tip))
                        std::erase(m_tips, tip);
                });
            runOutToTips(kNarrowAim);
            forEachFreePair(
                [&](std::size_t a, std::size_t b) { joinAtCorner(a, b, std::nullopt); });
            findCrossbars();
            runOutToTips(kWideAim);
            if (m_ends.size() == 2 && isFree(0) && isFree(1))
                joinAnyhow(0, 1);
        }
        for (std::size_t i = 0; i < m_ends.size(); ++i) {
            if (isFree(i))
                stop(i,
                     m_ends.size() == 1 || m_tangle.isFilled ? toInksEnd(m_ends[i], {})
                     : isTangleOfLines                       ? toNearestLine(m_ends[i])
                                                             : Way(),
                     false);
        }
        if (isTangleOfLines)
            reachLastTips();
        return {m_bridges, m_stubs};
    }

private:
    /// More meet only in a scribble. Trying every pair of them would be slow, so they just stop.
    static constexpr std::size_t kMostEnds = 40;

    [[nodiscard]] bool isFree(std::size_t end) const { return !m_isSettled[end]; }

    template <class Visit>
    void forEachFreePair(const Visit& visit) {
        for (std::size_t a = 0; a < m_ends.size(); ++a) {
            for (std::size_t b = 0; b < a; ++b) {
                if (isFree(a) && isFree(b))
                    visit(a, b);
            }
        }
    }
    /// No way through the tangle is longer.
    [[nodiscard]] double farthestFrom(const StretchEnd& end) const {
        return 2 * m_tangle.depth + end.radius + static_cast<double>(m_tangle.pixels.size());
    }

    /// How far a measured radius may be from the pen's.
    [[nodiscard]] double slop(double radius) const {
        constexpr double kOfRadius = 0.04;
        constexpr double kInPixels = 0.25;
        constexpr double kInRoughnesses = 4;
        return kOfRadius * radius + kInPixels + kInRoughnesses * m_roughness;
    }

    /// Whether a pen could go this way, give or take a part of its radius.
    [[nodiscard]] bool isInked(const Way& way, double radius) const {
        constexpr double kLeastCover = 0.65;
        const double least = std::max(kLeastCover * radius - slop(radius), kBarelyInked);
        return std::ranges::all_of(
            way, [&](Vec2 point) { return m_gauge.depth(point, least) >= least; });
    }

    [[nodiscard]] Way smoothWay(std::size_t a, std::size_t b) const {
        Way way;
        appendAlong(
            bendBetween(m_ends[a].point, m_ends[a].heading, m_ends[b].point, -m_ends[b].heading),
            way);
        return way;
    }

    /// In radians: how far the way departs from a circle, and from the bends on both sides.
    [[nodiscard]] double awkwardness(const StretchEnd& a, const StretchEnd& b) const {
        constexpr double kTurnWeight = 0.25;
        const Vec2 chord = b.point - a.point;
        if (length(chord) < 2)
            return std::abs(angleBetween(a.heading, -b.heading));
        const double first = angleBetween(a.heading, chord);
        const double second = angleBetween(chord, -b.heading);
        const double expected = (a.curvature - b.curvature) / 2 * length(chord);
        const double surprise =
            std::min(std::abs(first + second - expected), std::abs(first + second));
        // Between two close ends, a little noise across the line is a large angle.
        const double sideways =
            std::max(0.0, std::abs(first - second) - 2 * slop(a.radius) / length(chord));
        return sideways + surprise + kTurnWeight * std::abs(first + second);
    }

    void joinSmoothly() {
        constexpr double kMostAwkward = 1.1;
        std::vector<std::tuple<double, std::size_t, std::size_t>> pairs;
        for (std::size_t a = 0; a < m_ends.size(); ++a) {
            for (std::size_t b = 0; b < a; ++b)
                pairs.emplace_back(awkwardness(m_ends[a], m_ends[b]), a, b);
        }
        std::ranges::sort(pairs);
        for (const auto& [cost, a, b] : pairs) {
            if (cost > kMostAwkward || !isFree(a) || !isFree(b))
                continue;
            if (const Way way = smoothWay(a, b);
                isInked(way, std::min(m_ends[a].radius, m_ends[b].radius)))
                join(a, b, settled(m_ends[a].point, way, m_ends[a].radius, false));
        }
    }

    /// Where two ends would meet, if both bends go on and that is within the tangle.
    [[nodiscard]] std::optional<Vec2> meetingOf(const StretchEnd& a, const StretchEnd& b) const {
        constexpr int kSteps = 3;
        Vec2 lengths;
        for (int step = 0; step < kSteps; ++step) {
            const auto headingAfter = [](const StretchEnd& end, double length) {
                return Affine::rotation(end.curvature * length).mapVector(end.heading);
            };
            const auto inverse =
                Affine{headingAfter(a, lengths.x), -headingAfter(b, lengths.y), {}}.inverse();
            if (!inverse)
                return std::nullopt;
            lengths += inverse->mapVector(extrapolated(b, lengths.y) - extrapolated(a, lengths.x));
        }
        const bool liesAhead =
            std::min(lengths.x, lengths.y) > 0 && std::max(lengths.x, lengths.y) < farthestFrom(a);
        if (!liesAhead || distance(extrapolated(a, lengths.x), extrapolated(b, lengths.y)) > 1)
            return std::nullopt;
        return extrapolated(a, lengths.x);
    }

    /// Only where the ink has a tip that is just the pen's own disc, or its mitre.
    bool joinAtCorner(std::size_t first, std::size_t second, std::optional<Vec2> tip) {
        constexpr double kLeastTurn = radiansFromDegrees(30);
        const StretchEnd& a = m_ends[first];
        const StretchEnd& b = m_ends[second];
        const double radius = (a.radius + b.radius) / 2;
        const Vec2 outwards = normalized(a.heading + b.heading);
        const double turn = std::abs(angleBetween(a.heading, -b.heading));
        if (turn < kLeastTurn)
            return false;
        std::optional<Vec2> apex = meetingOf(a, b);
        // In radii: beyond the longest mitre that is drawn.
        constexpr double kFarthestTip = 6;
        const auto fitsTip = [&](Vec2 point) {
            const double room = m_gauge.reach(point, outwards, kFarthestTip * radius);
            return room > radius - slop(radius) &&
                   (room < radius + 2 * slop(radius) ||
                    std::abs(room * std::cos(turn / 2) - radius) < slop(radius));
        };
        // At a narrow angle the lines meet vaguely, but the skeleton has a tip there.
        if ((!apex || !fitsTip(*apex)) && tip)
            apex = *tip + (m_gauge.reach(*tip, outwards, 2 * radius) - radius) * outwards;
        if (!apex || !fitsTip(*apex))
            return false;

        std::array<Way, 2> arms;
        appendAlong(arcTo(a, *apex), arms[0]);
        appendAlong(arcTo(b, *apex), arms[1]);
        if (!isInked(arms[0], radius) || !isInked(arms[1], radius))
            return false;
        std::vector<Sample> samples = settled(a.point, arms[0], radius, false);
        const std::vector<Sample> back = settled(b.point, arms[1], radius, false);
        samples.push_back({.point = *apex, .isCorner = true});
        samples.insert(samples.end(), back.rbegin(), back.rend());

        join(first, second, std::move(samples));
        return true;
    }

    /// Two ends with nothing else between them belong together, however the ink runs there.
    void joinAnyhow(std::size_t a, std::size_t b) {
        // A bend that is tighter than the pen has an edge only on its outside, and is drawn out to
        // that.
        constexpr double kLeastTurn = radiansFromDegrees(45);
        Bezier bend =
            bendBetween(m_ends[a].point, m_ends[a].heading, m_ends[b].point, -m_ends[b].heading);
        const Vec2 outwards = m_ends[a].heading + m_ends[b].heading;
        const double radius = m_ends[a].radius;
        if (const double spare =
                m_gauge.reach(pointAt(bend, 0.5), normalized(outwards), 2 * radius) - radius;
            spare > 0 && spare < radius && length(outwards) > 2 * std::sin(kLeastTurn / 2)) {
            // A cubic's middle moves by 3/8 of what each handle does.
            const double lengthening = spare * 8 / 3 / length(outwards);
            bend.setPoint(1, bend.point(1) + lengthening * m_ends[a].heading);
            bend.setPoint(2, bend.point(2) + lengthening * m_ends[b].heading);
        }
        Way way;
        appendAlong(bend, way);
        if (!isInked(way, radius)) {
            // The pixels of such a tangle are one chain, but in either direction.
            way.resize(m_tangle.pixels.size());
            std::ranges::transform(m_tangle.pixels, way.begin(), centreOf);
            if (distance(way.front(), m_ends[a].point) > distance(way.back(), m_ends[a].point))
                std::ranges::reverse(way);
            if (std::ranges::adjacent_find(
                    way, [](Vec2 p, Vec2 q) { return distance(p, q) > 2; }) != way.end())
                return;
            way.erase(way.begin());
        }
        join(a, b, settled(m_ends[a].point, way, m_ends[a].radius, false));
    }

    /// The angle by which the pen would miss a point, going straight on or bending as it was.
    [[nodiscard]] static double aimAt(const StretchEnd& end, Vec2 point) {
        const Vec2 sight = point - end.point;
        return std::min(std::abs(angleBetween(extrapolated(end, length(sight)) - end.point, sight)),
                        std::abs(angleBetween(end.heading, sight)));
    }

    void runOutToTips(double widestAim) {
        for (const Vec2 tip : std::vector(m_tips)) {
            std::optional<std::size_t> best;
            Way bestWay;
            for (std::size_t i = 0; i < m_ends.size(); ++i) {
                if (!isFree(i) ||
                    aimAt(m_ends[i], tip) > (best ? aimAt(m_ends[*best], tip) : widestAim))
                    continue;
                // It may go on round its bend, or straighten out.
                for (const Bezier& curve :
                     {arcTo(m_ends[i], tip), bendBetween(m_ends[i].point, m_ends[i].heading, tip,
                                                         normalized(tip - m_tangle.centre))}) {
                    Way way;
                    appendAlong(curve, way);
                    if (best != i && isInked(way, m_ends[i].radius))
                        std::tie(best, bestWay) = std::pair(i, std::move(way));
                }
            }
            if (best) {
                stop(*best, toInksEnd(m_ends[*best], std::move(bestWay)), true);
                m_tipped.push_back(*best);
                std::erase(m_tips, tip);
            }
        }
    }

    /// Lengthens or shortens a way, so that the pen stops one radius short of where its ink does.
    [[nodiscard]] Way toInksEnd(const StretchEnd& end, Way way) const {
        const Vec2 heading =
            way.size() < 2 ? end.heading : normalized(way.back() - way[way.size() - 2]);
        const double limit = m_tangle.isFilled ? 3 * end.radius : farthestFrom(end);
        while (!way.empty() && m_gauge.reach(way.back(), heading, limit) < end.radius)
            way.pop_back();
        const Vec2 last = way.empty() ? end.point : way.back();
        if (const double more = m_gauge.reach(last, heading, limit) - end.radius; more > 0)
            appendAlong({last, last + more * heading}, way);
        return way;
    }

    /// To the middle of the line that it meets, or until the ink gets too narrow for the pen.
    [[nodiscard]] Way toNearestLine(const StretchEnd& end) const {
        constexpr double kStep = 0.5;
        Way way;
        double nearest = kInfinity;
        for (int step = 1; step * kStep < 2 * distance(end.point, m_tangle.centre) + end.radius;
             ++step) {
            const Vec2 point = extrapolated(end, step * kStep);
            const double gap = distance(point, nearestOnLines(point));
            if ((gap > nearest && nearest < end.radius) ||
                m_gauge.depth(point, end.radius) < end.radius - slop(end.radius))
                break;
            nearest = gap;
            way.push_back(point);
        }
        return way;
    }

    /// The middle of the tangle if nothing runs through it yet.
    [[nodiscard]] Vec2 nearestOnLines(Vec2 point) const {
        std::optional<Vec2> nearest;
        const auto search = [&](const std::vector<Sample>& samples) {
            for (std::size_t i = 1; i < samples.size(); ++i) {
                const Vec2 foot = nearestOnChord(samples[i - 1].point, samples[i].point, point);
                if (!nearest || distance(point, foot) < distance(point, *nearest))
                    nearest = foot;
            }
        };
        std::ranges::for_each(m_bridges, search, &Bridge::samples);
        std::ranges::for_each(m_stubs, search);
        return nearest.value_or(m_tangle.centre);
    }

    /// Where a pen that came from `from` stopped, if this share of its width fits all the way.
    [[nodiscard]] std::optional<Vec2> straightTo(Vec2 from, Vec2 tip, double share = 1) const {
        const double radius = m_ends.front().radius;
        const Vec2 heading = normalized(tip - from);
        const Vec2 end = tip + (m_gauge.reach(tip, heading, 2 * radius) - radius) * heading;
        Way way;
        appendAlong({from, end}, way);
        const double least = std::max(share * radius - 2 * slop(radius), kBarelyInked);
        const bool fits = dot(end - from, heading) > radius / 3 + 2 * slop(radius) &&
                          std::ranges::all_of(way, [&](Vec2 point) {
                              return m_gauge.depth(point, least) >= least;
                          });
        return fits ? std::optional(end) : std::nullopt;
    }

    /// Two tips on opposite sides are one short line.
    void findCrossbars() {
        if (m_tips.size() != 2 ||
            distance(m_tangle.centre, nearestOnChord(m_tips[0], m_tips[1], m_tangle.centre)) >
                m_tangle.depth / 2)
            return;
        const Vec2 middle = lerp(m_tips[0], m_tips[1], 0.5);
        const auto first = straightTo(middle, m_tips[0]);
        if (const auto second = straightTo(middle, m_tips[1]); first && second) {
            m_stubs.push_back({{*first}, {*second}});
            m_tips.clear();
        }
    }

    /// A tip that stands clear of every line is a hook at the end of one, or else a tick of its
    /// own.
    void reachLastTips() {
        for (const Vec2 tip : m_tips) {
            const auto hooked = std::ranges::find_if(m_tipped, [&](std::size_t end) {
                return !m_bridges[end].samples.empty() &&
                       straightTo(m_bridges[end].samples.back().point, tip);
            });
            const Vec2 root = nearestOnLines(tip);
            // The way may be wrong, but the ink must not be lost.
            const std::optional<Vec2> end = straightTo(root, tip, 0.5);
            if (end && hooked != m_tipped.end()) {
                std::vector<Sample>& samples = m_bridges[*hooked].samples;
                samples.back().isCorner = true;
                samples.push_back({straightTo(samples.back().point, tip).value_or(tip)});
                m_tipped.erase(hooked);
            } else if (end) {
                m_stubs.push_back({{*end}, {root}});
            }
        }
    }

    /// Inside another line, the edges that are in sight are not its own.
    void stop(std::size_t end, Way way, bool hasOwnEdges) {
        m_bridges[end].samples =
            hasOwnEdges ? settled(m_ends[end].point, std::move(way), m_ends[end].radius, true)
                        : samplesAt(way);

        m_isSettled[end] = true;
    }

    /// Moves a guessed way to one radius from the edge wherever one of its sides has its own edge,
    /// and smoothly in between. The way's last point is left out unless it `isOpen`.
    [[nodiscard]] std::vector<Sample> settled(Vec2 start, Way way, double radius,
                                              bool isOpen) const {
        constexpr int kRounds = 2;
        constexpr double kStiffness = 2;
        constexpr float kGuessedWeight = 0.1F;
        constexpr float kGuessedSlack = 3;
        way.insert(way.begin(), start);
        std::vector<bool> isMeasured(way.size());
        for (int round = 0; round < kRounds && way.size() > 2; ++round) {
            BandedLeastSquares moves(way.size(), 3);
            for (std::size_t i = 0; i < way.size(); ++i) {
                const Vec2 across = perpendicular(normalized(way[std::min(i + 1, way.size() - 1)] -
                                                             way[i - std::min<std::size_t>(i, 1)]));
                const auto shift = shiftToMiddle(way[i], across, radius);
                isMeasured[i] = shift.has_value();
                const bool isPinned = i == 0 || (i + 1 == way.size() && !isOpen);
                // The weak pull to stay keeps a way that nothing measures from drifting.
                constexpr double kPinned = 10;
                constexpr double kWeakPull = 0.01;
                const double weight = isPinned ? kPinned : shift ? 1 : kWeakPull;
                moves.add(i, std::array{weight},
                          isPinned ? Vec2{} : weight * shift.value_or(0) * across);
                if (i + 2 < way.size())
                    moves.add(i, std::array{kStiffness, -2 * kStiffness, kStiffness}, {});
            }
            const std::vector<Vec2> solved = moves.solve().value_or(std::vector<Vec2>(way.size()));
            std::ranges::transform(way, solved, way.begin(), std::plus());
        }
        std::vector<Sample> samples;
        for (std::size_t i = 1; i + (isOpen ? 0 : 1) < way.size(); ++i)
            samples.push_back(
                isMeasured[i]
                    ? Sample{way[i]}
                    : Sample{.point = way[i], .weight = kGuessedWeight, .slack = kGuessedSlack});
        return samples;
    }

    [[nodiscard]] std::optional<double> shiftToMiddle(Vec2 point, Vec2 across,
                                                      double radius) const {
        const double limit = radius + slop(radius);
        const double right = m_gauge.reach(point, across, 2 * limit);
        const double left = m_gauge.reach(point, -across, 2 * limit);
        if (left + right < 2 * radius)
            return (right - left) / 2;
        if (std::min(left, right) >= limit)
            return std::nullopt;
        return right < left ? right - radius : radius - left;
    }

    void join(std::size_t a, std::size_t b, std::vector<Sample> samples) {
        m_bridges[b] = {{samples.rbegin(), samples.rend()}, a};
        m_bridges[a] = {std::move(samples), b};
        m_isSettled[a] = m_isSettled[b] = true;
    }

    const Tangle& m_tangle;
    std::span<const StretchEnd> m_ends;
    const InkGauge& m_gauge;
    double m_roughness;
    std::vector<Bridge> m_bridges;
    std::vector<std::vector<Sample>> m_stubs;
    std::vector<bool> m_isSettled;
    /// The ends that ran out to a tip.
    std::vector<std::size_t> m_tipped;
    /// Those that no line has reached yet.
    std::vector<Vec2> m_tips;
};

} // namespace

Untangled untangle(const Tangle& tangle, std::span<const StretchEnd> ends, const InkGauge& gauge,
                   double roughness) {
    return Bridger(tangle, ends, gauge, roughness).run();
}

} // namespace tawami::trace_detail
