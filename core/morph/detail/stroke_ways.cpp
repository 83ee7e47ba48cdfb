#include "core/morph/detail/stroke_ways.h"

#include "core/base/parallel.h"
#include "core/morph/detail/alignment.h"
#include "core/morph/detail/correspondence.h"
#include "core/morph/detail/ribbon.h"
#include "core/numeric/interpolation.h"

#include <ranges>

namespace tawami::morph_detail {

namespace {

/// A place on a stroke at one moment, and how far the stroke has turned there since the start.
struct Joint {
    Vec2 point;
    double turn = 0;
};

/// Where a branch is rooted, by the time.
using Root = std::function<Joint(double t)>;

/// Two strokes of which one becomes the other.
class SwingingStroke {
public:
    SwingingStroke(const Ribbon& from, const Ribbon& to, double size) : m_ribbons{&from, &to} {
        // Beyond this the two sides would pass through each other.
        constexpr double kMostTurn = radiansFromDegrees(160);
        constexpr int kSamples = 48;
        std::array<Ring, 2> spines;
        for (const std::size_t end : {0, 1}) {
            for (int i = 0; i <= kSamples; ++i)
                spines[end].push_back(m_ribbons[end]->spineAt(1.0 * i / kSamples));
        }
        for (const Vec2 shares : alignedLines(spines[0], spines[1], size)) {
            const double angle = angleBetween(from.directionAt(shares.x), to.directionAt(shares.y));
            const double before = m_stations.empty() ? 0 : m_stations.back().turn;
            m_stations.push_back(
                {(shares.x + shares.y) / 2, shares.x, shares.y,
                 std::clamp(before + std::remainder(angle - before, 2 * std::numbers::pi),
                            -kMostTurn, kMostTurn)});
        }
    }

    /// Its start keeps to `root`, and its end goes its own way.
    void rootAt(Root root) { m_root = std::move(root); }

    [[nodiscard]] double progressAt(std::size_t end, double share) const {
        return interpolate(m_stations, share, end == 0 ? &Station::source : &Station::destination,
                           &Station::progress);
    }

    [[nodiscard]] Joint at(double progress, double t) const {
        const Station station = stationAt(progress);
        return {straightAt(station, t) + (1 - progress) * shiftAt(t), t * station.turn};
    }

    [[nodiscard]] Passage outline() const {
        std::vector<Point> points;
        const auto addCap = [&](std::size_t end) {
            const RingPair cap =
                lineCorrespondence(m_ribbons[0]->cap(end), m_ribbons[1]->cap(end), 1).fine;
            for (std::size_t i = 1; i + 1 < cap.source.size(); ++i)
                points.push_back({stationAt(end), {cap.source[i], cap.destination[i]}});
        };
        addCap(0);
        std::ranges::copy(sideOf(0), std::back_inserter(points));
        addCap(1);
        std::ranges::reverse_copy(sideOf(1), std::back_inserter(points));
        return Passage::through(
            [&](double t) {
                const Vec2 shift = shiftAt(t);
                Ring ring;
                ring.reserve(points.size());
                for (const auto& [station, ends] : points)
                    ring.push_back(straightAt(station, t) + (1 - station.progress) * shift +
                                   turned(ends[0] - straightAt(station, 0),
                                          ends[1] - straightAt(station, 1), station.turn, t));
                return ring;
            },
            true);
    }

private:
    struct Station {
        /// The mean of the shares on the two spines.
        double progress = 0;
        double source = 0;
        double destination = 0;
        double turn = 0;
    };
    struct Point {
        Station station;
        std::array<Vec2, 2> ends;
    };

    [[nodiscard]] Station stationAt(double progress) const {
        const auto read = [&](double Station::* field) {
            return interpolate(m_stations, progress, &Station::progress, field);
        };
        return {progress, read(&Station::source), read(&Station::destination),
                read(&Station::turn)};
    }

    [[nodiscard]] Vec2 straightAt(const Station& station, double t) const {
        return lerp(m_ribbons[0]->spineAt(station.source),
                    m_ribbons[1]->spineAt(station.destination), t);
    }

    [[nodiscard]] Vec2 shiftAt(double t) const {
        return m_root ? m_root(t).point - lerp(m_root(0).point, m_root(1).point, t) : Vec2{};
    }

    /// With every vertex of both.
    [[nodiscard]] std::vector<Point> sideOf(std::size_t which) const {
        std::vector<double> stops;
        for (const std::size_t end : {0, 1}) {
            for (const Ribbon::Rib& rib : m_ribbons[end]->side(which))
                stops.push_back(progressAt(end, rib.share));
        }
        std::ranges::sort(stops);
        std::vector<Point> points;
        points.reserve(stops.size());
        for (const double progress : stops) {
            const Station station = stationAt(progress);
            points.push_back({station,
                              {m_ribbons[0]->sideAt(which, station.source),
                               m_ribbons[1]->sideAt(which, station.destination)}});
        }
        return points;
    }

    std::array<const Ribbon*, 2> m_ribbons;
    std::vector<Station> m_stations;
    Root m_root;
};

/// A branch that only one end has, and that draws back into its root.
class RetractingStroke {
public:
    RetractingStroke(const Ribbon& ribbon, std::size_t end, Root root)
        : m_ribbon(ribbon), m_end(static_cast<double>(end)), m_root(std::move(root)) {}

