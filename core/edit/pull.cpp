#include "core/edit/pull.h"

#include "core/edit/detail/pull_piece.h"
#include "core/edit/direction.h"
#include "core/numeric/least_squares.h"

#include <ranges>

namespace tawami {

namespace {

using edit_detail::EndShares;
using edit_detail::Falloff;
using edit_detail::PullPiece;
using edit_detail::Station;
/// The pieces into which a pull cuts the segments that it reaches, and their shares of the move.
class PullPlan {
public:
    PullPlan(const Contour& contour, const Falloff& falloff, const PathLocation& grab)
        : m_contour(contour), m_falloff(falloff), m_grab(grab) {
        m_pieces.reserve(falloff.segments().size());
        for (const edit_detail::ReachedSegment& segment : falloff.segments())
            m_pieces.push_back(pieceOf(segment, {0, segment.from}, {1, segment.to}));
    }

    /// Puts a node there if the curve around it moves. With `isCorner`, it is free to turn.
    void requireNode(const PathLocation& place, bool isCorner) {
        // A place that was found again by its coordinates is this uncertain.
        constexpr double kSamePlace = 1e-6;
        const auto piece =
            std::ranges::find_if(m_pieces, [&](const PullPiece& p) { return holds(p, place); });
        if (piece == m_pieces.end() || piece->role == PullPiece::Role::Still)
            return;
        m_isPointed = m_isPointed || isCorner;
        if (place.u > piece->from.u + kSamePlace && place.u < piece->to.u - kSamePlace)
            cut(piece - m_pieces.begin(),
                {place.u, isCorner ? 0 : m_falloff.positionAt(piece->segment, place.u)});
    }

    /// Fits the shares, and cuts the piece that follows worst, until all of them follow.
    void refine() {
        // Enough for a reach of a thousandth of a segment, or for a curve that loops many times.
        constexpr int kMostCuts = 64;
        for (int cuts = 0; cuts <= kMostCuts; ++cuts) {
            fit();
            // A short piece may only share the error of a long neighbour.
            const auto need = [](const PullPiece& piece) {
                const double error = errorOf(piece);
                return error > edit_detail::kShareTolerance
                           ? error * (piece.to.position - piece.from.position +
                                      edit_detail::kLeastReach)
                           : 0;
            };
            const auto worst = std::ranges::max_element(m_pieces, {}, need);
            if (need(*worst) == 0 || cuts == kMostCuts)
                return;

            cut(worst - m_pieces.begin(), bestCut(*worst));
        }
    }

    /// Moves the grabbed point by `move`, in the contour that was planned for. That ends the plan.
    void displace(Contour& contour, Vec2 move) && {
        const PullPiece& grabbed =
            *std::ranges::find_if(m_pieces, [&](const PullPiece& p) { return holds(p, m_grab); });
        move =
            move / edit_detail::shareAt(grabbed.curve, controlShares(grabbed.curve, grabbed.ends),
                                        peakOn(grabbed));
        std::ranges::rotate(
            m_pieces, std::ranges::min_element(m_pieces, {},
                                               [](const PullPiece& p) { return p.segment.index; }));
        std::vector<Segment> pieces;
        pieces.reserve(m_pieces.size());
        for (const PullPiece& piece : m_pieces)
            pieces.push_back(segmentOf(piece, move));
        // From the back, so that no segment moves twice, and none at all before the first cut.
        std::size_t cuts = m_pieces.size() - m_falloff.segments().size();
        std::vector<Segment>& segments = contour.segments;
        segments.reserve(segments.size() + cuts);
        segments.resize(segments.size() + cuts);
        std::vector<std::size_t> moved;
        auto unmoved = segments.end() - static_cast<std::ptrdiff_t>(cuts);
        for (std::size_t i = m_pieces.size(); i-- > 0;) {
            const PullPiece& piece = m_pieces[i];
            const auto own = segments.begin() + static_cast<std::ptrdiff_t>(piece.segment.index);
            if (cuts > 0 && own < unmoved)
                std::move_backward(own + 1, unmoved, unmoved + static_cast<std::ptrdiff_t>(cuts));
            unmoved = own;
            if (piece.role != PullPiece::Role::Still || piece.from.u > 0 || piece.to.u < 1)
                moved.push_back(piece.segment.index + cuts);
            segments[piece.segment.index + cuts] = std::move(pieces[i]);
            cuts -= i > 0 && m_pieces[i - 1].segment.index == piece.segment.index ? 1 : 0;
        }
        // Rounding must neither open a join nor move a segment that lies beyond the reach.
        for (const std::size_t s : moved | std::views::reverse) {
            if (const auto after = contour.segmentAfter(contour.nodeAfter(s)))
                segments[s].curve.setEnd(segments[*after].curve.start());
            if (const auto before = contour.segmentBefore(s))
                segments[s].curve.setStart(segments[*before].curve.end());
        }
    }

private:
    /// The unknowns at each node.
    enum Slot : unsigned char { SlopeBefore, Share, SlopeAfter, SlotCount };

