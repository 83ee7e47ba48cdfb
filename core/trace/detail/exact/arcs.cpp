#include "core/trace/detail/exact/arcs.h"

#include "core/edit/joins.h"
#include "core/geometry/epsilon.h"
#include "core/geometry/measure.h"

namespace tawami::trace_detail {

namespace {

std::vector<EdgeLoop> samplesBySegment(const Figure& figure) {
    FootFollower follower(figure.contour);
    std::vector<EdgeLoop> samples(figure.contour.segments.size());
    for (const Sample& sample : figure.samples) {
        follower.distanceTo(sample.point);
        samples[follower.segment()].push_back(sample);
    }
    return samples;
}

/// It leaves its start along `heading`.
struct Arc {
    Vec2 start;
    Vec2 heading;
    Vec2 end;

    /// Beyond its ends, from the lines that go straight on.
    [[nodiscard]] double distanceTo(Vec2 point) const {
        const Vec2 chord = normalized(end - start);
        const Vec2 arriving = 2 * dot(heading, chord) * chord - heading;
        const bool isBefore = dot(point - start, heading) < 0;
        const bool isAfter = dot(point - end, arriving) > 0;
        const bool isNearStart = squaredLength(point - start) < squaredLength(point - end);
        if (isNearStart ? isBefore : isAfter)
            return std::abs(isNearStart ? cross(heading, point - start)
                                        : cross(arriving, point - end));
        const double radius = squaredLength(end - start) / (2 * cross(heading, end - start));
        return std::abs(distance(point, start + radius * perpendicular(heading)) -
                        std::abs(radius));
    }
};

/// Curves between two nodes, with the line that runs smoothly into each end, if one does.
struct CurveRun {
    Contour curves;
    std::optional<Bezier> before;
    std::optional<Bezier> after;