    [[nodiscard]] Joint at(double share, double t) const {
        return {poseAt(t).map(m_ribbon.spineAt(std::min(share, presenceAt(t)))), m_root(t).turn};
    }

    [[nodiscard]] Passage outline() const {
        return Passage::through([&](double t) { return mapped(ringTo(presenceAt(t)), poseAt(t)); },
                                true);
    }

private:
    [[nodiscard]] double presenceAt(double t) const { return 1 - std::abs(t - m_end); }

    [[nodiscard]] Affine poseAt(double t) const {
        // Its stump dwindles in this share of the time, since its stem may be thinner.
        constexpr double kDwindling = 0.25;
        const Joint own = m_root(m_end);
        const Joint now = m_root(t);
        return Affine::translation(now.point) * Affine::rotation(now.turn - own.turn) *
               Affine::scaling(std::min(presenceAt(t) / kDwindling, 1.0)) *
               Affine::translation(-own.point);
    }

    /// The ribbon as far as `share`, with its own cap there.
    [[nodiscard]] Ring ringTo(double share) const {
        Ring ring = m_ribbon.cap(0);
        for (const Ribbon::Rib& rib : m_ribbon.side(0))
            ring.push_back(m_ribbon.sideAt(0, std::min(rib.share, share)));
        const auto frameAt = [&](double along) {
            const Vec2 across = m_ribbon.sideAt(1, along) - m_ribbon.sideAt(0, along);
            return Affine{across, perpendicular(across), m_ribbon.sideAt(0, along)};
        };
        // A cap with a serif, or on a tapered tip, would be blown up with the width. So it gives
        // way to a round one.
        constexpr double kRounding = 0.3;
        const double roundness = std::min((1 - share) / kRounding, 1.0);
        const Affine own = frameAt(1);
        const Affine now = frameAt(share);
        const Affine carrying = Affine::translation(now.map({0.5, 0})) *
                                Affine::rotation(angleBetween(own.xAxis, now.xAxis)) *
                                Affine::translation(-own.map({0.5, 0}));
        const Ring& cap = m_ribbon.cap(1);
        for (std::size_t i = 1; i + 1 < cap.size(); ++i) {
            const Vec2 round =
                Vec2{0.5, 0} - 0.5 * unitVector(std::numbers::pi * i / (cap.size() - 1));
            ring.push_back(lerp(carrying.map(cap[i]), now.map(round), roundness));
        }
        for (const Ribbon::Rib& rib : m_ribbon.side(1) | std::views::reverse)
            ring.push_back(m_ribbon.sideAt(1, std::min(rib.share, share)));
        return ring;
    }

    const Ribbon& m_ribbon;
    double m_end;
    Root m_root;
};

struct Hand {
    std::array<const MedialAxis*, 2> axes{};
    double size = 0;
    std::vector<Passage> outlines;

    void draw(const StrokePair& pair, const Root& root) {
        if (pair.strokes[0] && pair.strokes[1])
            swing(pair, root);
        else
            retract(pair, pair.strokes[0] ? 0 : 1, root);
    }

    void swing(const StrokePair& pair, const Root& root) {
        const std::array ribbons{Ribbon(*axes[0], *pair.strokes[0]),
                                 Ribbon(*axes[1], *pair.strokes[1])};
        SwingingStroke stroke(ribbons[0], ribbons[1], size);
        stroke.rootAt(root);
        outlines.push_back(stroke.outline());
        for (const StrokePair& branch : pair.branches) {
            const auto progressOn = [&](std::size_t end) {
                end = branch.strokes[end] ? end : 1 - end;
                return stroke.progressAt(end, ribbons[end].shareOf(branch.strokes[end]->discs[0]));
            };
            draw(branch, [&, from = progressOn(0), to = progressOn(1)](double t) {
                return stroke.at(std::lerp(from, to, t), t);
            });
        }
    }

    void retract(const StrokePair& pair, std::size_t end, const Root& root) {
        const Ribbon ribbon(*axes[end], *pair.strokes[end]);
        const RetractingStroke stroke(ribbon, end, root);
        outlines.push_back(stroke.outline());
        for (const StrokePair& branch : pair.branches)
            draw(branch, [&, share = ribbon.shareOf(branch.strokes[end]->discs[0])](double t) {
                return stroke.at(share, t);
            });
    }
};

} // namespace

std::vector<Way> strokeWays(const MorphPiece& from, const MorphPiece& to, std::size_t count) {

    const auto axisOf = [](const MorphPiece& piece) {
        return piece.look.isFilled && !piece.look.isStroked() ? medialAxisOf(piece) : std::nullopt;
    };
    const std::optional<MedialAxis> source = axisOf(from);
    const std::optional<MedialAxis> destination = source ? axisOf(to) : std::nullopt;
    if (!source || !destination)
        return {};
    const std::array strokes{strokesOf(*source, from.holes.size()),
                             strokesOf(*destination, to.holes.size())};
    const double size = length(boundsOf({from, to}).size());
    const std::vector<StrokePair> pairs = likelyPairs(strokes[0], strokes[1], size, count);
    std::vector<Way> ways(pairs.size());
    parallelFor(pairs.size(), [&](std::size_t i) {
        Hand hand{{&*source, &*destination}, size};
        hand.draw(pairs[i], {});
        ways[i] = {{.outlines = std::move(hand.outlines)}};
    });
    return ways;
}

} // namespace tawami::morph_detail
