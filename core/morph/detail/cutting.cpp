#include "core/morph/detail/cutting.h"

#include "core/geometry/bounds.h"
#include "core/geometry/sampling.h"

#include <numeric>

namespace tawami::morph_detail {

namespace {

/// A place on an edge of a ring: the edge's first vertex, and the point.
struct EdgePoint {
    std::size_t edge = 0;
    Vec2 point;
};

std::vector<EdgePoint> crossingsOf(const Ring& ring, const Mirror& line, bool isClosed = true) {
    std::vector<EdgePoint> found;
    for (std::size_t i = 0; i + (isClosed ? 0 : 1) < ring.size(); ++i) {
        const Vec2 next = ring[(i + 1) % ring.size()];
        const double before = line.sideOf(ring[i]);
        const double after = line.sideOf(next);
        if ((before < 0) != (after < 0))
            found.push_back({i, lerp(ring[i], next, before / (before - after))});
    }
    return found;
}

/// From one place round to another, or once round to itself.
Ring stretchOf(const Ring& ring, const EdgePoint& from, const EdgePoint& to) {
    Ring stretch{from.point};
    std::size_t i = from.edge;
    do {
        i = (i + 1) % ring.size();
        stretch.push_back(ring[i]);
    } while (i != to.edge);
    stretch.push_back(to.point);
    return stretch;
}

/// The parts on the line's negative and positive side, if each is one piece.
std::optional<std::array<MorphPiece, 2>> halvesOf(const MorphPiece& whole, const Mirror& line) {
    /// A stretch of an outline or a hole from one crossing of the line to the next.
    struct Arc {
        Ring points;
        bool isPositive = false;
    };
    std::array halves{whole, whole};
    halves[0].holes = halves[1].holes = {};
    std::vector<Arc> arcs;
    for (std::size_t i = 0; i <= whole.holes.size(); ++i) {
        const Ring ring = i == 0 ? whole.outline : backwards(whole.holes[i - 1]);
        const std::vector<EdgePoint> crossings = crossingsOf(ring, line);
        if (i > 0 && crossings.empty())
            halves[line.sideOf(ring[0]) < 0 ? 0 : 1].holes.push_back(whole.holes[i - 1]);
        for (std::size_t k = 0; k < crossings.size(); ++k)
            arcs.push_back({stretchOf(ring, crossings[k], crossings[(k + 1) % crossings.size()]),
                            line.sideOf(ring[crossings[k].edge]) < 0});
    }
    // Along the line, the crossings bound its stretches inside the piece two by two.
    const auto along = [&](Vec2 point) { return dot(point, line.direction); };
    const auto startOf = [&](const Arc& arc) { return along(arc.points.front()); };
    std::ranges::sort(arcs, {}, startOf);
    for (const bool isPositive : {false, true}) {
        const auto first = static_cast<std::size_t>(
            std::ranges::find(arcs, isPositive, &Arc::isPositive) - arcs.begin());
        Ring& outline = halves[isPositive ? 1 : 0].outline = {};
        std::size_t count = 0;
        for (std::size_t at = first;
             at < arcs.size() && (count == 0 || at != first) && count < arcs.size(); ++count) {
            outline.insert(outline.end(), arcs[at].points.begin(), arcs[at].points.end());
            at = static_cast<std::size_t>(
                     std::ranges::lower_bound(arcs, along(outline.back()), {}, startOf) -
                     arcs.begin()) ^
                 1U;
        }
        if (count == 0 || 2 * count != arcs.size())
            return std::nullopt;
    }
    return halves;
}

/// The line along `direction` that leaves `share` of the ring's area on its negative side.
Mirror lineSharing(const Ring& ring, Vec2 direction, double share) {
    constexpr int kHalvings = 24;
    const Vec2 across = perpendicular(direction);
    Vec2 low = bounds(ring).centre() - sizeOf(ring) * across;
    Vec2 high = bounds(ring).centre() + sizeOf(ring) * across;
    for (int i = 0; i < kHalvings; ++i) {
        const Mirror line{lerp(low, high, 0.5), direction};
        const std::vector<EdgePoint> crossings = crossingsOf(ring, line);
        auto crossing = crossings.begin();
        Ring clipped;
        for (std::size_t k = 0; k < ring.size(); ++k) {
            if (line.sideOf(ring[k]) < 0)
                clipped.push_back(ring[k]);
            if (crossing != crossings.end() && crossing->edge == k)
                clipped.push_back((crossing++)->point);
        }
        (clipped.size() < 3 || signedArea(clipped) < share * signedArea(ring) ? low : high) =
            line.point;
    }
    return {low, direction};
}

/// Cuts where the partners are farthest apart, and goes on with each side.
bool shareOut(const MorphPiece& whole, const MorphPieces& partners, std::vector<std::size_t> group,
              std::span<const Vec2> directions, MorphPieces& parts) {
    const auto centreOf = [&](std::size_t i) { return bounds(partners[i].outline).centre(); };
    const auto areaOf = [&](double sum, std::size_t i) {
        return sum + signedArea(partners[i].outline);
    };
    if (group.size() == 1) {
        parts[group[0]] = whole;
        return true;
    }
    std::optional<std::array<MorphPiece, 2>> halves;
    std::array<std::vector<std::size_t>, 2> sides;
    // Partners that lie on top of each other give no direction to cut in.
    double widest = kCopyTolerance * sizeOf(whole.outline);
    for (const Vec2 direction : directions) {
        const auto offsetOf = [&](std::size_t i) { return cross(direction, centreOf(i)); };
        std::ranges::sort(group, {}, offsetOf);
        for (auto first = group.begin() + 1; first != group.end(); ++first) {
            const double gap = offsetOf(first[0]) - offsetOf(first[-1]);
            if (gap <= widest)
                continue;
            const double share = std::accumulate(group.begin(), first, 0.0, areaOf) /
                                 std::accumulate(group.begin(), group.end(), 0.0, areaOf);
            if (auto cut = halvesOf(whole, lineSharing(whole.outline, direction, share))) {
                halves = std::move(cut);
                sides = {{{group.begin(), first}, {first, group.end()}}};
                widest = gap;
            }
        }
    }
    return halves && shareOut((*halves)[0], partners, sides[0], directions, parts) &&
           shareOut((*halves)[1], partners, sides[1], directions, parts);
}

/// A line cut into a portion for each partner, in their order along it and as long in proportion.
MorphPieces portionsFor(const MorphPiece& whole, const MorphPieces& partners) {
    constexpr int kProbes = 48;
    const Ring probes = whole.line().sampled(kProbes);
    struct Claim {
        double place = 0;
        double length = 0;
        std::size_t partner = 0;
    };
    std::vector<Claim> claims;
    double total = 0;
    for (const MorphPiece& partner : partners) {
        const Vec2 centre = centreOf(partner.line());
        const auto nearest = std::ranges::min_element(
            probes, {}, [&](Vec2 probe) { return distance(probe, centre); });
        claims.push_back(
            {1.0 * (nearest - probes.begin()) / kProbes, borderLength(partner), claims.size()});
        total += claims.back().length;
    }
    std::ranges::stable_sort(claims, {}, &Claim::place);
    // On a loop, the first portion has its middle at its partner.
    double start =
        whole.isClosed ? std::fmod(1 + claims[0].place - claims[0].length / total / 2, 1) : 0;
    MorphPieces portions(partners.size());
    for (const Claim& claim : claims) {
        const double stop = start + claim.length / total;
        portions[claim.partner] = portionOf(whole, std::exchange(start, stop), stop);
    }
    return portions;
}

/// Takes a detour from a place on `main` once round `other`, which starts at its own end of the
/// link.
void splice(Ring& main, const EdgePoint& at, Ring other) {
    other.insert(other.begin(), at.point);
    other.push_back(at.point);
    main.insert(main.begin() + static_cast<std::ptrdiff_t>(at.edge) + 1, other.begin(),
                other.end());
}

EdgePoint footOn(const Ring& ring, Vec2 point) {
    EdgePoint nearest{0, ring[0]};
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const Vec2 foot = nearestOnChord(ring[i], ring[(i + 1) % ring.size()], point);
        if (squaredLength(foot - point) < squaredLength(nearest.point - point))
            nearest = {i, foot};
    }
    return nearest;
}

} // namespace

