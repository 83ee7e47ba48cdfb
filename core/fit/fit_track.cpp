#include "core/fit/fit_track.h"

#include "core/fit/detail/costs.h"
#include "core/fit/detail/excerpt.h"
#include "core/fit/detail/feet.h"
#include "core/fit/detail/levenberg_marquardt.h"
#include "core/fit/detail/piece_terms.h"
#include "core/fit/detail/polygon.h"
#include "core/fit/detail/segmentation.h"
#include "core/fit/detail/tactics.h"

#include <cstdint>

namespace tawami {

using namespace fit_detail;

namespace {

std::vector<int> candidateNodes(const Track& track, const FitOptions& options) {
    // A little within the tolerance, so that the polygon itself is a sound fit.
    constexpr double kPolygonTolerance = 0.9;
    const std::vector<int> vertices = polygonVertices(track, kPolygonTolerance * options.tolerance);
    return tacticsFor(options).keepsStraightEdges
               ? withStraightEnds(track, vertices, options.tolerance)
               : vertices;
}

class Fitter {
public:
    Fitter(const Track& track, const FitOptions& options)
        : m_track(track), m_options(options), m_vertices(candidateNodes(track, options)),
          m_sketcher(track, m_vertices) {}

    Chain fit() && {
        m_chain = cheapestChain(m_track, m_vertices, m_sketcher, m_options);
        optimiseAll();
        return settled();
    }

    Chain mend(Chain chain) && {
        m_chain = std::move(chain);
        for (int i = 0; i < m_chain.size(); ++i) {
            Piece& piece = m_chain.pieces[i];
            const Node& end = m_chain.node(i + 1);
            measurePiece(m_track, piece, end, m_options);
            piece.start.isRepaired = isSound(m_track, piece, end, m_options.tolerance);
        }
        return settled();
    }

private:
    Chain settled() {
        settleEach(&Node::isRepaired, [this](int i) { return repair(i); });
        // What the repairs pinned down is sound, and from here on only sound changes are made.
        for (int i = m_chain.closed ? 0 : 1; i < m_chain.size() + (m_chain.closed ? 1 : 0); ++i) {
            Node& node = m_chain.node(i);
            node.isFixed = node.isFixed && m_track[node.index].isCorner;
        }
        settleEach(&Node::isSimplified, [this](int i) { return simplify(i); });
        return std::move(m_chain);
    }

    /// In overlapping excerpts, so that the time is linear and one hard spot delays nothing else.
    void optimiseAll() {
        constexpr int kStride = 3;
        const int size = m_chain.size();
        for (int i = 0; i < size; i += kStride) {
            const int sizeBefore = m_chain.size();
            Excerpt excerpt = around(std::min(i, sizeBefore - 1), 1, kStride - 1);
            optimiseByLevenbergMarquardt(m_track, excerpt, m_options);
            // Splicing over the seam moves the chain's start on by one piece.
            if (i == 0 && m_chain.closed && !excerpt.closed)
                i -= kStride - 1;
            splice(m_chain, excerpt, m_track.size());
            if (excerpt.closed)
                return;
        }
    }

    /// Applies the change that `propose` has for each piece that is not done, until all are.
    template <class Propose>
    void settleEach(bool Node::* isDone, const Propose& propose) {
        // Changes end by themselves, unless the tolerance is finer than the numbers' rounding.
        constexpr std::int64_t kChangesPerSample = 10;
        constexpr std::int64_t kSpareChanges = 100;
        std::int64_t changesLeft = kChangesPerSample * m_track.size() + kSpareChanges;
        for (int i = 0, settledInARow = 0; settledInARow < m_chain.size() && changesLeft > 0;
             i %= m_chain.size()) {
            std::optional<Excerpt> change = m_chain.node(i).*isDone ? std::nullopt : propose(i);
            if (!change) {
                m_chain.node(i++).*isDone = true;
                ++settledInARow;
                continue;
            }
            for (Piece& piece : change->pieces)
                piece.start.isRepaired = piece.start.isSimplified = false;
            splice(m_chain, *change, m_track.size());
            i = change->closed ? 0 : std::min(change->first, m_chain.size() - 1);
            settledInARow = 0;
            --changesLeft;
        }
    }

