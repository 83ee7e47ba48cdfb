#include "core/morph/detail/wipes.h"

#include "core/geometry/bounds.h"
#include "core/morph/detail/lone_ways.h"

namespace tawami::morph_detail {

namespace {

/// The area in which one end shows, at some share of its growth and with some margin.
using Window = std::function<Ring(double growth, double margin)>;

/// Where the points that differ lie, and their longest extent.
struct Change {
    Vec2 centre;
    Vec2 axis{1, 0};
    /// Its spread across that axis, over its spread along it.
    double roundness = 1;
};

Change changeOf(const Ring& points) {
    const Vec2 mean = meanOf(points);
    Vec2 doubled;
    double total = kDistanceEpsilon;
    for (const Vec2 point : points) {
        const Vec2 offset = point - mean;
        doubled += {offset.x * offset.x - offset.y * offset.y, 2 * offset.x * offset.y};
        total += squaredLength(offset);
    }
    const Vec2 axis = unitVector(std::atan2(doubled.y, doubled.x) / 2);
    // As a hand would draw it: from the left, or else from the top.
    return {bounds(points).centre(), dot(axis, kReadingDirection) < 0 ? -axis : axis,
            std::sqrt((total - length(doubled)) / (total + length(doubled)))};
}

/// A band across `axis` that grows from one side of the points, or from their middle.
Window bandOver(const Ring& points, Vec2 axis, double start, double size) {
    const Affine frame{axis, perpendicular(axis), {}};
    const Rect box = bounds(mapped(points, frame.inverse().value_or(frame)));
    return [=](double growth, double margin) {
        const double seed = std::lerp(box.min.x, box.max.x, start);
        const double from = std::lerp(seed, box.min.x, growth) - margin;
        const double to = std::lerp(seed, box.max.x, growth) + margin;
        const Rect across = box.inflated(size);
        return mapped(
            {{from, across.min.y}, {to, across.min.y}, {to, across.max.y}, {from, across.max.y}},
            frame);
    };
}

Window discOver(const Ring& points, Vec2 centre) {
    constexpr int kVertices = 72;
    double radius = 0;
    for (const Vec2 point : points)
        radius = std::max(radius, distance(point, centre));
    return [=](double growth, double margin) {
        Ring ring(kVertices);
        for (int i = 0; i < kVertices; ++i)
            ring[i] = centre +
                      (growth * radius + margin) * unitVector(2 * std::numbers::pi * i / kVertices);
        return ring;
    };
}

/// The end `inner` shows in the window, and the other outside it.
Way wipeBy(const Window& window, std::size_t inner, const Ends& pieces,
           const std::array<std::vector<double>, 2>& shares, double size) {
    // The two overlap by this share of the drawing, so that no seam shows between them.
    constexpr double kOverlap = 0.004;
    double reach = 0;
    for (const MorphPieces& end : pieces) {
        for (const MorphPiece& piece : end)
            reach = std::max(reach, piece.look.width / 2);
    }
    const auto edgeOf = [&](double margin) {
        RingPair rings{window(0, margin), window(1, margin + reach + kOverlap * size)};
        if (inner == 0)
            std::swap(rings.source, rings.destination);
        return rings;
    };
    const Rect all = boundsOf(pieces[0]).united(boundsOf(pieces[1])).inflated(2 * size);
    const Ring frame{all.min, all.at({1, 0}), all.max, all.at({0, 1})};
    const RingPair cutOut = edgeOf(0);
    const std::vector outside{
        Passage::straight({frame, frame}, true),
        Passage::straight({backwards(cutOut.source), backwards(cutOut.destination)}, true)};
    const std::vector inside{Passage::straight(edgeOf(kOverlap * size), true)};
    Way way;
    for (const std::size_t end : {0, 1}) {
        for (std::size_t i = 0; i < pieces[end].size(); ++i) {
            PieceMove& move = way.emplace_back(stillMove(pieces[end][i]));
            (end == 0 ? move.source : move.destination) = pieces[end][i].look;
            move.wipe = end == inner ? inside : outside;
            move.surcharge = shares[end][i];
        }
    }
    return way;
}

/// A change that is longer than this suggests is drawn like a line.
constexpr double kLeastRoundness = 0.4;

double ownShareOf(const Overlap& overlap) {
    return 1.0 * overlap.own.size() / (overlap.own.size() + overlap.shared.size());
}

bool isPartlyShared(const MorphPiece& piece, const Overlap& overlap) {
    // Of its border. Less is shared by chance, and with less of its own it morphs unseen.
    constexpr double kLeastShared = 0.2;
    constexpr double kLeastOwn = 0.02;
    return piece.look.isFilled && ownShareOf(overlap) > kLeastOwn &&
           ownShareOf(overlap) < 1 - kLeastShared;
}

/// What a wipe has to uncover and to cover.
struct WipeSite {
    Ends pieces;
    std::array<std::vector<double>, 2> ownShares;
    /// For each end, the points that it alone has: of the partly shared pieces, and of the rest.
    std::array<Ring, 2> edits;
    std::array<Ring, 2> marks;
};

/// With `growsBadges`, a round mark stays in `ends`.
WipeSite takeSite(Ends& ends, const std::array<std::vector<Overlap>, 2>& overlaps,
                  bool growsBadges) {
    MorphPieces sharing;
    for (const std::size_t end : {0, 1}) {
        for (std::size_t i = 0; i < ends[end].size(); ++i) {
            if (isPartlyShared(ends[end][i], overlaps[end][i]))
                sharing.push_back(ends[end][i]);
        }
    }
    WipeSite site;
    for (const std::size_t end : {0, 1}) {
        const MorphPieces all = std::exchange(ends[end], {});
        for (std::size_t i = 0; i < all.size(); ++i) {
            const Overlap& overlap = overlaps[end][i];
            const bool isEdited = isPartlyShared(all[i], overlap);
            const bool isNear = std::ranges::any_of(sharing, [&](const MorphPiece& piece) {
                return piece.look.hasColourOf(all[i].look) &&
                       boundsOf(piece).intersects(boundsOf(all[i]));
            });
            const bool isBadge = growsBadges && !isEdited && ownShareOf(overlap) > 0.5 &&
                                 changeOf(overlap.own).roundness > kLeastRoundness;
            if (isNear)
                std::ranges::copy(overlap.own,
                                  std::back_inserter((isEdited ? site.edits : site.marks)[end]));
            (isNear && !isBadge ? site.pieces : ends)[end].push_back(all[i]);
            if (isNear && !isBadge)
                site.ownShares[end].push_back(ownShareOf(overlap));
        }
    }
    return site;
}

} // namespace

Wipes takeWipes(Ends& ends, const std::array<std::vector<Overlap>, 2>& overlaps, double size,
                bool growsBadges) {
    constexpr double kWipingCost = 0.8;
    // Where a piece gains as much as it loses, the one might have become the other.
    constexpr double kExchangeCost = 4;
    WipeSite site = takeSite(ends, overlaps, growsBadges);
    if (site.pieces[0].empty() || site.pieces[1].empty())
        return {};
    const auto [fewer, more] = std::minmax({site.edits[0].size(), site.edits[1].size()});
    for (std::vector<double>& shares : site.ownShares) {
        for (double& share : shares)
            share *= kWipingCost + kExchangeCost * fewer / more;
    }
    // What comes starts from a point or an end, and what goes ends there.
    const auto richnessOf = [&](std::size_t end) {
        return std::pair(site.marks[end].size(), site.edits[end].size());
    };
    const std::size_t richer = richnessOf(0) > richnessOf(1) ? 0 : 1;
    const Change change =
        changeOf(site.marks[richer].empty() ? site.edits[richer] : site.marks[richer]);
    Ring points;
    for (const Ring& some : {site.edits[0], site.edits[1], site.marks[0], site.marks[1]})
        std::ranges::copy(some, std::back_inserter(points));
    const Vec2 axis = change.roundness > kLeastRoundness ? Vec2{1, 0} : change.axis;
    std::vector windows{bandOver(points, axis, 0, size), bandOver(points, axis, 0.5, size)};
    if (change.roundness > kLeastRoundness)
        windows.insert(windows.begin(), discOver(points, change.centre));
    Wipes wipes{site.pieces};
    for (const Window& window : windows)
        wipes.ways.push_back(wipeBy(window, richer, site.pieces, site.ownShares, size));
    return wipes;
}

} // namespace tawami::morph_detail
