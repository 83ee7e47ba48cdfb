#include "core/morph/detail/sketch.h"

#include "core/base/disjoint_sets.h"
#include "core/geometry/bounds.h"
#include "core/numeric/statistics.h"

namespace tawami::morph_detail {

namespace {

/// Across the longer side: the hairline of a text face is then two cells wide.
constexpr int kSketchCells = 104;
/// Blank cells all round, so that neighbours need no test.
constexpr int kSketchRim = 2;
// The steps of a chamfer distance.
constexpr int kSideStep = 3;
constexpr int kDiagonalStep = 4;

/// Calls `visit(y, fromX, toX, winding)` for each run of cells that the rings wind round.
template <class Visit>
void forEachWoundRun(std::span<const Ring> rings, const Affine& toCells, const Visit& visit) {
    const auto cellFrom = [](double coordinate) {
        return static_cast<int>(std::ceil(
            std::clamp(coordinate - 0.5, 1.0 * kSketchRim, 1.0 * kSketchCells + kSketchRim)));
    };
    std::vector<std::array<int, 3>> crossings;
    for (const Ring& ring : rings) {
        Vec2 from = toCells.map(ring.back());
        for (const Vec2 point : ring) {
            const Vec2 to = toCells.map(point);
            const int last = cellFrom(std::max(from.y, to.y));
            for (int y = cellFrom(std::min(from.y, to.y)); y < last; ++y)
                crossings.push_back(
                    {y, cellFrom(std::lerp(from.x, to.x, (y + 0.5 - from.y) / (to.y - from.y))),
                     to.y < from.y ? 1 : -1});
            from = to;
        }
    }
    std::ranges::sort(crossings);
    int winding = 0;
    for (std::size_t i = 1; i < crossings.size(); ++i) {
        winding += crossings[i - 1][2];
        if (winding != 0)
            visit(crossings[i][0], crossings[i - 1][1], crossings[i][1], winding);
    }
}

/// The band that a round pen paints along a ring, as rings that all run clockwise.
std::vector<Ring> bandsAlong(const Ring& ring, bool isClosed, double radius) {
    constexpr double kDiagonal = std::numbers::sqrt2 / 2;
    std::vector<Ring> bands;
    Vec2 from = isClosed ? ring.back() : ring.front();
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const Vec2 to = ring[i];
        // Shorter steps than the pen is wide add nothing that a cell could show.
        if (i > 0 && i + 1 < ring.size() && distance(from, ring[i + 1]) < radius)
            continue;
        const Vec2 ahead = radius * (from == to ? Vec2{1, 0} : normalized(to - from));
        const Vec2 side = perpendicular(ahead);
        bands.push_back({to - side, to + kDiagonal * (ahead - side), to + ahead,
                         to + kDiagonal * (ahead + side), to + side, from + side,
                         from - kDiagonal * (ahead - side), from - ahead,
                         from - kDiagonal * (ahead + side), from - side});
        from = to;
    }
    return bands;
}

} // namespace

Sketch::Sketch(std::span<const Mark> marks, std::span<const Vec3> palette, const Rect& area)
    : m_toCells(Affine::translation((kSketchCells / 2.0 + kSketchRim) * Vec2{1, 1}) *
                Affine::scaling(kSketchCells / std::max(area.width(), area.height())) *
                Affine::translation(-area.centre())),
      m_cells(kSketchCells + 2 * kSketchRim, kSketchCells + 2 * kSketchRim), m_depths(m_cells),
      m_isInHole(m_cells), m_isTransient(m_cells) {
    for (const Mark& mark : marks) {
        const auto nearest = std::ranges::min_element(
            palette, {}, [&](Vec3 colour) { return length(colour - mark.look.colour); });
        paint(mark, static_cast<std::uint8_t>(1 + (nearest - palette.begin())));
    }
    measureDepths();
    measureWidths();
    countRegions();
}

bool Sketch::isInner(Pixel cell) const {
    return m_depths[cell] > kDiagonalStep;
}

void Sketch::paint(const Mark& mark, std::uint8_t colour) {
    Mask shown;
    if (!mark.clip.empty()) {
        shown = Mask(m_cells.width(), m_cells.height());
        forEachWoundRun(mark.clip, m_toCells, [&](int y, int from, int to, int) {
            std::ranges::fill(shown.row(y).subspan(from, to - from), 1);
        });
    }
    const auto fill = [&](int y, int from, int to, int winding) {
        m_insideOut += winding < 0 && !mark.look.isDashed ? to - from : 0;
        for (int x = from; x < to; ++x) {
            if (mark.clip.empty() || shown[{x, y}] != 0) {
                m_cells[{x, y}] = colour;
                m_isTransient[{x, y}] = mark.isTransient ? 1 : 0;
            }
        }
    };
    if (mark.look.isFilled)
        forEachWoundRun(mark.rings, m_toCells, fill);
    for (const Ring& ring : mark.rings) {
        if (mark.look.isStroked())
            forEachWoundRun(bandsAlong(ring, mark.isClosed, mark.look.width / 2), m_toCells, fill);
    }
}