    static bool holds(const PullPiece& piece, const PathLocation& place) {
        return piece.segment.index == place.segment && piece.from.u <= place.u &&
               place.u <= piece.to.u;
    }

    static double errorOf(const PullPiece& piece) {
        if (piece.role != PullPiece::Role::Fitted)
            return 0;
        if (!piece.curve.hasPositiveWeights())
            return kInfinity;
        const ControlValues shares = controlShares(piece.curve, piece.ends);
        double worst = 0;
        for (const auto [u, share] : piece.samples)
            worst = std::max(worst, std::abs(edit_detail::shareAt(piece.curve, shares, u) - share));
        return worst;
    }

    [[nodiscard]] double peakOn(const PullPiece& piece) const {
        return (m_grab.u - piece.from.u) / (piece.to.u - piece.from.u);
    }

    [[nodiscard]] PullPiece pieceOf(const edit_detail::ReachedSegment& segment, Station from,
                                    Station to) const {
        const bool hasPeak =
            segment.index == m_grab.segment && from.u <= m_grab.u && m_grab.u <= to.u;
        PullPiece piece = edit_detail::pullPiece(m_contour, m_falloff, segment, from, to, hasPeak);
        if (hasPeak && piece.role == PullPiece::Role::Fitted)
            piece.samples.push_back({peakOn(piece), 1});
        return piece;
    }

    void cut(std::ptrdiff_t index, Station at) {
        const PullPiece whole = m_pieces[index];
        m_pieces[index] = pieceOf(whole.segment, at, whole.to);
        m_pieces.insert(m_pieces.begin() + index, pieceOf(whole.segment, whole.from, at));
        // The fit starts afresh, so that both sides of every node agree.
        for (PullPiece& piece : m_pieces) {
            if (piece.role == PullPiece::Role::Fitted)
                piece.ends = edit_detail::endSharesOf(m_falloff, piece.from, piece.to);
        }
    }

    /// Between its feet and its peak the falloff is a cubic, so those are the places to cut.
    [[nodiscard]] Station bestCut(const PullPiece& piece) const {
        // A cut that is nearer to a node, as a share of the reach, leaves a sliver and gains
        // little.
        constexpr double kClearance = 0.15;
        const double margin = kClearance * m_falloff.shorterReach();
        const auto isClear = [&](double position) {
            return position > piece.from.position + margin && position < piece.to.position - margin;
        };
        for (const double foot : m_falloff.feet()) {
            if (isClear(foot))
                return {m_falloff.parameterAt(piece.segment, foot), foot};
        }
        if (isClear(0))
            return {m_grab.u, 0};
        const double middle = (piece.from.u + piece.to.u) / 2;
        return {middle, m_falloff.positionAt(piece.segment, middle)};
    }

    [[nodiscard]] const PullPiece* pieceBefore(std::size_t node) const {
        return node > 0 ? &m_pieces[node - 1] : isRing() ? &m_pieces.back() : nullptr;
    }
    [[nodiscard]] const PullPiece* pieceAfter(std::size_t node) const {
        return node < m_pieces.size() ? &m_pieces[node] : isRing() ? &m_pieces.front() : nullptr;
    }
    [[nodiscard]] bool isRing() const { return std::isfinite(m_falloff.period()); }

    /// Which of the node's unknowns stands for `slot`; nothing if it is not free to change.
    [[nodiscard]] std::optional<Slot> unknownAt(std::size_t node, Slot slot) const {
        const PullPiece* before = pieceBefore(node);
        const PullPiece* after = pieceAfter(node);
        const double position = after ? after->from.position : m_pieces.back().to.position;
        const bool isInner = after && after->from.u > 0;
        const std::size_t own =
            after ? after->segment.index : m_contour.nodeAfter(m_pieces.back().segment.index);
        const bool isSmooth = (isInner || keepsDirectionAt(m_contour, own)) &&
                              (!m_isPointed || std::abs(position) > edit_detail::kLeastReach);
        if (slot != Share && !isSmooth)
            return slot;
        const auto isFitted = [](const PullPiece* piece) {
            return !piece || piece->role == PullPiece::Role::Fitted;
        };

        if (!isFitted(before) || !isFitted(after) ||
            m_falloff.shareAt(position) < edit_detail::kNoShare)
            return std::nullopt;
        return slot == Share ? Share : SlopeBefore;
    }

