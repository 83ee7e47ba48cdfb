#include "core/trace/detail/lines/hand_order.h"

#include "core/geometry/bounds.h"
#include "core/geometry/box_tree.h"
#include "core/geometry/measure.h"
#include "core/geometry/sampling.h"

namespace tawami::trace_detail {

namespace {

/// A loop starts at its top and runs anticlockwise, as an o does.
Contour directed(Contour contour) {
    if (contour.closed) {
        if (signedArea(flattened(contour, 1)) > 0)
            contour = reversed(contour);
        std::ranges::rotate(contour.segments, std::ranges::min_element(
                                                  contour.segments, {}, [](const Segment& segment) {
                                                      return segment.curve.start().y;
                                                  }));
        return contour;
    }
    // Down counts for more than right, so that a stroke like a slash starts at its top, unless it
    // is flatter than about 30°.
    constexpr Vec2 kHabit{0.6, 1};
    return dot(contour.segments.back().curve.end() - contour.node(0), kHabit) < 0
               ? reversed(contour)
               : contour;
}

void addTimes(std::vector<TracedLine>& lines, double size) {
    // A hand crosses a drawing in about this time, and hops between strokes more quickly.
    constexpr double kSecondsAcross = 1.2;
    constexpr double kLiftSeconds = 0.08;
    constexpr double kLeastSeconds = 0.01;
    constexpr double kLongestDrawing = 30;
    const auto secondsFor = [&](const Segment& segment) {
        return std::max(kSecondsAcross * arcLength(segment.curve) / size, kLeastSeconds);
    };
    double whole = 0;
    for (const TracedLine& line : lines) {
        whole += kLiftSeconds;
        for (const Segment& segment : line.middle.segments)
            whole += secondsFor(segment);
    }
    const double haste = std::max(1.0, whole / kLongestDrawing);
    double time = 0;
    for (TracedLine& line : lines) {
        for (Segment& segment : line.middle.segments) {
            segment.times = TimeSpan{time, time + secondsFor(segment) / haste};
            time = segment.times->end;
        }
        time += kLiftSeconds / haste;
    }
}

} // namespace

std::vector<TracedLine> inHandOrder(std::vector<TracedLine> lines) {
    // A hop this way costs more, so that what lies behind is finished first.
    constexpr Vec2 kOnwards{0.55, 0.3};
    Rect box;
    std::vector<Rect> starts;
    starts.reserve(lines.size());
    for (TracedLine& line : lines) {
        line.middle = directed(std::move(line.middle));
        box.include(bounds(line.middle));
        starts.push_back({line.middle.node(0), line.middle.node(0)});
    }
    BoxTree waiting(starts);
    std::vector<TracedLine> ordered;
    ordered.reserve(lines.size());
    for (Vec2 pen = box.min; ordered.size() < lines.size();
         pen = ordered.back().middle.segments.back().curve.end()) {
        std::pair<double, BoxTree::Handle> best{kInfinity, 0};
        waiting.searchNear(pen, kInfinity, [&](BoxTree::Handle line) {
            const Vec2 hop = starts[line].min - pen;
            best = std::min(best, {length(hop) + dot(hop, kOnwards), line});
            return best.first / (1 - length(kOnwards));
        });
        waiting.remove(best.second);
        ordered.push_back(std::move(lines[best.second]));
    }
    addTimes(ordered, std::max({box.width(), box.height(), 1.0}));
    return ordered;
}

} // namespace tawami::trace_detail
