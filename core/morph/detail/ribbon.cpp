#include "core/morph/detail/ribbon.h"

#include "core/geometry/sampling.h"
#include "core/numeric/interpolation.h"

namespace tawami::morph_detail {

namespace {

using Rib = Ribbon::Rib;

/// The points of the border from one to another, with both.
Ring borderBetween(const MedialAxis& axis, int from, int to) {
    Ring points{axis.border[from]};
    for (; from != to && points.size() <= axis.border.size(); from = axis.following[from])
        points.push_back(axis.border[axis.following[from]]);
    return points;
}

/// The same along one side of a triangle, but straight across the root of a branch.
Ring flankOf(const MedialAxis& axis, int disc, int from, int to) {
    const std::array<int, 3>& corners = axis.discs[disc].corners;
    const bool isRoot =
        axis.links[disc][std::ranges::find(corners, from) - corners.begin()] != MedialAxis::kNone;
    return isRoot && from != to ? Ring{axis.border[from], axis.border[to]}
                                : borderBetween(axis, from, to);
}

/// The side that two triangles share, as the first has it.
std::array<int, 2> rungBetween(const MedialAxis& axis, int disc, int next) {
    const auto k = std::ranges::find(axis.links[disc], next) - axis.links[disc].begin();
    return {axis.discs[disc].corners[k], axis.discs[disc].corners[(k + 1) % 3]};
}

/// A round end in a disc that another stroke covers, no wider than the stroke that comes from the
/// two points.
Ring buriedCap(const MedialAxis::Disc& disc, Vec2 from, Vec2 to) {
    constexpr int kEdges = 10;
    const Vec2 arm = std::min(distance(from, to) / 2, disc.radius) * normalized(from - to);
    Ring cap(kEdges + 1);
    for (int i = 0; i <= kEdges; ++i)
        cap[i] = disc.centre + Affine::rotation(std::numbers::pi * i / kEdges).map(arm);
    return cap;
}

/// All the points round a corner lie beside one place of the spine. This spreads them along it, so
/// that they find distinct partners.
void spread(std::vector<Rib>& side, double reach) {
    constexpr double kEvenShare = 0.03;
    constexpr int kTaps = 4;
    std::vector<Vec2> table{{0, 0}};
    for (std::size_t i = 1; i < side.size(); ++i)
        table.push_back(
            {table.back().x + distance(side[i - 1].point, side[i].point) + kDistanceEpsilon,
             side[i].share});
    const double total = table.back().x;
    for (std::size_t i = 0; i < side.size(); ++i) {
        const double run = table[i].x;
        const double window = std::min({reach, run, total - run});
        double sum = 0;
        for (int tap = -kTaps; tap <= kTaps; ++tap)
            sum += interpolate(table, run + window * tap / kTaps, &Vec2::x, &Vec2::y);
        side[i].share = std::lerp(sum / (2 * kTaps + 1), run / total, kEvenShare);
    }
    side.back().share = 1;
}

} // namespace

Ribbon::Ribbon(const MedialAxis& axis, const PenStroke& stroke) : m_discs(stroke.discs) {
    constexpr int kSpineSteps = 48;
    constexpr int kSmoothings = 3;
    Ring centres;
    double run = 0;
    double radius = 0;
    for (const int disc : m_discs) {
        run += centres.empty() ? 0 : distance(centres.back(), axis.discs[disc].centre);
        centres.push_back(axis.discs[disc].centre);
        m_shares.push_back(run / (stroke.length + kDistanceEpsilon));
        radius += axis.discs[disc].radius / std::ssize(m_discs);
    }
    m_spine = run > 0 ? evenlySpaced(centres, kSpineSteps) : Ring(kSpineSteps, centres[0]);
    m_spine.push_back(centres.back());
    for (int pass = 0; pass < kSmoothings; ++pass) {
        const Ring rough = m_spine;
        for (int i = 1; i < kSpineSteps; ++i)
            m_spine[i] = (rough[i - 1] + 2 * rough[i] + rough[i + 1]) / 4;
    }

    const auto capOf = [&](std::size_t end, int from, int to) {
        return stroke.isBuried[end]
                   ? buriedCap(axis.discs[end == 0 ? m_discs.front() : m_discs.back()],
                               axis.border[from], axis.border[to])
                   : borderBetween(axis, from, to);
    };
    std::array<int, 2> rung = rungBetween(axis, m_discs[0], m_discs[1]);
    m_caps[0] = capOf(0, rung[1], rung[0]);
    m_sides = {{{{0, m_caps[0].back()}, {m_shares[1] / 2, axis.border[rung[0]]}},
                {{0, m_caps[0].front()}, {m_shares[1] / 2, axis.border[rung[1]]}}}};
    for (std::size_t i = 1; i + 1 < m_discs.size(); ++i) {
        const std::array<int, 2> next = rungBetween(axis, m_discs[i], m_discs[i + 1]);
        const std::array flanks{flankOf(axis, m_discs[i], rung[0], next[0]),
                                backwards(flankOf(axis, m_discs[i], next[1], rung[1]))};
        for (const std::size_t which : {0, 1}) {
            for (std::size_t k = 1; k < flanks[which].size(); ++k)
                m_sides[which].push_back({k + 1 < flanks[which].size()
                                              ? m_shares[i]
                                              : (m_shares[i] + m_shares[i + 1]) / 2,
                                          flanks[which][k]});
        }
        rung = next;
    }
    m_caps[1] = capOf(1, rung[0], rung[1]);
    m_sides[0].push_back({1, m_caps[1].front()});
    m_sides[1].push_back({1, m_caps[1].back()});
    for (std::vector<Rib>& side : m_sides)
        spread(side, 2 * radius);
}

Vec2 Ribbon::sideAt(std::size_t which, double share) const {
    const std::vector<Rib>& side = m_sides[which];
    const auto next =
        std::ranges::upper_bound(side.begin() + 1, side.end() - 1, share, {}, &Rib::share);
    const double width = next->share - next[-1].share;
    return lerp(next[-1].point, next->point, width > 0 ? (share - next[-1].share) / width : 0);
}

Vec2 Ribbon::spineAt(double share) const {
    const double place = std::clamp(share, 0.0, 1.0) * (std::ssize(m_spine) - 1);
    const std::size_t before = std::min(static_cast<std::size_t>(place), m_spine.size() - 2);
    return lerp(m_spine[before], m_spine[before + 1], place - before);
}

Vec2 Ribbon::directionAt(double share) const {
    constexpr double kSpan = 0.03;
    return normalized(spineAt(share + kSpan) - spineAt(share - kSpan));
}

double Ribbon::shareOf(int disc) const {
    return m_shares[std::find(m_discs.begin() + 1, m_discs.end() - 1, disc) - m_discs.begin()];
}

} // namespace tawami::morph_detail
