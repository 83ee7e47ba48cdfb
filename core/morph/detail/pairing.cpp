#include "core/morph/detail/pairing.h"

#include "core/geometry/bounds.h"
#include "core/morph/detail/cutting.h"
#include "core/numeric/assignment.h"

#include <set>

namespace tawami::morph_detail {

namespace {

/// What partners are compared by, in the destination's coordinates.
struct Marks {
    Vec2 centre;
    Vec2 extent;
    double size = 0;
    /// The logarithm of its length over its size: large for a ragged outline.
    double raggedness = 0;
    /// For each mirror, whether it is its own image. Partners that differ in this have to split.
    std::vector<bool> symmetries;
};

Marks marksOf(const Ring& outline, bool isClosed) {
    const MeasuredLine line(outline, isClosed);
    const double size = sizeOf(outline) + kDistanceEpsilon;
    return {centreOf(line), bounds(outline).size() / size, size,
            std::log((line.length() + kDistanceEpsilon) / size)};
}

/// The share of the pieces that find their own colour on the other end.
double steadyColourShareOf(const Ends& ends) {
    const auto keeping = std::ranges::count_if(ends[0], [&](const MorphPiece& piece) {
        return std::ranges::any_of(
            ends[1], [&](const MorphPiece& other) { return other.look.hasColourOf(piece.look); });
    });
    return keeping / (ends[0].size() + 1.0);
}

/// Decides which pieces of two ends belong together. The weights are heuristics, set by eye on
/// letters, icons and animals.
class Matchmaker {
public:
    enum End : unsigned char { Source, Destination };

    Matchmaker(Ends ends, const Scene& scene)
        : m_scene(scene), m_size(scene.size), m_pieces(std::move(ends)),
          m_steadyColours(steadyColourShareOf(m_pieces)) {
        for (const End end : {Source, Destination}) {
            for (const MorphPiece& piece : m_pieces[end]) {
                m_marks[end].push_back(marksOf(
                    end == Source ? scene.forwards(piece.outline) : piece.outline, piece.isClosed));
                m_centres[end].push_back(centreOf(piece.line()));
            }
            m_isTaken[end].resize(m_pieces[end].size());
            for (std::size_t i = 0; i < m_pieces[end].size(); ++i) {
                for (const Mirror& mirror : scene.mirrors)
                    m_marks[end][i].symmetries.push_back(twinOf(end, i, mirror) == i);
            }
        }
    }

    /// `splitCost` is for partners of which one has to split, to keep a mirror line.
    void pairAlike(double splitCost) {
        constexpr double kMostUnlike = 1.5;
        m_splitCost = splitCost;
        pairFree([&](std::size_t i, std::size_t j) { return unlikeness(i, j) - kMostUnlike; });
    }

    /// Pairs what is left of one colour, or anything if nothing has a partner yet.
    void pairRest() {
        pairFree([&](std::size_t i, std::size_t j) {
            const double cost = unlikeness(i, j);
            const bool isDue =
                m_links.empty() || hasColourOf(m_pieces[Source][i], m_pieces[Destination][j]);
            return isDue && std::isfinite(cost) ? -1 / (1 + std::max(cost, 0.0)) : 1;
        });
    }

    /// Offers each free piece to `take(end, piece)`, which returns whether it has dealt with it.
    template <class Take>
    void offerFree(const Take& take) {
        for (const End end : {Source, Destination}) {
            for (std::size_t i = 0; i < m_pieces[end].size(); ++i) {
                if (!m_isTaken[end][i] && !m_pieces[end][i].look.isBackground && take(end, i))
                    m_isTaken[end][i] = true;
            }
        }
        mirrorLinks();
    }

    [[nodiscard]] const MorphPiece& piece(End end, std::size_t i) const { return m_pieces[end][i]; }

