#include "core/morph/detail/line_pairs.h"

namespace tawami::morph_detail {

namespace {

/// How far the points of one line travel to those of the other, beyond the move of the whole.
double travelBetween(const MeasuredLine& from, const MeasuredLine& to, double start,
                     double direction) {
    constexpr int kProbes = 16;
    const Vec2 move = centreOf(to) - centreOf(from);
    double sum = 0;
    for (int i = 0; i <= kProbes; ++i) {
        const double along = 1.0 * i / kProbes;
        sum += squaredLength(to.atShare(start + direction * along) - from.atShare(along) - move);
    }
    return sum;
}

/// Cuts a closed line open where that suits the open one best.
Ring openedFor(const MorphPiece& open, const MorphPiece& closed) {
    constexpr int kStarts = 48;
    const MeasuredLine line = open.line();
    const MeasuredLine ring = closed.line();
    std::vector<double> starts = cornerShares(ring);
    for (int i = 0; i < kStarts; ++i)
        starts.push_back(1.0 * i / kStarts);
    const double start = std::ranges::min(starts, {}, [&](double share) {
        return std::min(travelBetween(line, ring, share, 1), travelBetween(line, ring, share, -1));
    });
    const Ring nodes = ring.nodes();
    const auto next = nodes.begin() +
                      static_cast<std::ptrdiff_t>(ring.placeAt(start * ring.length()).segment + 1);
    Ring opened{ring.atShare(start)};
    opened.insert(opened.end(), next, nodes.end());
    opened.insert(opened.end(), nodes.begin(), next);
    opened.push_back(opened.front());
    return opened;
}

void matchBuild(MorphPiece& open, MorphPiece& closed) {
    if (closed.isFilled) {
        // There and back, the line is an area of no width.
        const Ring back = backwards(open.outline);
        open.outline.insert(open.outline.end(), back.begin(), back.end());
        open.isClosed = true;
    } else {
        closed.outline = openedFor(open, closed);
        closed.isClosed = false;
    }
}

bool touches(Vec2 point, std::span<const Mirror> mirrors, double tolerance) {
    return std::ranges::any_of(
        mirrors, [&](const Mirror& mirror) { return std::abs(mirror.sideOf(point)) < tolerance; });
}

void alignDirections(const MorphPiece& from, MorphPiece& to, std::span<const Mirror> mirrors) {
    // Of a line that was cut at a mirror, the cut end has to stay on it.
    const double tolerance = kCopyTolerance * sizeOf(from.outline);
    const auto cutEnd = [&](const MorphPiece& piece) {
        return piece.origin ? int{touches(piece.outline.back(), mirrors, tolerance)} -
                                  int{touches(piece.outline.front(), mirrors, tolerance)}
                            : 0;
    };
    const int agreement = cutEnd(from) * cutEnd(to);
    if (agreement < 0 || (agreement == 0 && travelBetween(from.line(), to.line(), 1, -1) <
                                                travelBetween(from.line(), to.line(), 0, 1)))
        std::ranges::reverse(to.outline);
}

void turnRound(PiecePair& pair) {
    for (std::optional<MorphPiece>* piece : {&pair.source, &pair.destination}) {
        if (*piece)
            std::ranges::reverse((*piece)->outline);
    }
}

bool continues(const std::optional<MorphPiece>& first, const std::optional<MorphPiece>& second) {
    if (!first || !second)
        return !first && !second;
    return !first->isClosed && !second->isClosed && first->look == second->look &&
           (first->origin || second->origin) &&
           distance(first->outline.back(), second->outline.front()) <
               kCopyTolerance * sizeOf(first->outline);
}

/// Adds `second` to `first`, if their ends meet throughout.
bool joinLines(PiecePair& first, PiecePair second) {
    for (int way = 0; way < 4; ++way) {
        if (continues(first.source, second.source) &&
            continues(first.destination, second.destination)) {
            for (const auto slot : {&PiecePair::source, &PiecePair::destination}) {
                if (auto& line = first.*slot; line)
                    std::ranges::copy((second.*slot).value_or(MorphPiece{}).outline,
                                      std::back_inserter(line->outline));
            }
            return true;
        }
        turnRound(way % 2 == 0 ? second : first);
    }
    return false;
}

} // namespace

std::vector<PiecePair> withLinesArranged(std::vector<PiecePair> pairs,
                                         std::span<const Mirror> mirrors) {
    std::vector<PiecePair> result;
    for (PiecePair& pair : pairs) {
        auto& [from, to] = pair;
        if (from && to && from->isClosed != to->isClosed)
            from->isClosed ? matchBuild(*to, *from) : matchBuild(*from, *to);
        if (from && to && !from->isClosed)
            alignDirections(*from, *to, mirrors);
        const bool wasCut = (from && from->origin) || (to && to->origin);
        if (!wasCut || std::ranges::none_of(
                           result, [&](PiecePair& earlier) { return joinLines(earlier, pair); }))
            result.push_back(std::move(pair));
    }
    return result;
}

} // namespace tawami::morph_detail