    /// Every repair adds a node, bends a line or uses up a node's one change of kind, so they end.
    [[nodiscard]] std::optional<Excerpt> repair(int i) const {
        const Node& node = m_chain.node(i);
        const bool isKinked = node.isCorner && !node.isFixed && node.turn() < kKinkAngle;
        if (!isKinked &&
            isSound(m_track, m_chain.pieces[i], m_chain.node(i + 1), m_options.tolerance))
            return std::nullopt;
        const Excerpt original = around(i, isKinked ? 2 : 1, 1);
        if (isKinked)
            return smoothed(original);

        Excerpt again = optimised(original);
        if (isAllSound(again))
            return again;
        for (const int end : {0, 1}) {
            if (auto cornered = withCorner(original, original.focus + end);
                cornered && isAllSound(*cornered))
                return cornered;
        }
        const Piece& piece = original.pieces[original.focus];
        if (piece.kind == PieceKind::Line) {
            Excerpt bent = original;
            bend(bent.pieces[bent.focus], bent.node(bent.focus + 1), m_options.family);
            return optimised(std::move(bent));
        }
        constexpr int kFewestToSplit = 3;
        if (original.node(original.focus + 1).index - piece.start.index < kFewestToSplit)
            return pinnedToTrack(original);
        Excerpt smooth = withNodeAdded(original, false);
        if (isAllSound(smooth))
            return smooth;
        Excerpt sharp = withNodeAdded(original, true);
        return isAllSound(sharp) && !hasKink(sharp) ? sharp : smooth;
    }

    [[nodiscard]] std::optional<Excerpt> simplify(int i) const {
        const Node& node = m_chain.node(i);
        const auto isBetter = [&](const std::optional<Excerpt>& trial, const Excerpt& original) {
            // So that rounding cannot make two changes undo each other for ever.
            constexpr double kLeastGain = 0.02;
            return trial && costOf(*trial, m_options) < costOf(original, m_options) - kLeastGain &&
                   isAllSound(*trial);
        };
        const Excerpt original = around(i, 2, 1);
        if (!node.isFixed) {
            if (auto trial = withoutNode(original); isBetter(trial, original))
                return trial;
            if (node.isCorner && cornerCost(node, m_options) > 0) {
                Excerpt trial = smoothed(original);
                if (!isBetter(trial, original) && node.turn() < kKinkAngle)
                    trial = withWorstPieceSplit(std::move(trial));
                if (isBetter(trial, original))
                    return trial;
            }
        }
        if (const int at = original.focus;
            at > 0 && (hasHook(original, at - 1, PieceEnd::End, m_options) ||
                       hasHook(original, at, PieceEnd::Start, m_options))) {
            if (auto trial = withCorner(original, at); isBetter(trial, original))
                return trial;
        }
        if (auto trial = straightened(original); isBetter(trial, original))
            return trial;
        return std::nullopt;
    }

    [[nodiscard]] Excerpt smoothed(Excerpt excerpt) const {
        smoothNode(excerpt, excerpt.focus, m_options.family);
        excerpt.node(excerpt.focus).staysSmooth = true;
        return optimised(std::move(excerpt));
    }

    [[nodiscard]] std::optional<Excerpt> withCorner(Excerpt excerpt, int i) const {
        Node& node = excerpt.node(i);
        if (i == 0 || i == excerpt.size() || node.isCorner || node.staysSmooth)
            return std::nullopt;
        node.isCorner = true;
        for (const int side : {i - 1, i}) {
            if (excerpt.pieces[side].kind != PieceKind::Line)
                adopt(excerpt.pieces[side], excerpt.node(side + 1), sketchCurve(excerpt, side),
                      m_options.family);
        }
        excerpt = optimised(std::move(excerpt));

        return hasKink(excerpt) ? std::nullopt : std::optional(excerpt);
    }

    /// Splits the piece in focus: a corner goes to its worst sample, a smooth node to the
    /// nearest in its middle half.
    [[nodiscard]] Excerpt withNodeAdded(Excerpt excerpt, bool isCorner) const {
        const int at = excerpt.focus;
        const int first = excerpt.node(at).index;
        const int count = excerpt.node(at + 1).index - first;
        const int margin = std::max(1, isCorner ? 0 : count / 4);
        const int index =
            first + std::clamp(excerpt.pieces[at].worstOffset, margin, count - margin);
        const Node node{.point = m_track.point(index), .time = m_track[index].time, .index = index};
        excerpt.pieces.insert(excerpt.pieces.begin() + at + 1, Piece{node});
        for (const int half : {at, at + 1})
            adopt(excerpt.pieces[half], excerpt.node(half + 1), sketchCurve(excerpt, half),
                  m_options.family);
        if (!isCorner)
            smoothNode(excerpt, at + 1, m_options.family);
        return optimised(std::move(excerpt));
    }