    bool joinNeighbour(End end, std::size_t i) {
        // As a share of the main piece's size.
        constexpr double kWidestBridge = 0.04;
        const MorphPiece& loose = m_pieces[end][i];
        return m_scene.mirrors.empty() && loose.look.isFilled && !loose.look.isStroked() &&
               std::ranges::any_of(m_links, [&](const Link& link) {
                   MorphPiece& main = m_pieces[end][link[end]];
                   return main.look.number == loose.look.number &&
                          bridge(main, loose, kWidestBridge * sizeOf(main.outline));
               });
    }

    /// Lets it share the partner of a neighbour of its own colour and order of size.
    bool shareNeighbour(End end, std::size_t i) {
        constexpr double kLeastSize = 0.4;
        const End other = end == Source ? Destination : Source;
        const Marks& own = m_marks[end][i];
        std::optional<Link> best;
        double nearest = kInfinity;
        for (Link link : m_links) {
            const Marks& partner = m_marks[other][link[other]];
            const MorphPiece& neighbour = m_pieces[end][link[end]];
            const double away = distance(own.centre, partner.centre);
            if (m_pieces[end][i].look.isFilled == neighbour.look.isFilled &&
                !neighbour.look.isBackground && !m_pieces[end][i].isTied() &&
                !m_pieces[other][link[other]].isTied() &&
                hasColourOf(m_pieces[end][i], neighbour) &&
                own.size > kLeastSize * m_marks[end][link[end]].size &&
                away < std::min(nearest, (partner.size + own.size) / 2)) {
                link[end] = i;
                std::tie(best, nearest) = std::pair(link, away);
            }
        }
        if (!best)
            return false;
        m_links.insert(*best);
        if (sharesOf(other, (*best)[other]))
            return true;
        m_links.erase(*best);
        return false;
    }

    [[nodiscard]] std::vector<PiecePair> pairs() const {
        std::vector<PiecePair> result(m_links.size());
        for (const End end : {Source, Destination}) {
            const auto slot = end == Source ? &PiecePair::source : &PiecePair::destination;
            std::vector<std::vector<std::size_t>> rows(m_pieces[end].size());
            std::size_t row = 0;
            for (const Link& link : m_links)
                rows[link[end]].push_back(row++);

            for (std::size_t i = 0; i < rows.size(); ++i) {
                if (!m_isTaken[end][i])
                    result.emplace_back().*slot = m_pieces[end][i];
                // Where no cut will do, the other partners have to do without.
                const MorphPieces whole(rows[i].empty() ? 0 : 1, m_pieces[end][i]);
                MorphPieces parts = rows[i].size() > 1 ? sharesOf(end, i).value_or(whole) : whole;
                for (std::size_t k = 0; k < parts.size(); ++k)
                    result[rows[i][k]].*slot = std::move(parts[k]);
            }
        }
        std::erase_if(result,
                      [](const PiecePair& pair) { return !pair.source && !pair.destination; });
        return result;
    }

private:
    using Link = std::array<std::size_t, 2>;

    static bool hasColourOf(const MorphPiece& a, const MorphPiece& b) {
        return a.look.hasColourOf(b.look);
    }

    /// A line that is tied to one that stays can only swing about that place.
    static bool areTiedAlike(const MorphPiece& a, const MorphPiece& b) {
        const auto tiedPoints = [](const MorphPiece& line) {
            Ring points;
            if (line.ties[0])
                points.push_back(line.outline.front());
            if (line.ties[1])
                points.push_back(line.outline.back());
            return points;
        };
        return std::ranges::is_permutation(tiedPoints(a), tiedPoints(b), [&](Vec2 p, Vec2 q) {
            return distance(p, q) < a.look.width / 2;
        });
    }

    /// The piece cut into a part for each of its links.
    [[nodiscard]] std::optional<MorphPieces> sharesOf(End end, std::size_t i) const {
        const Placement& across = end == Source ? m_scene.backwards : m_scene.forwards;
        MorphPieces partners;
        for (const Link& link : m_links) {
            if (const MorphPiece& partner = m_pieces[1 - end][link[1 - end]]; link[end] == i)
                partners.push_back({across(partner.outline), {}, partner.isClosed, partner.look});
        }
        return sharedAmong(m_pieces[end][i], partners, m_scene.mirrors);
    }

