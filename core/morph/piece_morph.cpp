#include "core/morph/piece_morph.h"

#include "core/base/parallel.h"
#include "core/geometry/bounds.h"
#include "core/morph/detail/carrier.h"
#include "core/morph/detail/line_pairs.h"

namespace tawami {

using namespace morph_detail;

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

/// How often the outline crosses itself on its way, beyond what it does at its ends.
int tanglesOf(const Passage& passage) {
    constexpr std::array kMomentsTried{0.25, 0.5, 0.75};
    const int own =
        std::min(selfCrossings(passage.coarseAt(0)), selfCrossings(passage.coarseAt(1)));
    int tangles = 0;
    for (const double t : kMomentsTried)
        tangles += std::max(0, selfCrossings(passage.coarseAt(t)) - own);
    return tangles;
}

struct Handling {
    bool keepsToPage = false;
    /// The corners of a slit belong to neither end, and should not show on the way.
    bool isSlit = false;
};

std::vector<Ring> ringsOf(const PieceMove& move, Ring (Passage::*ringAt)(double) const, double t) {
    const Affine pose = move.poseAt(t);
    std::vector<Ring> rings{mapped((move.outline.*ringAt)(t), pose)};
    for (const Passage& hole : move.holes)
        rings.push_back(backwards(mapped((hole.*ringAt)(t), pose)));
    return rings;
}

Rect boxOf(const MorphPieces& pieces) {
    Rect figure;
    Rect all;
    for (const MorphPiece& piece : pieces) {
        all.include(bounds(piece.outline));
        if (!piece.isBackground)
            figure.include(bounds(piece.outline));
    }
    return figure.isEmpty() ? all : figure;
}

/// Works out the motion of each pair of pieces.
class Choreographer {
public:
    Choreographer(const MorphPieces& source, const MorphPieces& destination,
                  const PieceMorphOptions& options, const Turn& turn, const Progress& progress)
        : m_options(options), m_turn(turn), m_progress(progress),
          m_size(length(boxOf(destination).size())),
          m_forwards(boxOf(source), boxOf(destination), options.guides.source,
                     options.guides.destination),
          m_backwards(boxOf(destination), boxOf(source), options.guides.destination,
                      options.guides.source),
          m_mirrors(hasGuides() ? std::vector<Mirror>() : sharedMirrors(source, destination)) {}

    [[nodiscard]] std::vector<PiecePair> pairs(MorphPieces source, MorphPieces destination) const {
        return withLinesArranged(pairPieces(std::move(source), std::move(destination),
                                            {m_forwards, m_backwards, m_mirrors, m_progress}),
                                 m_mirrors);
    }

    [[nodiscard]] PieceMove moveOf(PiecePair pair) const {
        if (pair.source && pair.destination)
            return moveBetween(std::move(*pair.source), std::move(*pair.destination));
        return pair.source ? loneMove(*pair.source, true)
                           : loneMove(pair.destination.value_or(MorphPiece{}), false);
    }

private:
    [[nodiscard]] bool hasGuides() const { return m_options.guides.size() > 0; }

    /// It shrinks into its place on the other end. A background only fades.
    [[nodiscard]] PieceMove loneMove(const MorphPiece& piece, bool isOfSource) const {
        const Vec2 place =
            (isOfSource ? m_forwards : m_backwards)(piece.origin.value_or(centreOf(piece.line())));
        const auto passageOf = [&](const Ring& ring) {
            Correspondence points = collapsing(ring, place, piece.isClosed);
            if (piece.isBackground) {
                points.coarse.destination = points.coarse.source;
                points.fine.destination = points.fine.source;
            }
            return Passage(isOfSource ? std::move(points) : swapped(std::move(points)),
                           piece.isClosed);
        };
        PieceMove move{.outline = passageOf(piece.outline),
                       .drawingTurn = piece.isBackground ? Turn{} : m_turn,
                       .isBare = !piece.isStroked};
        (isOfSource ? move.sourceLook : move.destinationLook) = piece.look;
        std::ranges::transform(piece.holes, std::back_inserter(move.holes), passageOf);
        return move;
    }

