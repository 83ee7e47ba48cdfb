#include "core/morph/detail/coincidence.h"

#include "core/geometry/bounds.h"
#include "core/raster/filters.h"

namespace tawami::morph_detail {

namespace {

/// Outlines are compared at steps of this share of the drawing.
constexpr double kComparedStep = 0.003;

/// How far apart two outlines may be and still be one. The states of an icon are often redrawn.
double leewayOf(const PieceLook& look, double size) {
    constexpr double kShareOfDrawing = 0.002;
    constexpr double kShareOfWidth = 0.2;
    return std::max(kShareOfDrawing * size, look.isFilled ? 0 : kShareOfWidth * look.width);
}

/// Calls `visit(share, point, direction)` at the middles of even steps.
template <class Visit>
void forEachStep(const MeasuredLine& line, double size, const Visit& visit) {
    const double count = std::ceil(line.length() / (kComparedStep * size) + kDistanceEpsilon);
    for (int i = 0; i < count; ++i) {
        const Affine frame = line.frameAt((i + 0.5) / count * line.length());
        visit((i + 0.5) / count, frame.origin, frame.xAxis);
    }
}

template <class Visit>
void forEachBorderStep(const MorphPiece& piece, double size, const Visit& visit) {
    forEachStep(piece.line(), size, visit);
    for (const Ring& hole : piece.holes)
        forEachStep({hole, true}, size, visit);
}

bool liesOn(const Ring& ring, const Ring& other, bool isClosed, double tolerance) {
    constexpr std::size_t kProbes = 24;
    return std::ranges::all_of(MeasuredLine(ring, isClosed).sampled(kProbes), [&](Vec2 probe) {
        return distance(probe, nearestOn(other, probe, isClosed)) <= tolerance;
    });
}

bool areEqual(const MorphPiece& a, const MorphPiece& b, double tolerance) {
    if (a.isClosed != b.isClosed || a.look.isFilled != b.look.isFilled || a.look.isDashed ||
        b.look.isDashed || a.name != b.name || a.holes.size() != b.holes.size())
        return false;
    return liesOn(a.outline, b.outline, a.isClosed, tolerance) &&
           liesOn(b.outline, a.outline, a.isClosed, tolerance) &&
           std::ranges::all_of(a.holes, [&](const Ring& hole) {
               return std::ranges::any_of(b.holes, [&](const Ring& other) {
                   return liesOn(hole, other, true, tolerance);
               });
           });
}

/// Where a line of the source runs along one of the destination.
struct SharedRun {
    std::array<std::size_t, 2> lines{};
    /// On each of the two, the shares at which it starts and stops.
    std::array<std::array<double, 2>, 2> shares{};
};

bool canBeCut(const MorphPiece& piece) {
    return !piece.look.isFilled && piece.look.isOpaque && !piece.look.isDashed;
}

std::vector<SharedRun> sharedRunsOf(const Ends& ends, double size) {
    // Lines that only cross or touch are near each other for less than this share of their width.
    constexpr double kShortest = 0.6;
    // Of a step. A longer leap on the other line is to another part of it.
    constexpr double kLongestLeap = 4;
    const Tracks tracks(ends[1], size);
    std::vector<double> lengths;
    for (const MorphPiece& piece : ends[1])
        lengths.push_back(piece.line().length());
    std::vector<SharedRun> runs;
    for (std::size_t i = 0; i < ends[0].size(); ++i) {
        const MorphPiece& piece = ends[0][i];
        const MeasuredLine line = piece.line();
        const std::size_t first = runs.size();
        bool isRunning = false;
        forEachStep(line, size, [&](double share, Vec2 point, Vec2 direction) {
            const auto place =
                canBeCut(piece) ? tracks.under(piece, point, direction) : std::nullopt;
            if (!place || !canBeCut(ends[1][place->piece])) {
                isRunning = false;
            } else if (std::exchange(isRunning, true) && runs.back().lines[1] == place->piece &&
                       std::abs(place->share - runs.back().shares[1][1]) * lengths[place->piece] <
                           kLongestLeap * kComparedStep * size + piece.look.width / 2) {
                runs.back().shares[0][1] = share;
                runs.back().shares[1][1] = place->share;
            } else {
                runs.push_back(
                    {{i, place->piece}, {{{share, share}, {place->share, place->share}}}});
            }
        });
        const auto isShort = [&](const SharedRun& run) {
            const double shared = std::abs(run.shares[1][1] - run.shares[1][0]);
            return shared * lengths[run.lines[1]] < kShortest * piece.look.width && shared < 0.5;
        };
        runs.erase(std::remove_if(runs.begin() + std::ssize(runs) - (runs.size() - first),
                                  runs.end(), isShort),
                   runs.end());
    }
    return runs;
}

/// What the runs leave of a line, of which `marks` are their lower and upper shares. A gap that is
/// too short to see is given to the runs beside it.
MorphPieces leftoversOf(const MorphPiece& piece, std::vector<std::array<double*, 2>> marks,
                        double size) {
    // As a share of the line's width.
    constexpr double kUnseenGap = 0.35;
    if (marks.empty())
        return {piece};
    const MeasuredLine line = piece.line();
    const double unseen =
        std::max(kUnseenGap * piece.look.width, 2 * kComparedStep * size) / line.length();
    // Far enough into the run for the join with it to be drawn.
    const double overlap = unseen / 2;
    std::ranges::sort(marks, {}, [](const auto& mark) { return *mark[0]; });
    MorphPieces leftovers;
    const auto leave = [&](double* from, double* to, double lap) {
        const double start = from ? *from : 0;
        const double stop = to ? *to + lap : 1;
        if (stop - start > unseen) {
            leftovers.push_back(portionOf(piece, start, stop));
            leftovers.back().ties = {
                from ? std::optional(line.atShare(start - overlap)) : std::nullopt,
                to ? std::optional(line.atShare(stop + overlap)) : std::nullopt};
        } else if (stop > start && from) {
            *from = stop;
        } else if (stop > start && to) {
            *to = start;
        }
    };
    if (!piece.isClosed)
        leave(nullptr, marks.front()[0], 0);
    double* reached = marks.front()[1];
    for (const auto& [lower, upper] : std::span(marks).subspan(1)) {
        leave(reached, lower, 0);
        reached = *upper > *reached ? upper : reached;
    }
    leave(reached, piece.isClosed ? marks.front()[0] : nullptr, 1);
    return leftovers;
}

} // namespace

Tracks::Tracks(const MorphPieces& pieces, double size) : m_pieces(pieces), m_size(size) {
    std::vector<Rect> boxes;
    for (std::size_t piece = 0; piece < pieces.size(); ++piece) {
        for (std::size_t ring = 0; ring <= pieces[piece].holes.size(); ++ring) {
            const MeasuredLine line = ring == 0 ? pieces[piece].line()
                                                : MeasuredLine(pieces[piece].holes[ring - 1], true);
            const std::vector<double> shares = line.shares();
            for (std::size_t i = 0; const Bezier& edge : line.curves()) {
                m_edges.push_back({edge.start(), edge.end(), piece, {shares[i], shares[i + 1]}});
                boxes.push_back(Rect::spanning(edge.start(), edge.end()));
                ++i;
            }
        }
    }
    m_tree = BoxTree(boxes);
}

std::optional<Tracks::Place> Tracks::under(const MorphPiece& piece, Vec2 point,
                                           Vec2 direction) const {
    constexpr double kSineOfAlike = 0.3;
    constexpr double kWidthLeeway = 0.25;
    double reach = leewayOf(piece.look, m_size);
    std::optional<Place> nearest;
    m_tree.searchNear(point, reach, [&](BoxTree::Handle handle) {
        const auto& [from, to, index, shares] = m_edges[handle];
        const MorphPiece& other = m_pieces[index];
        const Vec2 foot = nearestOnChord(from, to, point);
        if (distance(foot, point) < reach && from != to &&
            std::abs(cross(direction, normalized(to - from))) < kSineOfAlike &&
            other.look.isFilled == piece.look.isFilled && other.look.hasColourOf(piece.look) &&
            std::abs(other.look.width - piece.look.width) <= kWidthLeeway * piece.look.width &&
            other.name == piece.name) {
            reach = distance(foot, point);
            nearest = {index,
                       std::lerp(shares[0], shares[1], distance(from, foot) / distance(from, to))};
        }
        return reach;
    });
    return nearest;
}

std::array<std::vector<Overlap>, 2> overlapsOf(const Ends& ends, double size) {
    std::array<std::vector<Overlap>, 2> overlaps;
    for (const std::size_t end : {0, 1}) {
        const Tracks tracks(ends[1 - end], size);
        for (const MorphPiece& piece : ends[end]) {
            Overlap& overlap = overlaps[end].emplace_back();
            forEachBorderStep(piece, size, [&](double, Vec2 point, Vec2 direction) {
                (tracks.under(piece, point, direction) ? overlap.shared : overlap.own)
                    .push_back(point);
            });
        }
    }
    return overlaps;
}

std::vector<PiecePair> takeEqualPieces(Ends& ends, double size) {
    // A sixth of a pixel, on an icon of 240.
    constexpr double kUnseen = 5e-4;
    const double tolerance = kUnseen * size;
    std::vector<Rect> boxes;
    for (const MorphPiece& piece : ends[1])
        boxes.push_back(bounds(piece.outline));
    std::vector<PiecePair> pairs;
    std::erase_if(ends[0], [&](const MorphPiece& piece) {
        const Rect box = bounds(piece.outline);
        for (std::size_t j = 0; j < boxes.size(); ++j) {
            if (distance(box.min, boxes[j].min) + distance(box.max, boxes[j].max) > 2 * tolerance ||
                !piece.look.hasColourOf(ends[1][j].look) || !areEqual(piece, ends[1][j], tolerance))
                continue;
            pairs.push_back({piece, std::move(ends[1][j])});
            ends[1].erase(ends[1].begin() + static_cast<std::ptrdiff_t>(j));
            boxes.erase(boxes.begin() + static_cast<std::ptrdiff_t>(j));
            return true;
        }
        return false;
    });
    return pairs;
}

std::vector<PiecePair> takeSharedStretches(Ends& ends, double size) {
    std::vector<SharedRun> runs = sharedRunsOf(ends, size);
    Ends leftovers;
    for (const std::size_t end : {0, 1}) {
        std::vector<std::vector<std::array<double*, 2>>> marks(ends[end].size());
        for (SharedRun& run : runs) {
            auto& [start, stop] = run.shares[end];
            marks[run.lines[end]].push_back(start <= stop ? std::array{&start, &stop}
                                                          : std::array{&stop, &start});
        }
        for (std::size_t i = 0; i < marks.size(); ++i)
            std::ranges::move(leftoversOf(ends[end][i], std::move(marks[i]), size),
                              std::back_inserter(leftovers[end]));
    }
    std::vector<PiecePair> pairs;
    pairs.reserve(runs.size());
    for (const SharedRun& run : runs) {
        const auto stretchOn = [&](std::size_t end) {
            const MorphPiece& line = ends[end][run.lines[end]];
            const auto [start, stop] = run.shares[end];
            return start <= stop ? portionOf(line, start, stop)
                                 : backwards(portionOf(line, stop, start));
        };
        pairs.push_back({stretchOn(0), stretchOn(1)});
    }
    ends = std::move(leftovers);
    return pairs;
}

Vec2 likeliestShift(const Ends& ends, double size) {
    // These are shares of the drawing.
    constexpr double kFarthest = 0.2;
    constexpr double kBin = 0.004;
    constexpr double kCosineOfAlike = 0.998;
    // Voting takes the square of the count.
    constexpr std::size_t kMostSteps = 3000;
    std::array<std::vector<std::array<Vec2, 2>>, 2> steps;
    for (const std::size_t end : {0, 1}) {
        for (const MorphPiece& piece : ends[end])
            forEachBorderStep(piece, size, [&](double, Vec2 point, Vec2 direction) {
                steps[end].push_back({point, direction});
            });
        if (steps[end].size() > kMostSteps)
            return {};
    }
    const auto forEachVote = [&](const auto& visit) {
        for (const auto& [from, heading] : steps[0]) {
            for (const auto& [to, direction] : steps[1]) {
                if (std::abs(dot(heading, direction)) > kCosineOfAlike &&
                    squaredLength(to - from) < std::pow(kFarthest * size, 2))
                    visit(to - from, direction);
            }
        }
    };
    const int reach = static_cast<int>(kFarthest / kBin) + 1;
    const Vec2 middle = centreOf(Pixel{reach, reach});
    Grid<int> votes(2 * reach + 1, 2 * reach + 1);
    forEachVote([&](Vec2 shift, Vec2) { ++votes[pixelAt(middle + shift / (kBin * size))]; });
    const auto [row, column] = std::div(
        static_cast<int>(std::ranges::max_element(votes.values()) - votes.values().begin()),
        votes.width());
    const Vec2 peak = kBin * size * (centreOf(Pixel{column, row}) - middle);
    // Each vote knows the shift only across its outline, so they are solved for it together.
    Affine normal = Affine::scaling(kDistanceEpsilon);
    Vec2 sum;
    forEachVote([&](Vec2 shift, Vec2 direction) {
        const Vec2 across = perpendicular(direction);
        if (distance(shift, peak) < kBin * size) {
            normal.xAxis += across.x * across;
            normal.yAxis += across.y * across;
            sum += dot(shift - peak, across) * across;
        }
    });
    return peak + normal.inverse().value_or(Affine::scaling(0)).map(sum);
}

} // namespace tawami::morph_detail
