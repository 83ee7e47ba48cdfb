#include "core/morph/detail/outline_ways.h"

#include "core/base/parallel.h"
#include "core/geometry/bounds.h"
#include "core/morph/detail/carrier.h"
#include "core/morph/detail/correspondence.h"
#include "core/morph/detail/holes.h"
#include "core/morph/detail/line_pairs.h"
#include "core/morph/detail/pairing.h"

namespace tawami::morph_detail {

namespace {

/// Squeezes the outer third of the room, on each side where the ring overhangs.
Ring drawnIn(Ring ring, const Rect& room) {
    if (room.width() * room.height() == 0)
        return ring;
    const Rect box = bounds(ring);
    const Rect still{room.at({1 / 3.0, 1 / 3.0}), room.at({2 / 3.0, 2 / 3.0})};
    for (const auto axis : {&Vec2::x, &Vec2::y}) {
        for (const auto side : {&Rect::min, &Rect::max}) {
            const double knee = still.*side.*axis;
            const double allowed = room.*side.*axis - knee;
            const double excess = (box.*side.*axis - knee) / allowed;
            for (Vec2& point : ring) {
                if (excess > 1 && (point.*axis - knee) * allowed > 0)
                    point.*axis = knee + (point.*axis - knee) / excess;
            }
        }
    }
    return ring;
}

/// Rounds a ring's corners, most in the middle of the morph.
Ring softened(Ring ring, double t) {
    constexpr int kRadius = 14;
    const Ring round = smoothedAround(ring, kRadius);
    for (std::size_t i = 0; i < ring.size(); ++i)
        ring[i] = lerp(ring[i], round[i], std::pow(std::sin(std::numbers::pi * t), 2));
    return ring;
}

struct Manner {
    /// Places that are this share of the piece apart count as unlike.
    double reach = 0;
    /// Limbs keep their length, where otherwise each point goes straight.
    bool swings = true;
    /// A hole without a partner may open into a bay.
    bool opensHoles = true;
    double surcharge = 0;
};

// With guides, a place's position counts for more, since they say where things go.
constexpr Manner kGuidedManner{0.06};
// Where it makes no difference, going straight is more exact, and takes fewer keys to export.
constexpr Manner kFreeManner{0.6, true, true, 0.02};
constexpr Manner kStraightManner{0.6, false, false};
// It may turn a tail into the leg that is nearest, which the frames do not betray.
constexpr Manner kNearManner{0.1, true, true, 0.2};

/// Works out one pair's motion in one manner.
class Choreographer {
public:
    Choreographer(const Scene& scene, const Rect& page, const Manner& manner)
        : m_scene(scene), m_page(page), m_manner(manner) {}

    [[nodiscard]] PieceMove moveBetween(MorphPiece from, MorphPiece to) const {
        const double width = std::max(from.look.width, to.look.width);
        if (!from.isClosed || !to.isClosed || from.look.isDashed || to.look.isDashed) {
            const bool staysClosed = from.isClosed && to.isClosed;
            layAlong(from, to, m_scene.mirrors);
            return {.outlines = {linePassage(from.outline, to.outline, width, staysClosed)}};
        }
        Scene inside = m_scene;
        if (!m_scene.hasGuides()) {
            inside.forwards = {bounds(from.outline), bounds(to.outline), {}, {}};
            inside.backwards = {bounds(to.outline), bounds(from.outline), {}, {}};
        }
        inside.size = sizeOf(to.outline);
        const std::size_t vertices = from.outline.size() + to.outline.size();
        const std::vector<PiecePair> holes = pairHoles(from, to, inside, m_manner.opensHoles);
        const bool isSlit = from.outline.size() + to.outline.size() > vertices;
        PieceMove move{.outlines = {ringPassage(from.outline, to.outline, width, isSlit)},
                       .surcharge = m_manner.surcharge};
        for (const auto& [hole, partner] : holes) {
            m_scene.progress.check();
            if (hole && partner)
                move.holes.push_back(ringPassage(hole->outline, partner->outline, width, false));
            else if (hole)
                move.holes.push_back(closingHole(hole->outline, true, move.outlines[0]));
            else if (partner)
                move.holes.push_back(closingHole(partner->outline, false, move.outlines[0]));
        }
        keepInside(move.holes, move.outlines[0]);
        return move;
    }

private:
    /// Where the guides have taken the points of each end by `t`.
    [[nodiscard]] std::function<RingPair(double)> journeyOf(const RingPair& points) const {
        if (!m_scene.hasGuides() || !m_scene.options.followsGuides)
            return [points](double) { return points; };
        return
            [journey = Journey(points, m_scene.options.guides)](double t) { return journey.at(t); };
    }