    [[nodiscard]] PieceMove moveBetween(MorphPiece from, MorphPiece to) const {
        if (!from.isClosed)
            return {from.look, to.look, linePassage(from.outline, to.outline), {}, m_turn};
        const bool mayTurn = !hasGuides() && !from.isBackground && !liesOnMirror(from, to);
        const Turn turn = mayTurn ? turnBetween({from}, {to}) : Turn{};
        to = mapped(std::move(to), turn.undoing());

        const Placement forwards = placementOf(from.outline, to.outline, true);
        const Placement backwards = placementOf(from.outline, to.outline, false);
        const std::size_t vertices = from.outline.size() + to.outline.size();
        const std::vector<PiecePair> holes =
            pairHoles(from, to, {forwards, backwards, m_mirrors, m_progress});
        const Handling handling{.keepsToPage = turn.angle == 0 && m_turn.angle == 0,
                                .isSlit = from.outline.size() + to.outline.size() > vertices};
        PieceMove move{from.look,
                       to.look,
                       ringPassage(from.outline, to.outline, handling),
                       {},
                       from.isBackground ? Turn{} : m_turn,
                       turn,
                       !from.isStroked && !to.isStroked};
        const std::array ends{RingPair{move.outline.coarseAt(0), move.outline.coarseAt(1)}};
        const std::vector<RingPair> endsBack = swapped(std::vector{ends[0]});
        for (const auto& [hole, partner] : holes) {
            m_progress.check();
            if (hole && partner)
                move.holes.push_back(ringPassage(hole->outline, partner->outline, {}));
            else if (hole)
                move.holes.emplace_back(collapsing(hole->outline,
                                                   landingOf(ends, innerPoint(hole->outline)).point,
                                                   true),
                                        true);
            else if (partner)
                move.holes.emplace_back(
                    swapped(collapsing(partner->outline,
                                       landingOf(endsBack, innerPoint(partner->outline)).point,
                                       true)),
                    true);
        }
        keepInside(move.holes, move.outline);
        return move;
    }

    [[nodiscard]] bool liesOnMirror(const MorphPiece& from, const MorphPiece& to) const {
        return std::ranges::any_of(m_mirrors, [&](const Mirror& mirror) {
            return std::abs(mirror.sideOf(centreOf(from.line()))) +
                       std::abs(mirror.sideOf(centreOf(to.line()))) <
                   kCopyTolerance * m_size;
        });
    }

    /// Guides know better than the boxes of two pieces.
    [[nodiscard]] Placement placementOf(const Ring& from, const Ring& to, bool isForwards) const {
        if (hasGuides())
            return isForwards ? m_forwards : m_backwards;
        return {bounds(isForwards ? from : to), bounds(isForwards ? to : from), {}, {}};
    }

    /// Reflects a place to the positive side of every mirror, so that twins are worked out alike.
    [[nodiscard]] Affine foldingOf(Vec2 place) const {
        Affine fold;
        for (std::size_t i = 0; i < m_mirrors.size() * m_mirrors.size(); ++i) {
            const Mirror& mirror = m_mirrors[i % m_mirrors.size()];
            if (mirror.sideOf(fold.map(place)) < -kCopyTolerance * m_size / 2)
                fold = mirror.reflection() * fold;
        }
        return fold;
    }

    /// Where the guides have taken the points of each end by `t`.
    [[nodiscard]] std::function<RingPair(double)> journeyOf(const RingPair& points) const {
        if (!hasGuides() || !m_options.followsGuides)
            return [points](double) { return points; };
        return [journey = Journey(points, m_options.guides)](double t) { return journey.at(t); };
    }

    /// Where an outline may swing; empty if that is anywhere.
    [[nodiscard]] Rect roomFor(const Ring& from, const Ring& to) const {
        constexpr double kMargin = 0.01;
        const Rect& page = m_options.page;
        return hasGuides() || page.isEmpty() ? Rect{}
                                             : page.inflated(-kMargin * length(page.size()))
                                                   .united(bounds(from))
                                                   .united(bounds(to));
    }