std::optional<MorphPieces> sharedAmong(const MorphPiece& whole, const MorphPieces& partners,
                                       std::span<const Mirror> mirrors) {
    if (!whole.look.isFilled && !whole.look.isDashed)
        return portionsFor(whole, partners);
    if (whole.look.isStroked() || std::ranges::any_of(partners, [](const MorphPiece& partner) {
            return partner.look.isStroked();
        }))
        return std::nullopt;
    std::vector<Vec2> directions{{1, 0}, {0, 1}};
    if (!mirrors.empty())
        directions = {mirrors[0].direction, perpendicular(mirrors[0].direction)};
    std::vector<std::size_t> all(partners.size());
    std::iota(all.begin(), all.end(), 0);
    MorphPieces parts(partners.size());
    return shareOut(whole, partners, all, directions, parts) ? std::optional(std::move(parts))
                                                             : std::nullopt;
}

bool bridge(MorphPiece& main, const MorphPiece& piece, double widestGap) {
    constexpr std::size_t kProbes = 64;
    if (!bounds(main.outline).inflated(widestGap).intersects(bounds(piece.outline)))
        return false;
    const Vec2 start = std::ranges::min(piece.line().sampled(kProbes), {}, [&](Vec2 point) {
        return distance(point, nearestOn(main.outline, point));
    });
    const EdgePoint landing = footOn(main.outline, start);
    if (distance(start, landing.point) > widestGap || encloses(main.outline, start))
        return false;
    const EdgePoint leaving = footOn(piece.outline, start);
    splice(main.outline, landing, stretchOf(piece.outline, leaving, leaving));
    main.holes.insert(main.holes.end(), piece.holes.begin(), piece.holes.end());
    return true;
}