    /// Where an outline may swing; empty if that is anywhere.
    [[nodiscard]] Rect roomFor(const Ring& from, const Ring& to, double width) const {
        return m_scene.hasGuides() ? Rect{}
                                   : roomOn(m_page, width, bounds(from).united(bounds(to)));
    }

    [[nodiscard]] Passage linePassage(const Ring& from, const Ring& to, double width,
                                      bool isClosed) const {
        Correspondence points = lineCorrespondence(from, to);
        if (!m_manner.swings || isClosed)
            return {std::move(points), isClosed};
        const auto journey = journeyOf(points.coarse);
        return {std::move(points), false, [&](double t) {
                    return drawnIn(lineBetween(journey(t), t), roomFor(from, to, width));
                }};
    }

    /// The corners of a slit belong to neither end, and should not show on the way.
    [[nodiscard]] Passage ringPassage(const Ring& from, const Ring& to, double width,
                                      bool isSlit) const {
        constexpr double kFewestSteps = 30;
        // A line has no thin limbs to resolve, and a settled outline has none to swing.
        const double most = width > 0 || m_scene.isSettled ? kFullSteps / 2 : kFullSteps;
        const double steps = std::clamp(most * sizeOf(to) / m_scene.size, kFewestSteps, most);
        std::vector<Mirror> mirrors = m_scene.mirrors;
        if (mirrors.empty() && !m_scene.hasGuides())
            mirrors = {{{}, {1, 0}}, {{}, {0, 1}}};
        // Guides know better than the boxes of two pieces.
        const Placement placement =
            m_scene.hasGuides() ? m_scene.forwards : Placement(bounds(from), bounds(to), {}, {});
        Correspondence points =
            ringCorrespondence(from, to, placement, {steps, m_manner.reach, mirrors});
        if (!m_manner.swings)
            return {std::move(points), true};
        const auto journey = journeyOf(points.coarse);
        return {std::move(points), true, [&](double t) {
                    Ring ring = ringBetween(journey(t), t, steps);
                    return drawnIn(isSlit ? softened(std::move(ring), t) : std::move(ring),
                                   roomFor(from, to, width));
                }};
    }

    const Scene& m_scene;
    Rect m_page;
    Manner m_manner;
};

std::optional<PieceMove> turningMove(const MorphPiece& from, const MorphPiece& to,
                                     const Scene& scene, const Rect& page) {
    const bool liesOnMirror = std::ranges::any_of(scene.mirrors, [&](const Mirror& mirror) {
        return std::abs(mirror.sideOf(centreOf(from.line()))) +
                   std::abs(mirror.sideOf(centreOf(to.line()))) <
               kCopyTolerance * scene.size;
    });
    const Turn turn = liesOnMirror || from.look.isBackground ? Turn{} : turnBetween({from}, {to});
    if (turn.angle == 0)
        return std::nullopt;
    PieceMove move =
        Choreographer(scene, {}, kStraightManner).moveBetween(from, mapped(to, turn.undoing()));
    move.ownTurn = keptOnPage(turn, {from}, {to}, page);
    return move;
}

/// The likeliest first.
std::vector<Manner> mannersFor(const MorphPiece& from, const MorphPiece& to, const Scene& scene) {
    // Of the drawing. A smaller piece has no limbs that could be mistaken for each other.
    constexpr double kLeastForNear = 0.5;
    const bool mayCloseBay = from.holes.empty() != to.holes.empty();
    if (scene.hasGuides())
        return {kGuidedManner};
    if (from.isTied() || to.isTied() || scene.turn.angle != 0 ||
        (scene.isSettled && from.look.isFilled && !mayCloseBay))
        return {kStraightManner};
    if (!from.look.isFilled || scene.isSettled || sizeOf(to.outline) < kLeastForNear * scene.size)
        return {kFreeManner, kStraightManner};
    return {kFreeManner, kStraightManner, kNearManner};
}

} // namespace

std::vector<Way> outlineWays(const MorphPiece& from, const MorphPiece& to, const Scene& scene,
                             const Rect& page, bool isMinor) {
    std::vector<Way> ways;
    const bool mayTurn =
        !scene.hasGuides() && !from.isTied() && !to.isTied() && scene.turn.angle == 0;
    if (std::optional<PieceMove> turning =
            mayTurn ? turningMove(from, to, scene, page) : std::nullopt)
        ways.push_back({std::move(*turning)});
    std::vector<Manner> manners = mannersFor(from, to, scene);
    manners.resize(isMinor ? 1 - ways.size() : manners.size());
    const std::size_t first = ways.size();
    ways.resize(first + manners.size());
    parallelFor(manners.size(), [&](std::size_t i) {
        ways[first + i] = {Choreographer(scene, page, manners[i]).moveBetween(from, to)};
    });
    return ways;
}

} // namespace tawami::morph_detail