    /// The arcs that could stand for it have one thing free: how far along its line one end slides,
    /// or between corners how far it bulges. This is in pixels.
    [[nodiscard]] Arc arcFor(double slide) const {
        const Vec2 start = curves.node(0);
        const Vec2 end = curves.segments.back().curve.end();
        if (!before && !after)
            return {start,
                    Affine::rotation(slide / distance(start, end))
                        .mapVector(startTangent(curves.segments[0].curve)),
                    end};
        const Vec2 leaving = before ? endTangent(*before) : Vec2{};
        const Vec2 arriving = after ? startTangent(*after) : Vec2{};
        if (!before) {
            const Vec2 chord = normalized(end + slide * arriving - start);
            return {start, 2 * dot(arriving, chord) * chord - arriving, end + slide * arriving};
        }
        const Vec2 from = start + slide * leaving;
        if (!after)
            return {from, leaving, end};
        // The chord of an arc halves its turn.
        const Vec2 chord =
            length(leaving + arriving) > 1 ? leaving + arriving : perpendicular(leaving - arriving);
        return {from, leaving, from + cross(end - from, arriving) / cross(chord, arriving) * chord};
    }
};

std::optional<Arc> arcAlong(const CurveRun& run, const Figure& figure,
                            std::span<const Sample> samples) {
    constexpr int kHalvings = 9;
    constexpr double kLeastTurn = radiansFromDegrees(15);
    // Of a line that it slides along.
    constexpr double kMostTaken = 0.45;
    const auto deviationAt = [&](double slide) {
        return deviationOf(samples,
                           [arc = run.arcFor(slide)](Vec2 point) { return arc.distanceTo(point); });
    };
    double slide = 0;
    double step = distance(run.curves.node(0), run.curves.segments.back().curve.end()) / 8;
    Deviation best = deviationAt(slide);
    for (int i = 0; i < kHalvings; ++i, step /= 2) {
        // The steps that are left move no point by more than twice this one.
        if (best.rms > 2 * (step + figure.tolerance))
            return std::nullopt;
        for (const double tried : {slide - step, slide + step}) {
            if (const Deviation deviation = deviationAt(tried); deviation.rms < best.rms)
                std::tie(best, slide) = std::pair(deviation, tried);
        }
    }
    const Arc arc = run.arcFor(slide);
    const auto leavesLine = [&](const std::optional<Bezier>& line, Vec2 taken) {
        return !line ||
               dot(taken, startTangent(*line)) < kMostTaken * distance(line->start(), line->end());
    };
    // The samples also lie on the other way round the circle, or on a wider one's lines.
    const double halfTurn = std::abs(angleBetween(arc.heading, arc.end - arc.start));
    const double length = distance(arc.start, arc.end) * halfTurn / std::sin(halfTurn);
    const double slid = distance(run.curves.node(0), arc.start) +
                        distance(arc.end, run.curves.segments.back().curve.end());
    const bool fits =
        halfTurn > kLeastTurn / 2 && std::abs(length - arcLength(run.curves)) < slid + 1 &&
        slid < arcLength(run.curves) && leavesLine(run.before, run.curves.node(0) - arc.start) &&
        leavesLine(run.after, arc.end - run.curves.segments.back().curve.end());
    return fits && figure.accepts(best, deviationFrom(run.curves, samples)) ? std::optional(arc)
                                                                            : std::nullopt;
}

} // namespace

void straightenFlatCurves(Figure& figure) {
    // In pixels. Over less, every curve is straight.
    constexpr double kShortest = 4;
    Contour& contour = figure.contour;
    const auto isFlat = [&](const Segment& segment) {
        const Bezier& curve = segment.curve;
        return curve.degree() == 3 && distance(curve.start(), curve.end()) > kShortest &&
               std::ranges::all_of(std::array{0.25, 0.5, 0.75}, [&](double u) {
                   return distance(pointAt(curve, u),
                                   nearestOnChord(curve.start(), curve.end(), pointAt(curve, u))) <
                          figure.tolerance;
               });
    };
    if (contour.segments.size() < 3 || std::ranges::none_of(contour.segments, isFlat))
        return;
    const std::vector<EdgeLoop> samples = samplesBySegment(figure);
    for (std::size_t s = 0; s < samples.size(); ++s) {
        if (!isFlat(contour.segments[s]))
            continue;
        // With its neighbours, whose handles turn with it.
        const std::array around{contour.segmentBefore(s).value_or(0), s, contour.nodeAfter(s)};
        Contour old;
        EdgeLoop near;
        for (const std::size_t i : around) {
            old.segments.push_back(contour.segments[i]);
            near.insert(near.end(), samples[i].begin(), samples[i].end());
        }
        Contour tried = old;
        const Bezier& line = tried.segments[1].curve = {old.node(1), old.node(2)};
        if (isSmooth(old, 1))
            aimHandle(tried.segments[0].curve, false, startTangent(line));
        if (isSmooth(old, 2))
            aimHandle(tried.segments[2].curve, true, startTangent(line));
        const auto accepts = [&](std::span<const Sample> some) {
            return figure.accepts(deviationFrom(tried, some), deviationFrom(old, some));
        };
        for (std::size_t i = accepts(samples[s]) && accepts(near) ? 0 : around.size();
             i < around.size(); ++i)
            contour.segments[around[i]] = tried.segments[i];
    }
}

void roundArcs(Figure& figure) {
    constexpr std::size_t kSamples = 60;
    const Contour& old = figure.contour;
    const std::size_t count = old.segments.size();
    const auto curveAt = [&](std::size_t s) -> const Bezier& {
        return old.segments[s % count].curve;
    };
    const auto goesOn = [&](std::size_t node) {
        return curveAt(node).degree() > 1 && curveAt(node + count - 1).degree() > 1 &&
               isSmooth(old, node % count);
    };
    std::size_t start = 0;
    while (start < count && goesOn(start))
        ++start;
    if (start == count ||
        std::ranges::all_of(old.segments, [](const Segment& s) { return s.curve.degree() == 1; }))
        return;
    const std::vector<EdgeLoop> samples = samplesBySegment(figure);
    Contour result{.closed = true};
    for (std::size_t first = start, end = start; first < start + count; first = end) {
        CurveRun run;
        EdgeLoop own;
        do {
            run.curves.segments.push_back(old.segments[end % count]);
            own.insert(own.end(), samples[end % count].begin(), samples[end % count].end());
        } while (goesOn(++end));
        if (isSmooth(old, first % count))
            run.before = curveAt(first + count - 1);
        if (isSmooth(old, end % count))
            run.after = curveAt(end);
        const bool isCurve = curveAt(first).degree() > 1 && own.size() > 3 && end - first < count;
        const auto arc = isCurve ? arcAlong(run, figure, someOf(own, kSamples)) : std::nullopt;
        std::ranges::move(arc ? arcBetween(arc->start, arc->heading, arc->end)
                              : run.curves.segments,
                          std::back_inserter(result.segments));
    }
    // The lines follow the ends that slid.
    for (std::size_t s = 0; s < result.segments.size(); ++s) {
        Bezier& curve = result.segments[s].curve;
        Bezier& next = result.segments[result.nodeAfter(s)].curve;
        if (curve.degree() == 1)
            curve.setEnd(next.start());
        else
            next.setStart(curve.end());
    }
    figure.contour = std::move(result);
}

} // namespace tawami::trace_detail