    /// About 1 for each way in which the two differ clearly.
    [[nodiscard]] double unlikeness(std::size_t i, std::size_t j) const {
        // A place counts as the same within this share of the drawing, and within the piece's size.
        constexpr double kNear = 0.15;
        constexpr double kSizeWeight = 0.5;
        constexpr double kShapeWeight = 0.3;

        constexpr double kColourWeight = 1.5;
        // Where most parts keep their colours, one may change its colour or its shape, but hardly
        // both.
        constexpr double kBothWeight = 12;
        constexpr double kStackingWeight = 0.4;

        // For a line that becomes an area.
        constexpr double kOtherKindCost = 0.5;
        constexpr double kNamesake = -1000;
        const MorphPiece& from = m_pieces[Source][i];
        const MorphPiece& to = m_pieces[Destination][j];
        if (from.look.isBackground || to.look.isBackground)
            return from.look.isBackground == to.look.isBackground ? kNamesake : kInfinity;
        const auto hasNoDashesFor = [](const MorphPiece& piece, const MorphPiece& other) {
            return other.look.isDashed && !piece.holes.empty();
        };
        if (!areTiedAlike(from, to) || hasNoDashesFor(from, to) || hasNoDashesFor(to, from))
            return kInfinity;
        const bool isNamesake = !from.name.empty() && from.name == to.name;
        const Marks& a = m_marks[Source][i];
        const Marks& b = m_marks[Destination][j];
        const double recolouring = length(from.look.colour - to.look.colour);
        const double reshaping =
            distance(a.centre, b.centre) / (kNear * m_size + (a.size + b.size) / 2) +
            kSizeWeight * std::abs(std::log(a.size / b.size)) +
            kShapeWeight * (distance(a.extent, b.extent) + std::abs(a.raggedness - b.raggedness));
        return reshaping * (1 + kBothWeight * m_steadyColours * m_steadyColours * recolouring) +
               kColourWeight * recolouring +
               kStackingWeight * std::abs(from.look.height - to.look.height) +
               (from.look.isFilled != to.look.isFilled ? kOtherKindCost : 0) +
               (a.symmetries != b.symmetries ? m_splitCost : 0) + (isNamesake ? kNamesake : 0);
    }

    /// Large pieces have the first choice.
    void pairFree(const PairCost& cost) {
        std::array<std::vector<std::size_t>, 2> free;
        for (const End end : {Source, Destination}) {
            for (std::size_t i = 0; i < m_pieces[end].size(); ++i) {
                if (!m_isTaken[end][i])
                    free[end].push_back(i);
            }
        }
        const auto partners = cheapestAssignment(
            free[Source].size(), free[Destination].size(),
            [&](std::size_t row, std::size_t column) {
                const std::size_t i = free[Source][row];
                const std::size_t j = free[Destination][column];
                return cost(i, j) *
                       std::sqrt(m_marks[Source][i].size * m_marks[Destination][j].size);
            },
            m_scene.progress);
        for (std::size_t row = 0; row < partners.size(); ++row) {
            if (const auto column = partners[row])
                m_links.insert({free[Source][row], free[Destination][*column]});
        }
        mirrorLinks();
    }

    /// The piece that is this one's mirror image, which may be itself.
    [[nodiscard]] std::optional<std::size_t> twinOf(End end, std::size_t i,
                                                    const Mirror& mirror) const {
        // Off the line's ends and middle, where different lines are most likely to meet.
        constexpr double kProbe = 0.3;
        const MorphPiece& own = m_pieces[end][i];
        const Affine reflection = mirror.reflection();
        const Vec2 centre = reflection.map(m_centres[end][i]);
        const Vec2 probe = reflection.map(own.line().atShare(kProbe));
        const double tolerance = 2 * kCopyTolerance * m_size;
        for (std::size_t k = 0; k < m_pieces[end].size(); ++k) {
            // Starting with itself, in case several lie on top of each other.
            const std::size_t j = (i + k) % m_pieces[end].size();
            const MorphPiece& other = m_pieces[end][j];
            if (distance(centre, m_centres[end][j]) < tolerance && hasColourOf(own, other) &&
                distance(probe, nearestOn(other.outline, probe, other.isClosed)) < tolerance)
                return j;
        }
        return std::nullopt;
    }