void Sketch::measureDepths() {
    constexpr std::uint8_t kDeepest = 250;
    const std::ptrdiff_t width = m_cells.width();
    const std::uint8_t* cells = m_cells.values().data();
    std::uint8_t* depths = m_depths.values().data();
    std::ranges::fill(m_depths.values(), kDeepest);
    const auto relax = [&](std::ptrdiff_t i, std::ptrdiff_t ahead) {
        const auto by = [&](std::ptrdiff_t step, int cost) {
            return cost + (cells[i - ahead * step] == cells[i] ? depths[i - ahead * step] : 0);
        };
        depths[i] = static_cast<std::uint8_t>(
            std::min(std::min(std::min(by(1, kSideStep), by(width, kSideStep)), int{depths[i]}),
                     std::min(by(width - 1, kDiagonalStep), by(width + 1, kDiagonalStep))));
    };
    const std::ptrdiff_t end = std::ssize(m_cells.values()) - width - 1;
    for (std::ptrdiff_t i = width + 1; i < end; ++i) {
        if (cells[i] != 0)
            relax(i, 1);
    }
    for (std::ptrdiff_t i = end - 1; i > width; --i) {
        if (cells[i] != 0)
            relax(i, -1);
    }
}

void Sketch::measureWidths() {
    // The very thinnest places are only the tips of corners.
    constexpr double kThinShare = 0.07;
    const std::size_t width = m_cells.width();
    const std::span cells = m_cells.values();
    const std::span depths = m_depths.values();
    std::vector<double> ridge;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        if (cells[i] == 0)
            continue;
        m_build.area += 1;
        m_build.border += int{depths[i] == kSideStep};
        m_build.thickest = std::max(m_build.thickest, 1.0 * depths[i] / kSideStep);
        const auto isDeeperBy = [&](std::size_t step) {
            return (cells[i - step] == cells[i] && depths[i - step] > depths[i] + 1) ||
                   (cells[i + step] == cells[i] && depths[i + step] > depths[i] + 1);
        };
        if (m_isTransient.values()[i] == 0 &&
            std::ranges::none_of(std::array{std::size_t{1}, width - 1, width, width + 1},
                                 isDeeperBy))
            ridge.push_back(1.0 * depths[i] / kSideStep);
    }
    m_build.thinnest = quantile(std::move(ridge), kThinShare);
}

void Sketch::countRegions() {
    constexpr int kLeastRegion = 2;
    struct Run {
        int y = 0;
        int from = 0;
        int to = 0;
        std::uint8_t colour = 0;
    };
    std::vector<Run> runs;
    for (int y = 0; y < m_cells.height(); ++y) {
        const std::span row = m_cells.row(y);
        for (auto start = row.begin(); start != row.end();) {
            const auto stop =
                std::find_if(start, row.end(), [&](std::uint8_t cell) { return cell != *start; });
            runs.push_back({y, static_cast<int>(start - row.begin()),
                            static_cast<int>(stop - row.begin()), *start});
            start = stop;
        }
    }
    DisjointSets regions(runs.size());
    for (int i = 0, above = 0; i < std::ssize(runs); ++i) {
        const Run& run = runs[i];
        // Ink holds together across a corner, and so the ground does not.
        const int reach = run.colour == 0 ? 0 : 1;
        while (std::pair(runs[above].y, runs[above].to) < std::pair(run.y - 1, run.from))
            ++above;
        for (int j = above; runs[j].y < run.y && runs[j].from < run.to + reach; ++j) {
            if (runs[j].colour == run.colour && runs[j].to + reach > run.from)
                regions.join(i, j);
        }
    }
    std::vector<int> areas(runs.size());
    for (int i = 0; i < std::ssize(runs); ++i)
        areas[regions.leaderOf(i)] += runs[i].to - runs[i].from;
    for (int i = 0; i < std::ssize(runs); ++i) {
        const auto [y, from, to, colour] = runs[i];
        const int leader = regions.leaderOf(i);
        if (leader == regions.leaderOf(0) || areas[leader] < kLeastRegion)
            continue;
        (colour == 0 ? m_build.holes : m_build.pieces) += leader == i ? 1 : 0;
        std::ranges::fill(m_isInHole.row(y).subspan(from, to - from), colour == 0 ? 1 : 0);
    }
}

} // namespace tawami::morph_detail