    [[nodiscard]] Excerpt withWorstPieceSplit(Excerpt excerpt) const {
        const auto pieces = std::span(excerpt.pieces).first(excerpt.size());
        excerpt.focus = static_cast<int>(std::ranges::max_element(pieces, {}, &Piece::worstRatio) -
                                         pieces.begin());
        const bool hasRoom =
            excerpt.node(excerpt.focus + 1).index - excerpt.node(excerpt.focus).index >= 2;
        return hasRoom ? withNodeAdded(std::move(excerpt), false) : excerpt;
    }

    /// The last resort: lines through the samples themselves.
    [[nodiscard]] Excerpt pinnedToTrack(Excerpt excerpt) const {
        const int at = excerpt.focus;
        for (int index = excerpt.node(at + 1).index - 1; index > excerpt.node(at).index; --index)
            excerpt.pieces.insert(excerpt.pieces.begin() + at + 1, Piece{{.index = index}});
        const int last = at + 1 + excerpt.size() - excerpt.originalSize;
        for (int i = at; i <= last; ++i) {
            Node& node = excerpt.node(i);
            node = {m_track.point(node.index),
                    node.in,
                    node.out,
                    m_track[node.index].time,
                    node.index,
                    true,
                    true};
            if (i < last)
                excerpt.pieces[i].kind = PieceKind::Line;
        }
        if (excerpt.closed && last == excerpt.size()) {
            excerpt.node(0) = excerpt.node(last);
            excerpt.node(0).index -= m_track.size();
        }
        return optimised(std::move(excerpt));
    }

    [[nodiscard]] std::optional<Excerpt> withoutNode(Excerpt excerpt) const {
        const int at = excerpt.focus - 1;
        if (excerpt.closed && excerpt.size() <= 2)
            return std::nullopt;
        const double saving = costOf(excerpt, at, m_options) + costOf(excerpt, at + 1, m_options) +
                              cornerCost(excerpt.node(at + 1), m_options);
        excerpt.pieces.erase(excerpt.pieces.begin() + excerpt.focus);
        // Optimising leaves about this share of a sketch's squared error where a neighbour can take
        // over a part, and may gain a little more.
        constexpr double kLeftAfterSliding = 0.4;
        constexpr double kBenefitOfDoubt = 0.25;
        // A timed sketch has no weights, and is far worse than the piece that it leads to.
        constexpr double kMergeIfTimed = 8;
        const Tactics& tactics = tacticsFor(m_options);
        const bool canSlide = !excerpt.node(at).isCorner || !excerpt.node(at + 1).isCorner;
        const double untimed = canSlide ? tactics.mergeBesideSmooth : tactics.mergeBetweenCorners;
        const double limit = m_options.tolerance * (m_track.isTimed() ? kMergeIfTimed : untimed);
        const Sketch sketch = sketchCurve(excerpt, at, limit);
        const double expectedError = (canSlide ? kLeftAfterSliding : 1) * sketch.squaredError;
        if (!(sketch.worstError <= limit) ||
            curveCost(expectedError, m_options) > saving + kBenefitOfDoubt)

            return std::nullopt;
        adopt(excerpt.pieces[at], excerpt.node(at + 1), sketch, m_options.family);
        return optimised(std::move(excerpt));
    }

    [[nodiscard]] std::optional<Excerpt> straightened(Excerpt excerpt) const {
        const int at = excerpt.focus;
        if (excerpt.pieces[at].kind == PieceKind::Line || m_track.isTimed() ||
            (excerpt.closed && excerpt.size() <= 3))
            return std::nullopt;
        // A straight edge may end in a hook that stands in for a corner, so its ends are left out.
        constexpr int kHookSamples = 2;
        constexpr int kFewestToTrim = 9;
        const int samples = excerpt.node(at + 1).index - excerpt.node(at).index;
        const int trim = samples >= kFewestToTrim ? kHookSamples : 0;
        const Sketch line =
            m_sketcher.line(excerpt.node(at).index + trim, excerpt.node(at + 1).index - trim);
        for (const int i : {at, at + 1}) {
            Node& end = excerpt.node(i);
            if (!end.isCorner && i > 0 && i < excerpt.size() &&
                std::abs(angleBetween(end.in, line.points[3] - line.points[0])) >
                    m_options.cornerAngle)
                end.isCorner = true;
        }
        const bool continuesLine =
            (!excerpt.node(at).isCorner && excerpt.pieces.at(at - 1).kind == PieceKind::Line) ||
            (!excerpt.node(at + 1).isCorner && excerpt.pieces[at + 1].kind == PieceKind::Line);
        if (continuesLine || line.worstError > m_options.tolerance ||
            costOf(line, m_options) > costOf(excerpt, at, m_options))
            return std::nullopt;
        excerpt.pieces[at].kind = PieceKind::Line;
        return optimised(std::move(excerpt));
    }

