#include "core/operations/snap/box_alignment.h"

#include "core/geometry/epsilon.h"

namespace tawami {

namespace {

/// The work is written for the x axis, and done for y on boxes with the two swapped.
Vec2 swappedIf(bool isDown, Vec2 point) {
    return isDown ? Vec2{point.y, point.x} : point;
}

Rect swappedIf(bool isDown, const Rect& box) {
    return {swappedIf(isDown, box.min), swappedIf(isDown, box.max)};
}

/// One way to snap across.
struct Alignment {
    double shift = kInfinity;
    /// What it lines up with, at `x`; or the boxes before and after it, and two whose gap it
    /// repeats.
    Rect target;
    double x = 0;
    std::array<Rect, 4> spaced;
};

bool sharesRows(const Rect& a, const Rect& b) {
    return a.min.y < b.max.y && b.min.y < a.max.y;
}

SnapLine gapLine(const Rect& left, const Rect& right) {
    const double y = (std::max(left.min.y, right.min.y) + std::min(left.max.y, right.max.y)) / 2;
    return {{left.max.x, y}, {right.min.x, y}};
}

void offerGaps(std::vector<Rect> row, const Rect& box,
               const std::function<void(const Alignment&)>& offer) {
    std::erase_if(row, [&](const Rect& other) {
        return !sharesRows(other, box) || other.contains(box.centre());
    });
    std::ranges::sort(row, {}, [](const Rect& other) { return other.min.x; });
    Rect before;
    Rect after;
    for (const Rect& other : row) {
        if (other.max.x < box.centre().x && other.max.x > before.max.x)
            before = other;
        else if (other.min.x > box.centre().x && other.min.x < after.min.x)
            after = other;
    }
    if (!before.isEmpty() && !after.isEmpty() && after.min.x - before.max.x > box.width())
        offer({.shift = (before.max.x + after.min.x) / 2 - box.centre().x,
               .spaced = {before, after}});
    for (std::size_t i = 1; i < row.size(); ++i) {
        const double gap = row[i].min.x - row[i - 1].max.x;
        if (gap <= 0 || (row[i - 1] == before && row[i] == after))
            continue;
        offer(
            {.shift = before.max.x + gap - box.min.x, .spaced = {before, {}, row[i - 1], row[i]}});
        offer({.shift = after.min.x - gap - box.max.x,
               .spaced = {Rect{}, after, row[i - 1], row[i]}});
    }
}

Alignment bestAlignment(const AlignmentTargets& targets, bool isDown, Rect box) {
    box = swappedIf(isDown, box);
    Alignment best;
    // Of equal shifts the first stays, and the nearest objects come first.
    const auto offer = [&](const Alignment& other) {
        if (std::abs(other.shift) < std::abs(best.shift) - kDistanceEpsilon)
            best = other;
    };
    std::vector<Rect> row;
    for (const std::vector<Rect>* list : {&targets.boxes, &targets.marks}) {
        for (const Rect& given : *list) {
            const Rect target = swappedIf(isDown, given);
            if (list == &targets.boxes)
                row.push_back(target);
            const double middle = target.centre().x;
            for (const auto& [own, x] : {std::pair{box.centre().x, middle},
                                         {box.min.x, target.min.x},
                                         {box.max.x, target.max.x},
                                         {box.min.x, target.max.x},
                                         {box.max.x, target.min.x},
                                         {box.min.x, middle},
                                         {box.max.x, middle}})
                offer({x - own, target, x});
        }
    }
    if (box.width() > 0)
        offerGaps(std::move(row), box, offer);
    return best;
}

std::vector<SnapLine> linesFor(const Alignment& alignment, const Rect& box) {
    if (const Rect& target = alignment.target; !target.isEmpty()) {
        const auto line = [&](double from, double to, bool isMeasured) {
            return SnapLine{{alignment.x, from}, {alignment.x, to}, isMeasured};
        };
        // A guide has no ends, and shows itself.
        if (!std::isfinite(target.height()))
            return {line(box.min.y, box.max.y, false)};
        std::vector lines{
            line(std::min(box.min.y, target.min.y), std::max(box.max.y, target.max.y), false)};
        if (const double from = std::min(box.max.y, target.max.y),
            to = std::max(box.min.y, target.min.y);
            from < to)
            lines.push_back(line(from, to, true));
        return lines;
    }
    const auto& [before, after, first, second] = alignment.spaced;
    std::vector<SnapLine> lines;
    for (const auto& [left, right] : {std::pair{before, box}, {box, after}, {first, second}}) {
        if (!left.isEmpty() && !right.isEmpty())
            lines.push_back(gapLine(left, right));
    }
    return lines;
}

void addLines(std::vector<SnapLine>& lines, bool isDown, const std::vector<SnapLine>& swapped) {
    for (const SnapLine& line : swapped)
        lines.push_back(
            {swappedIf(isDown, line.from), swappedIf(isDown, line.to), line.isMeasured});
}

} // namespace

std::optional<SmartSnap> alignedWith(const AlignmentTargets& targets, const Rect& box, double reach,
                                     std::optional<Vec2> along) {
    const std::array best{bestAlignment(targets, false, box), bestAlignment(targets, true, box)};
    const Vec2 steps{best[0].shift / along.value_or(Vec2{1, 1}).x,
                     best[1].shift / along.value_or(Vec2{1, 1}).y};
    std::array holds{std::abs(steps.x) <= reach, std::abs(steps.y) <= reach};
    if (along && holds[0] && holds[1])
        holds[std::abs(steps.x) <= std::abs(steps.y) ? 1 : 0] = false;
    if (!holds[0] && !holds[1])
        return std::nullopt;
    SmartSnap snap{along ? (holds[0] ? steps.x : steps.y) * *along
                         : Vec2{holds[0] ? steps.x : 0, holds[1] ? steps.y : 0}};
    const Rect moved{box.min + snap.shift, box.max + snap.shift};
    for (const bool isDown : {false, true}) {
        if (holds.at(isDown))
            addLines(snap.lines, isDown, linesFor(best.at(isDown), swappedIf(isDown, moved)));
    }
    return snap;
}

std::vector<SnapLine> distancesBetween(const Rect& a, const Rect& b) {
    std::vector<SnapLine> lines;
    for (const bool isDown : {false, true}) {
        const Rect own = swappedIf(isDown, a);
        const Rect other = swappedIf(isDown, b);
        const double y = sharesRows(own, other) ? gapLine(own, other).from.y : own.centre().y;
        if (const double from = std::min(own.max.x, other.max.x),
            to = std::max(own.min.x, other.min.x);
            from < to)
            addLines(lines, isDown, {{{from, y}, {to, y}}});
        else if (a.intersects(b))
            addLines(lines, isDown,
                     {{{own.min.x, y}, {other.min.x, y}}, {{own.max.x, y}, {other.max.x, y}}});
    }
    std::erase_if(lines, [](const SnapLine& line) { return line.from == line.to; });
    return lines;
}

} // namespace tawami
