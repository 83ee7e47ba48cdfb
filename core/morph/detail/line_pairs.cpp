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

/// Cuts a closed line open where that suits the other best.
MorphPiece openedFor(const MorphPiece& other, const MorphPiece& closed) {
    constexpr int kStarts = 48;
    const MeasuredLine line = other.line();
    const MeasuredLine ring = closed.line();
    std::vector<double> starts = cornerShares(ring);
    for (int i = 0; i < kStarts; ++i)
        starts.push_back(1.0 * i / kStarts);
    const double start = std::ranges::min(starts, {}, [&](double share) {
        return std::min(travelBetween(line, ring, share, 1), travelBetween(line, ring, share, -1));
    });
    return portionOf(closed, start, start + 1);
}

/// 1 if only its end has to stay where it is, -1 if only its start has, and otherwise 0.
int heldEndOf(const MorphPiece& line, std::span<const Mirror> mirrors) {
    const auto isHeld = [&](std::size_t end) {
        const Vec2 point = end == 0 ? line.outline.front() : line.outline.back();
        // A line that was cut at a mirror has to stay on it.
        return line.ties[end] ||
               (line.isPortion && std::ranges::any_of(mirrors, [&](const Mirror& mirror) {
                    return std::abs(mirror.sideOf(point)) < kCopyTolerance * sizeOf(line.outline);
                }));
    };
    return int{isHeld(1)} - int{isHeld(0)};
}

void turnRound(PiecePair& pair) {
    for (std::optional<MorphPiece>* piece : {&pair.source, &pair.destination}) {
        if (*piece)
            **piece = backwards(std::move(**piece));
    }
}

bool paintAlike(const PieceLook& a, const PieceLook& b) {
    return a.number == b.number ||
           (a.isOpaque && b.isOpaque && !a.isDashed && !b.isDashed &&
            std::tie(a.colour, a.width, a.cap) == std::tie(b.colour, b.width, b.cap));
}

bool continues(const std::optional<MorphPiece>& first, const std::optional<MorphPiece>& second,
               double size) {
    if (!first || !second)
        return !first && !second;
    return !first->isClosed && !second->isClosed && paintAlike(first->look, second->look) &&
           !first->isTied() && !second->isTied() && (first->isPortion || second->isPortion) &&
           distance(first->outline.back(), second->outline.front()) < kCopyTolerance * size / 2;
}

/// Adds `second` to `first`, if their ends meet throughout.
bool joinLines(PiecePair& first, PiecePair second, double size) {
    for (int way = 0; way < 4; ++way) {
        if (continues(first.source, second.source, size) &&
            continues(first.destination, second.destination, size)) {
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

void layAlong(MorphPiece& from, MorphPiece& to, std::span<const Mirror> mirrors) {
    for (MorphPiece* line : {&from, &to}) {
        if (line->isClosed && line->look.isDashed)
            *line = portionOf(*line, 0, 1);
    }
    if (from.isClosed)
        from = openedFor(to, from);
    if (to.isClosed)
        to = openedFor(from, to);
    const int agreement = heldEndOf(from, mirrors) * heldEndOf(to, mirrors);
    MorphPiece& free = to.look.isDashed ? from : to;
    if (!free.look.isDashed &&
        (agreement < 0 || (agreement == 0 && travelBetween(from.line(), to.line(), 1, -1) <
                                                 travelBetween(from.line(), to.line(), 0, 1))))
        free = backwards(std::move(free));
}

std::vector<PiecePair> withPortionsJoined(std::vector<PiecePair> pairs,
                                          std::span<const Mirror> mirrors, double size) {
    const auto isCut = [](const std::optional<MorphPiece>& line) {
        return line && line->isPortion;
    };
    std::vector<PiecePair> result;
    for (PiecePair& pair : pairs) {
        auto& [from, to] = pair;
        if (from && to && !from->isClosed && !to->isClosed)
            layAlong(*from, *to, mirrors);
        // It may be the link between two that came before.
        for (auto earlier = result.begin();
             (isCut(from) || isCut(to)) && earlier != result.end();) {
            if (joinLines(pair, *earlier, size))
                earlier = (result.erase(earlier), result.begin());
            else
                ++earlier;
        }
        result.push_back(std::move(pair));
    }
    return result;
}

} // namespace tawami::morph_detail