    [[nodiscard]] Passage linePassage(const Ring& from, const Ring& to) const {
        Correspondence points = lineCorrespondence(from, to);
        const auto journey = journeyOf(points.coarse);
        return {std::move(points), false, [&](double t) {
                    return drawnIn(lineBetween(journey(t), t),
                                   m_turn.angle == 0 ? roomFor(from, to) : Rect{});
                }};
    }

    [[nodiscard]] Passage ringPassage(const Ring& from, const Ring& to,
                                      const Handling& handling) const {
        // With guides, a place's position counts for more, since they say where things go.
        constexpr double kGuidedReach = 0.06;
        constexpr double kFreeReach = 0.6;
        constexpr double kNearReach = 0.1;
        constexpr double kFewestSteps = 30;
        // In no simple ratio, so that two pieces which change sides do not average out.
        constexpr double kTowardsDestination = 0.58;
        // Swinging looks better, so it gives way only to this many times fewer tangles.
        constexpr int kClearlyFewer = 2;
        const double steps = std::clamp(kFullSteps * sizeOf(to) / m_size, kFewestSteps, kFullSteps);
        const Affine fold =
            foldingOf(lerp(bounds(from).centre(), bounds(to).centre(), kTowardsDestination));
        const auto folded = [&](const Ring& ring) {
            return mapped(fold.determinant() < 0 ? backwards(ring) : ring, fold);
        };
        const Ring source = folded(from);
        const Ring destination = folded(to);
        std::vector<Mirror> mirrors = m_mirrors;
        if (mirrors.empty() && !hasGuides())
            mirrors = {{{}, {1, 0}}, {{}, {0, 1}}};
        const Rect room = handling.keepsToPage ? roomFor(from, to) : Rect{};

        const auto passageAt = [&](double reach) {
            Correspondence points = mapped(
                ringCorrespondence(source, destination, placementOf(source, destination, true),
                                   {steps, reach, mirrors}),
                fold.inverse().value_or(fold));
            const auto journey = journeyOf(points.coarse);
            return Passage(std::move(points), true, [&](double t) {
                Ring ring = ringBetween(journey(t), t, steps);
                if (handling.isSlit)
                    ring = softened(std::move(ring), t);
                return drawnIn(std::move(ring), room);
            });
        };
        if (hasGuides())
            return passageAt(kGuidedReach);
        // Limbs that swing far can tangle, and then nearer partners may do better.
        Passage swinging = passageAt(kFreeReach);
        const int tangles = tanglesOf(swinging);
        if (tangles == 0)
            return swinging;
        Passage nearby = passageAt(kNearReach);
        return kClearlyFewer * tanglesOf(nearby) < tangles ? nearby : swinging;
    }

    const PieceMorphOptions& m_options;
    Turn m_turn;
    const Progress& m_progress;
    double m_size;
    Placement m_forwards;
    Placement m_backwards;
    std::vector<Mirror> m_mirrors;
};

} // namespace

std::vector<Ring> PieceMove::at(double t) const {
    return ringsOf(*this, &Passage::at, t);
}

std::vector<Ring> PieceMove::coarseAt(double t) const {
    return ringsOf(*this, &Passage::coarseAt, t);
}

std::vector<PieceMove> movesBetween(MorphPieces source, MorphPieces destination,
                                    const PieceMorphOptions& options, const Progress& progress) {
    if (source.empty() || destination.empty())
        return {};
    const Turn turn = options.guides.size() > 0 ? Turn{} : turnBetween(source, destination);
    for (MorphPiece& piece : destination)
        piece = mapped(piece, piece.isBackground ? Affine{} : turn.undoing());
    const Choreographer choreographer(source, destination, options, turn, progress);
    std::vector<PiecePair> pairs = choreographer.pairs(std::move(source), std::move(destination));
    std::vector<std::optional<PieceMove>> found(pairs.size());
    parallelFor(pairs.size(), [&](std::size_t i) {
        progress.report(static_cast<double>(i) / pairs.size());
        found[i] = choreographer.moveOf(std::move(pairs[i]));
    });
    std::vector<PieceMove> moves;
    for (std::optional<PieceMove>& move : found) {
        if (move)
            moves.push_back(std::move(*move));
    }
    return moves;
}

} // namespace tawami