bool slit(Ring& outline, const Ring& hole, const std::function<bool(Vec2)>& isInk,
          std::span<const Mirror> mirrors) {
    constexpr int kDirections = 24;
    constexpr int kProbes = 12;
    // A slit through more of the other end's ink than this would cut that apart.
    constexpr double kMostInk = 0.5;
    const Vec2 start = innerPoint(hole);
    std::vector<Vec2> directions;
    for (const Mirror& mirror : mirrors) {
        if (std::abs(mirror.sideOf(start)) < kCopyTolerance * sizeOf(outline))
            directions.insert(directions.end(), {mirror.direction, -mirror.direction});
    }
    // One slit cannot lie on two mirror lines.
    if (directions.size() > 2 || isInk(start))
        return false;
    for (int i = directions.empty() ? 0 : kDirections; i < kDirections; ++i)
        directions.push_back(unitVector(2 * std::numbers::pi * i / kDirections));

    const Ring inner = backwards(hole);
    std::optional<std::array<EdgePoint, 2>> best;
    double least = kInfinity;
    for (const Vec2 direction : directions) {
        const auto ahead = [&](const EdgePoint& at) {
            const double along = dot(at.point - start, direction);
            return along > 0 ? along : kInfinity;
        };
        std::vector<EdgePoint> exits = crossingsOf(outline, {start, direction});
        std::vector<EdgePoint> rims = crossingsOf(inner, {start, direction});
        if (exits.empty() || rims.empty())
            continue;
        const EdgePoint exit = std::ranges::min(exits, {}, ahead);
        std::erase_if(rims, [&](const EdgePoint& at) { return ahead(at) > ahead(exit); });
        if (rims.size() != 1)
            continue;
        double ink = 0;
        for (int i = 1; i <= kProbes; ++i)
            ink += isInk(lerp(start, exit.point, static_cast<double>(i) / kProbes)) ? 1.0 / kProbes
                                                                                    : 0;
        const double cost = ink + distance(rims[0].point, exit.point) / sizeOf(outline);
        if (ink <= kMostInk && cost < least)
            std::tie(best, least) = std::pair(std::array{exit, rims[0]}, cost);
    }
    if (best)
        splice(outline, (*best)[0], stretchOf(inner, (*best)[1], (*best)[1]));
    return best.has_value();
}

MorphPieces cutAtMirrors(MorphPieces pieces, std::span<const Mirror> mirrors) {
    for (const Mirror& mirror : mirrors) {
        for (std::size_t i = 0; i < pieces.size(); ++i) {
            const MorphPiece whole = pieces[i];
            const Ring& line = whole.outline;
            const double margin = kCopyTolerance * sizeOf(line);
            const auto leavesAxis = [&](const Ring& part) {
                return std::ranges::any_of(
                    part, [&](Vec2 point) { return std::abs(mirror.sideOf(point)) > margin; });
            };
            for (const EdgePoint& at : whole.isClosed || whole.look.isDashed
                                           ? std::vector<EdgePoint>()
                                           : crossingsOf(line, mirror, false)) {
                const auto next = line.begin() + static_cast<std::ptrdiff_t>(at.edge) + 1;
                Ring front(line.begin(), next);
                Ring back(next, line.end());
                if (!leavesAxis(front) || !leavesAxis(back))
                    continue;
                front.push_back(at.point);
                back.insert(back.begin(), at.point);
                pieces[i].isPortion = true;
                pieces[i].outline = std::move(back);
                pieces.push_back(pieces[i]);
                pieces[i].outline = std::move(front);
                break;
            }
        }
    }
    return pieces;
}

} // namespace tawami::morph_detail
