#include "core/trace/detail/edge_check.h"

#include "core/raster/filters.h"

#include <map>

namespace tawami::trace_detail {

namespace {

int gapBetween(std::uint8_t a, std::uint8_t b) {
    return std::max(a, b) - std::min(a, b);
}

int gapBetween(std::uint32_t a, std::uint32_t b) {
    return channelGap(a, b);
}

/// The same way as the step, from `reach` before it to as far behind it, on its own line first and
/// then on those beside it.
template <class Holds>
bool onAnyLineNear(Pixel from, bool isDownwards, int span, int reach, const Holds& holds) {
    for (int i = 0; i <= 2 * reach; ++i) {
        const int aside = i % 2 == 0 ? -i / 2 : (i + 1) / 2;
        const Pixel start = from + (isDownwards ? Pixel{aside, -reach} : Pixel{-reach, aside});
        if (holds(start, isDownwards ? Pixel{0, 1} : Pixel{1, 0}, span + 2 * reach))
            return true;
    }
    return false;
}

double stepCount(std::span<const Mismatch> mismatches) {
    double count = 0;
    for (const Mismatch& mismatch : mismatches)
        count += static_cast<double>(mismatch.steps.size());
    return count;
}

} // namespace

template <class T>
EdgeCheck::Rows EdgeCheck::stepsIn(const Grid<T>& grid, int least, int span) const {
    constexpr int kChunk = 32;
    Rows rows(std::max(grid.height() - span + m_stride - 1, 0) / m_stride);
    parallelFor(rows.size(), [&](std::size_t i) {
        const int y = static_cast<int>(i) * m_stride;
        const T* own = grid.row(y).data();
        const T* below = grid.row(y + span).data();
        for (int from = 0; from + span < grid.width(); from += kChunk) {
            const int end = std::min(from + kChunk, grid.width() - span);
            // Most of a page is bare, and comparing memory is quick.
            if (std::equal(own + from, own + end, own + from + span) &&
                std::equal(own + from, own + end, below + from))
                continue;
            for (int x = from; x < end; ++x) {
                for (const bool isDownwards : {false, true}) {
                    const int gap = gapBetween(own[x], isDownwards ? below[x] : own[x + span]);
                    // An edge that is nearly level has small steps along it too.
                    const Pixel aside = isDownwards ? Pixel{span, 0} : Pixel{0, span};
                    if (gap >= least &&
                        2 * gap >= gapBetween(clampedAt(grid, {x + aside.x, y + aside.y}),
                                              clampedAt(grid, {x - aside.x, y - aside.y})) &&
                        (!m_rule.excused || (*m_rule.excused)[{x, y}] == 0))
                        rows[i].push_back({x, isDownwards});
                }
            }
        }
    });
    return rows;
}

template <class Holds>
std::vector<Mismatch> EdgeCheck::unless(const Rows& steps, int span, const Holds& holds) const {
    // In pixels: about the gap between two letters. One step or two are only noise.
    const int cell = 2 * (m_span + m_stride) + 2;
    const std::size_t fewest = 6 * span / m_stride + 1;
    const int reach = static_cast<int>(std::ceil(m_rule.slack));
    Rows failed(steps.size());
    parallelFor(steps.size(), [&](std::size_t i) {
        std::ranges::copy_if(steps[i], std::back_inserter(failed[i]), [&](Step step) {
            const Pixel from{step.x, static_cast<int>(i) * m_stride};
            // What the rim cuts to a sliver is no mark.
            const bool isAtRim = std::min({from.x, from.y, m_image.width() - 1 - span - from.x,
                                           m_image.height() - 1 - span - from.y}) < 1;
            return !isAtRim && !holds(from, step.isDownwards, reach);
        });
    });
    std::map<std::pair<int, int>, std::vector<std::pair<Pixel, Pixel>>> byCell;
    for (int i = 0; i < std::ssize(failed); ++i) {
        for (const Step step : failed[i]) {
            const Pixel from{step.x, i * m_stride};
            byCell[{from.y / cell, from.x / cell}].emplace_back(
                from, from + (step.isDownwards ? Pixel{0, span} : Pixel{span, 0}));
        }
    }
    std::vector<Pixel> cells;
    cells.reserve(byCell.size());
    for (const auto& [place, unused] : byCell)
        cells.push_back({place.second, place.first});
    std::vector<Mismatch> mismatches;
    for (const std::vector<Pixel>& group : connectedGroups(cells)) {
        Mismatch mismatch;
        for (const Pixel place : group) {
            for (const auto& step : byCell[{place.y, place.x}]) {
                mismatch.steps.push_back(step);
                mismatch.box.include(lerp(centreOf(step.first), centreOf(step.second), 0.5));
            }
        }
        if (mismatch.steps.size() >= fewest)
            mismatches.push_back(std::move(mismatch));
    }
    return mismatches;
}

EdgeCheck::EdgeCheck(ImageView image, const CheckRule& rule)
    : m_image(image), m_rule(rule),
      // Most of an edge's height lies within a deviation of its middle.
      m_span(std::max(static_cast<int>(std::lround(2 * rule.blur)), 1)),
      m_stride(1 + image.longerSide() / 2500) {
    const auto least = static_cast<int>(std::ceil(rule.clearStep));
    m_steps = image.colours ? stepsIn(*image.colours, least, m_span)
                            : stepsIn(*image.grey, least, m_span);
}

std::vector<Mismatch> EdgeCheck::lostFrom(const Grid<std::uint8_t>& drawing,
                                          std::optional<std::uint8_t> level) const {
    const auto paintAt = [&](Pixel at) {
        const std::uint8_t value = clampedAt(drawing, at);
        return level ? int{value > *level} : value;
    };
    const auto changes = [&](Pixel at, Pixel step, int length) {
        for (const int first = paintAt(at); length > 0; --length) {
            at = at + step;
            if (paintAt(at) != first)
                return true;
        }
        return false;
    };
    return unless(m_steps, m_span, [&](Pixel from, bool isDownwards, int reach) {
        const Pixel to = from + (isDownwards ? Pixel{0, m_span} : Pixel{m_span, 0});
        return onAnyLineNear(from, isDownwards, m_span, reach, changes) ||
               (paintAt(from) != 0 &&
                channelGap(m_image[from], m_image[to]) < m_rule.clearStepInInk);
    });
}

std::vector<Mismatch> EdgeCheck::inventedIn(const Grid<std::uint8_t>& drawing) const {
    // Of a clear step. A fainter edge need not be traced, but may be.
    constexpr double kFaintShare = 0.1;
    const auto inImage = [&](Pixel at) {
        return m_image[{std::clamp(at.x, 0, m_image.width() - 1),
                        std::clamp(at.y, 0, m_image.height() - 1)}];
    };
    const auto changes = [&](Pixel at, Pixel step, int length) {
        for (const std::uint32_t first = inImage(at); length > 0; --length) {
            at = at + step;
            if (channelGap(inImage(at), first) > kFaintShare * m_rule.clearStep)
                return true;
        }
        return false;
    };
    // A drawn edge has steps along it too, where it passes from one row of pixels to the next.
    return unless(stepsIn(drawing, 1, 1), 1, [&](Pixel from, bool isDownwards, int reach) {
        return onAnyLineNear(from, isDownwards, 1, reach, changes) ||
               onAnyLineNear(from, !isDownwards, 1, reach, changes);
    });
}

TraceCheck EdgeCheck::of(const Grid<std::uint8_t>& drawing, double speckSide) const {
    using enum TraceDoubt::Cause;
    const std::vector<Mismatch> lost = lostFrom(drawing);
    double all = 0;
    for (const std::vector<Step>& row : m_steps)
        all += static_cast<double>(row.size());
    TraceCheck check{all > 0 ? 1 - stepCount(lost) / all : 1};
    for (const Mismatch& mismatch : lost) {
        const double side = std::max(mismatch.box.width(), mismatch.box.height()) - m_span;
        check.doubts.push_back({mismatch.box, side <= speckSide ? Speck : Lost});
    }
    for (const Mismatch& mismatch : inventedIn(drawing))
        check.doubts.push_back({mismatch.box, Invented});
    return check;
}

} // namespace tawami::trace_detail