    /// Corrects the shares and slopes at the nodes by least squares.
    void fit() {
        // The grabbed point outweighs all other samples; a faint pull keeps a short handle from
        // turning far.
        constexpr double kPeakWeight = 100;
        constexpr double kFaint = 3e-4;
        constexpr std::size_t kBand = SlotCount + Share + 1;
        if (std::ranges::count(m_pieces, PullPiece::Role::Fitted, &PullPiece::role) == 0)
            return;
        const std::size_t nodes = m_pieces.size() + (isRing() ? 0 : 1);
        // Slopes are solved for in units of the reach, which makes them about as large as shares.
        const double slopeUnit = 1 / m_falloff.shorterReach();
        const auto forEachUnknown = [&](std::size_t i, const auto& visit) {
            for (const auto& [member, next, slot] : {std::tuple{&EndShares::start, 0, Share},
                                                     {&EndShares::startSlope, 0, SlopeAfter},
                                                     {&EndShares::endSlope, 1, SlopeBefore},
                                                     {&EndShares::end, 1, Share}}) {
                if (const auto unknown = unknownAt(i + next, slot))
                    visit(member, next * SlotCount + *unknown, slot == Share ? 1 : slopeUnit);
            }
        };
        BandedLeastSquares system(SlotCount * nodes, kBand);
        for (std::size_t i = 0; i < m_pieces.size(); ++i) {
            const PullPiece& piece = m_pieces[i];
            if (piece.role != PullPiece::Role::Fitted || !piece.curve.hasPositiveWeights())
                continue;
            std::array<ControlValues, kBand> effects{};
            forEachUnknown(i, [&](auto member, std::size_t column, double unit) {
                EndShares change;
                change.*member = unit;
                effects[column] = controlShares(piece.curve, change);
            });
            const ControlValues shares = controlShares(piece.curve, piece.ends);
            for (const edit_detail::WantedShare& wanted : piece.samples) {
                std::array<double, kBand> row{};
                std::ranges::transform(effects, row.begin(), [&](const ControlValues& effect) {
                    return edit_detail::shareAt(piece.curve, effect, wanted.u);
                });
                system.add(SlotCount * i, row,
                           {wanted.share - edit_detail::shareAt(piece.curve, shares, wanted.u), 0},
                           holds(piece, m_grab) && &wanted == &piece.samples.back() ? kPeakWeight
                                                                                    : 1);
            }
        }
        for (std::size_t unknown = 0; unknown < SlotCount * nodes; ++unknown)
            system.add(unknown, std::array{1.0}, {}, kFaint);
        const std::vector<Vec2> changes =
            system.solve().value_or(std::vector<Vec2>(SlotCount * nodes));
        for (std::size_t i = 0; i < m_pieces.size(); ++i) {
            if (m_pieces[i].role == PullPiece::Role::Fitted)
                forEachUnknown(i, [&](auto member, std::size_t column, double unit) {
                    m_pieces[i].ends.*member +=
                        unit * changes[(SlotCount * i + column) % changes.size()].x;
                });
        }
    }

    [[nodiscard]] Segment segmentOf(const PullPiece& piece, Vec2 move) const {
        const Segment& whole = m_contour.segments[piece.segment.index];
        Segment result{piece.curve, whole.times, whole.startsAtCorner && piece.from.u == 0};
        if (whole.times)
            result.times = TimeSpan{std::lerp(whole.times->start, whole.times->end, piece.from.u),
                                    std::lerp(whole.times->start, whole.times->end, piece.to.u)};
        const ControlValues shares = controlShares(piece.curve, piece.ends);
        for (int i = 0; i <= piece.curve.degree(); ++i) {
            if (shares[i] != 0 && !piece.curve.controls()[i].isDirection())
                result.curve.setPoint(i, piece.curve.point(i) + shares[i] * move);
        }
        return result;
    }

    const Contour& m_contour;
    const Falloff& m_falloff;
    PathLocation m_grab;
    bool m_isPointed = false;
    std::vector<PullPiece> m_pieces;
};

} // namespace

Path pulled(Path path, const PathLocation& grab, Vec2 target, const DragOptions& options,
            std::span<const PathLocation> pins) {
    const Vec2 move = target - pointAt(path, grab);
    const Falloff falloff(path, grab, options.reach, pins,
                          options.keepSmooth ? Falloff::Peak::Round : Falloff::Peak::Pointed);
    if (move == Vec2{} || !(falloff.shorterReach() > edit_detail::kLeastReach))
        return path;
    PullPlan plan(path.contours[grab.contour], falloff, grab);
    if (!options.keepSmooth)
        plan.requireNode(grab, true);
    for (const PathLocation& pin : pins) {
        if (pin.contour == grab.contour)
            plan.requireNode(pin, false);
    }
    plan.refine();
    std::move(plan).displace(path.contours[grab.contour], move);
    return path;
}

} // namespace tawami