    /// Adds the mirror image of each link.
    void mirrorLinks() {
        std::vector<Link> waiting(m_links.begin(), m_links.end());
        while (!waiting.empty()) {
            const Link link = waiting.back();
            waiting.pop_back();
            m_isTaken[Source][link[Source]] = m_isTaken[Destination][link[Destination]] = true;
            for (const Mirror& mirror : m_scene.mirrors) {
                const auto from = twinOf(Source, link[Source], mirror);
                const auto to = twinOf(Destination, link[Destination], mirror);
                if (from && to && m_links.insert({*from, *to}).second)
                    waiting.push_back({*from, *to});
            }
        }
    }

    const Scene& m_scene;
    double m_size;
    Ends m_pieces;
    double m_steadyColours;
    double m_splitCost = 0;
    std::array<std::vector<Marks>, 2> m_marks;
    /// Where the pieces really are.
    std::array<std::vector<Vec2>, 2> m_centres;
    std::array<std::vector<bool>, 2> m_isTaken;
    std::set<Link> m_links;
};

// Against a difference of 1 for each way in which two pieces are clearly unlike.
constexpr double kAvoidsSplits = 0.6;
constexpr double kSeeksSplits = -0.6;

MorphPieces takeHoles(MorphPiece& piece) {
    MorphPieces holes;
    for (Ring& hole : std::exchange(piece.holes, {}))
        holes.push_back({.outline = std::move(hole)});
    return holes;
}

} // namespace

std::vector<std::vector<PiecePair>> pairingsOf(Ends ends, const Scene& scene) {
    const Matchmaker unpaired(std::move(ends), scene);
    std::vector<std::vector<PiecePair>> pairings;
    for (const double splitCost : {kAvoidsSplits, kSeeksSplits}) {
        Matchmaker matchmaker = unpaired;
        matchmaker.pairAlike(splitCost);
        if (splitCost == kAvoidsSplits)
            pairings.push_back(matchmaker.pairs());
        matchmaker.offerFree(
            [&](Matchmaker::End end, std::size_t i) { return matchmaker.joinNeighbour(end, i); });
        matchmaker.pairRest();
        pairings.push_back(matchmaker.pairs());
        matchmaker.offerFree(
            [&](Matchmaker::End end, std::size_t i) { return matchmaker.shareNeighbour(end, i); });
        pairings.push_back(matchmaker.pairs());
        if (scene.mirrors.empty())
            break;
    }
    return pairings;
}

std::vector<PiecePair> pairHoles(MorphPiece& source, MorphPiece& destination, const Scene& scene,
                                 bool mayOpen) {
    Matchmaker matchmaker({takeHoles(source), takeHoles(destination)}, scene);
    matchmaker.pairAlike(kAvoidsSplits);
    const std::array outlines{source.outline, destination.outline};
    matchmaker.offerFree([&](Matchmaker::End end, std::size_t i) {
        const Placement& across = end == Matchmaker::Source ? scene.forwards : scene.backwards;
        return mayOpen && source.look.isFilled && destination.look.isFilled &&
               !source.look.isStroked() && !destination.look.isStroked() &&
               slit((end == Matchmaker::Source ? source : destination).outline,
                    matchmaker.piece(end, i).outline,
                    [&](Vec2 point) { return encloses(outlines[1 - end], across(point)); },
                    scene.mirrors);
    });
    matchmaker.pairRest();
    return matchmaker.pairs();
}

} // namespace tawami::morph_detail