    [[nodiscard]] Sketch sketchCurve(const Chain& chain, int i, double limit = kInfinity) const {
        return m_sketcher.cubic(chain.node(i).index,
                                std::max(chain.node(i + 1).index, chain.node(i).index + 1), limit);
    }

    [[nodiscard]] Excerpt around(int i, int before, int after) const {
        return excerptAround(m_chain, i, before, after, m_track.size());
    }

    [[nodiscard]] Excerpt optimised(Excerpt excerpt) const {
        if (excerpt.closed) {
            // An edit at either end of a closed excerpt was made to one copy of its first node.
            Node& first = excerpt.node(0);
            Node& last = excerpt.node(excerpt.size());
            first.in = last.in;
            last = {first.point, first.in,       first.out,    first.time,
                    last.index,  first.isCorner, first.isFixed};
        }
        optimiseByLevenbergMarquardt(m_track, excerpt, m_options);
        return excerpt;
    }

    [[nodiscard]] bool isAllSound(const Chain& chain) const {
        const auto pieces = std::span(chain.pieces).first(chain.size());
        return std::ranges::all_of(pieces,
                                   [](const Piece& piece) { return piece.worstRatio <= 1; }) &&
               std::ranges::all_of(pieces, [&](const Piece& piece) {
                   return isSound(m_track, piece, (&piece + 1)->start, m_options.tolerance);
               });
    }

    [[nodiscard]] static bool hasKink(const Chain& chain) {
        return std::ranges::any_of(chain.pieces, [](const Piece& piece) {
            return piece.start.isCorner && !piece.start.isFixed && piece.start.turn() < kKinkAngle;
        });
    }

    const Track& m_track;
    FitOptions m_options;
    std::vector<int> m_vertices;
    Sketcher m_sketcher;
    Chain m_chain;
};

} // namespace

Contour fitTrack(const Track& track, const FitOptions& options) {
    return TrackFit(track, options).contour(track);
}

std::vector<Sample> samplesToFit(std::span<const Sample> samples, bool isClosed,
                                 const FitOptions& options) {
    std::vector<Sample> dense = densified(samples, isClosed, options.tolerance);
    return tacticsFor(options).mayThinSamples ? thinned(dense, options.tolerance)
                                              : std::move(dense);
}

TrackFit::TrackFit(const Track& track, const FitOptions& options)
    : m_chain(track.size() > 2 ? Fitter(track, options).fit() : Chain{}) {}

void TrackFit::mend(const Track& track, const FitOptions& options) {
    if (!m_chain.pieces.empty())
        m_chain = Fitter(track, options).mend(std::move(m_chain));
}

Contour TrackFit::contour(const Track& track) const {
    if (!m_chain.pieces.empty()) {
        Contour contour{.closed = m_chain.closed};
        for (int i = 0; i < m_chain.size(); ++i)
            contour.segments.push_back(
                toSegment(m_chain.pieces[i], m_chain.node(i + 1), track.isTimed()));
        return contour;
    }
    const Sample& first = track[0];
    const Sample& last = track[track.size() - 1];
    Contour contour{{{Bezier{first.point, last.point}}}};
    if (track.isTimed())
        contour.segments.front().times = TimeSpan{first.time, last.time};
    if (track.isClosed())
        contour.close();
    return contour;
}

std::vector<int> findCorners(const Track& track, const FitOptions& options) {
    const Chain chain = Fitter(track, options).fit();
    std::vector<int> corners;
    for (int i = chain.closed ? 0 : 1; i < chain.size(); ++i) {
        const Node& node = chain.node(i);
        const bool isNearerBefore = distance(track.point(node.index - 1), node.point) <
                                    distance(track.point(node.index), node.point);
        const int index = track.wrapped(node.index - (isNearerBefore ? 1 : 0));
        if (node.isCorner && node.turn() > options.cornerAngle &&
            (chain.closed || (index > 0 && index + 1 < track.size())))
            corners.push_back(index);
    }
    return corners;
}

} // namespace tawami
