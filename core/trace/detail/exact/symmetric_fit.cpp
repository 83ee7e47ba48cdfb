#include "core/trace/detail/exact/symmetric_fit.h"

#include "core/edit/joins.h"
#include "core/edit/symmetrise.h"
#include "core/geometry/epsilon.h"
#include "core/geometry/measure.h"
#include "core/geometry/primitives.h"
#include "core/geometry/sampling.h"
#include "core/numeric/statistics.h"

#include <complex>
#include <numbers>

namespace tawami::trace_detail {

namespace {

std::vector<Vec2> pointsIn(std::span<const Sample> samples) {
    std::vector<Vec2> points(samples.size());
    std::ranges::transform(samples, points.begin(), &Sample::point);
    return points;
}

Affine mirrorIn(Vec2 centre, Vec2 line) {
    return Symmetry{centre, line}.maps()[1];
}

/// The mirror line through the centre that best takes the loop onto itself, run backwards.
Vec2 likeliestMirror(std::span<const Sample> samples, Vec2 centre) {
    constexpr std::size_t kPoints = 96;
    std::vector<Vec2> loop = pointsIn(samples);
    loop.push_back(loop.front());
    std::vector<std::complex<double>> arms;
    arms.reserve(kPoints);
    for (const Vec2 point : evenlySpaced(loop, kPoints))
        arms.emplace_back(point.x - centre.x, point.y - centre.y);
    std::complex<double> best;
    for (std::size_t shift = 0; shift < kPoints; ++shift) {
        std::complex<double> sum;
        for (std::size_t i = 0; i < kPoints; ++i)
            sum += arms[i] * arms[(shift + kPoints - i) % kPoints];
        best = std::norm(sum) > std::norm(best) ? sum : best;
    }
    return unitVector(std::arg(best) / 2);
}

/// Turns the line until the images of the samples lie on the contour.
Vec2 refinedMirror(Vec2 line, Vec2 centre, std::span<const Sample> samples, const Contour& contour,
                   const CurveIndex& index) {
    constexpr int kSteps = 4;
    for (int step = 0; step < kSteps; ++step) {
        const Affine mirror = mirrorIn(centre, line);
        Vec2 sums{0, 1e-9};
        for (const Sample& sample : samples) {
            const Vec2 image = mirror.map(sample.point);
            const CurveIndex::Hit hit = index.nearest(image).value_or(CurveIndex::Hit{});
            const Vec2 normal = perpendicular(normalized(
                derivativeAt(contour.segments[hit.location.segment].curve, hit.location.u)));
            const double slope = 2 * dot(normal, perpendicular(image - centre));
            sums += sample.weight * slope * Vec2{dot(normal, hit.point - image), slope};
        }
        line = Affine::rotation(sums.x / sums.y).mapVector(line);
    }
    return line;
}

/// Where a part of the loop begins or ends.
struct Cut {
    /// The first sample after it.
    std::size_t index = 0;
    Vec2 point;
    /// Of the mirror that it lies on.
    Vec2 line;
    bool isCorner = false;
};

/// In the order of the loop. A symmetric one meets each mirror line twice.
std::vector<Cut> cutsByMirrors(const Figure& figure, const Symmetry& symmetry) {
    const std::span<const Sample> samples = figure.samples;
    std::vector<Cut> cuts;
    for (const Vec2 line : symmetry.mirrors()) {
        const auto side = [&](Vec2 point) { return cross(line, point - symmetry.centre); };
        for (std::size_t i = 0, last = samples.size() - 1; i < samples.size(); last = i++) {
            const Vec2 from = samples[last].point;
            const Vec2 to = samples[i].point;
            if ((side(from) > 0) == (side(to) > 0))
                continue;
            Cut& cut = cuts.emplace_back(
                Cut{i, lerp(from, to, side(from) / (side(from) - side(to))), line});
            for (std::size_t node = 0; node < figure.contour.segments.size(); ++node) {
                const Vec2 tip = figure.contour.node(node);
                if (distance(tip, cut.point) < 1 && !isSmooth(figure.contour, node))
                    cut = {i, symmetry.centre + dot(tip - symmetry.centre, line) * line, line,
                           true};
            }
        }
    }
    std::ranges::sort(cuts, {}, &Cut::index);
    // Every second cut is an image of the same one, and a sharp tip is placed unsurely.
    for (std::size_t first = 0; first < std::min<std::size_t>(cuts.size(), 2); ++first) {
        std::vector<double> radii;
        for (std::size_t i = first; i < cuts.size(); i += 2)
            radii.push_back(distance(cuts[i].point, symmetry.centre));
        if (Cut& cut = cuts[first]; cut.isCorner)
            cut.point =
                symmetry.centre + quantile(radii, 0.5) * normalized(cut.point - symmetry.centre);
    }
    return cuts;
}

/// At a corner if there is one, and at its next image along the loop.
std::vector<Cut> cutsByTurns(const Figure& figure, const Symmetry& symmetry) {
    std::size_t node = 0;
    while (node + 1 < figure.contour.segments.size() && isSmooth(figure.contour, node))
        ++node;
    std::vector<Cut> cuts;
    for (const Affine& map : symmetry.maps()) {
        const Vec2 point = map.map(figure.contour.node(node));
        const auto nearest =
            std::ranges::min_element(figure.samples, {}, [&](const Sample& sample) {
                return distance(sample.point, point);
            });
        cuts.push_back({static_cast<std::size_t>(nearest - figure.samples.begin()),
                        point,
                        {},
                        !isSmooth(figure.contour, node)});
    }
    std::ranges::sort(cuts, {}, &Cut::index);
    return cuts;
}

/// The samples from one cut to the next, each the mean of the places that correspond to it.
EdgeLoop meanPart(const Figure& figure, const Symmetry& symmetry, const Cut& from, const Cut& to) {
    // In pixels. A nearer sample might lie beyond the cut.
    constexpr double kClearance = 0.5;
    CurveIndex loop;
    const Path border{{polygon(pointsIn(figure.samples))}};
    loop.assign(std::array{std::pair{CurveIndex::Key{0}, &border}});
    const std::vector<Affine> maps = symmetry.maps();
    EdgeLoop part{{from.point}};
    for (Sample sample : std::span(figure.samples).subspan(from.index, to.index - from.index)) {
        Vec2 sum;
        for (const Affine& map : maps)
            sum += map.inverse().value_or(Affine{}).map(
                loop.nearest(map.map(sample.point)).value_or(CurveIndex::Hit{}).point);
        sample.point = sum / std::ssize(maps);
        if (std::min(distance(sample.point, part.back().point), distance(sample.point, to.point)) >
                kClearance / 2 &&
            distance(sample.point, from.point) > kClearance)
            part.push_back(sample);
    }
    part.push_back({to.point});
    return part;
}

/// Where the outline runs smoothly through a mirror, it meets it squarely.
void squareToMirror(Contour& part, const Cut& cut, bool isAtStart, double tolerance) {
    constexpr double kMostKink = radiansFromDegrees(12);
    Bezier& curve = (isAtStart ? part.segments.front() : part.segments.back()).curve;
    const Vec2 heading = isAtStart ? startTangent(curve) : endTangent(curve);
    const double slant = dot(heading, cut.line);
    if (cut.isCorner || std::abs(slant) > kMostKink)
        return;
    const double rise = dot(curve.end() - curve.start(), cut.line);
    if (curve.degree() > 1)
        aimHandle(curve, isAtStart, normalized(heading - slant * cut.line));
    else if (std::abs(rise) < 2 * tolerance)
        moveNode(part, isAtStart ? 0 : part.segments.size(),
                 cut.point + (isAtStart ? rise : -rise) * cut.line);
}

/// Lines that go straight on from each other become one.
void joinStraightLines(Contour& contour) {
    constexpr double kStraight = 1e-6;
    for (std::size_t node = contour.segments.size(); node-- > 0 && contour.segments.size() > 3;) {
        Bezier& before = contour.segments[contour.segmentBefore(node).value_or(0)].curve;
        const Bezier& after = contour.segments[node].curve;
        if (before.degree() == 1 && after.degree() == 1 &&
            distance(endTangent(before), startTangent(after)) < kStraight) {
            before.setEnd(after.end());
            contour.segments.erase(contour.segments.begin() + static_cast<std::ptrdiff_t>(node));
        }
    }
}

/// The part with its images, and the same for its samples.
Figure repeated(Figure part, const Symmetry& symmetry, const Cut& from, const Cut& to) {
    const auto append = [](Figure& whole, Contour contour, std::span<const Sample> samples,
                           const Affine& map) {
        contour = transformed(Path{{std::move(contour)}}, map).contours[0];
        if (!whole.contour.segments.empty())
            contour.segments.front().curve.setStart(whole.contour.segments.back().curve.end());
        std::ranges::move(contour.segments, std::back_inserter(whole.contour.segments));
        for (Sample sample : samples.subspan(whole.samples.empty() ? 0 : 1)) {
            sample.point = map.map(sample.point);
            whole.samples.push_back(sample);
        }
    };
    if (symmetry.hasMirrors)
        append(part, reversed(part.contour), EdgeLoop(part.samples.rbegin(), part.samples.rend()),
               mirrorIn(symmetry.centre, to.line));
    const double turn =
        angleBetween(from.point - symmetry.centre, part.samples.back().point - symmetry.centre);
    const double step = 2 * std::numbers::pi / symmetry.turns;
    Figure whole;
    for (int i = 0; i < symmetry.turns; ++i)
        append(whole, part.contour, part.samples,
               Affine::rotation(i * step * std::round(turn / step)).about(symmetry.centre));
    whole.samples.pop_back();
    whole.contour.segments.back().curve.setEnd(whole.contour.node(0));
    whole.contour.closed = true;
    joinStraightLines(whole.contour);
    return whole;
}

} // namespace

std::optional<Symmetry> symmetryOf(const Figure& figure) {
    constexpr int kMostTurns = 24;
    constexpr std::size_t kSamples = 150;
    const Vec2 centre = areaAndCentreOf(figure.samples).second;
    const EdgeLoop some = someOf(figure.samples, kSamples);
    CurveIndex index;
    const Path outline{{figure.contour}};
    index.assign(std::array{std::pair{CurveIndex::Key{0}, &outline}});
    // The mean of two sides lies halfway, so they may be twice as far apart as either may stray.
    const auto holds = [&](const Affine& map) {
        return std::ranges::all_of(some, [&](const Sample& sample) {
            return index.nearest(map.map(sample.point), 3 * figure.tolerance * sample.slack)
                .has_value();
        });
    };
    // Each repeat shows in the fit. Any turn at all takes a speck onto itself.
    int turns = std::min(kMostTurns, static_cast<int>(figure.contour.segments.size()));
    while (turns > 1 && !holds(Affine::rotation(2 * std::numbers::pi / turns).about(centre)))
        --turns;
    for (const Vec2 line : {Vec2{0, 1}, Vec2{1, 0}}) {
        if (holds(mirrorIn(centre, line)))
            return Symmetry{centre, line, turns};
    }
    constexpr std::size_t kFewSamples = 24;
    const Vec2 line = refinedMirror(likeliestMirror(figure.samples, centre), centre,
                                    someOf(some, kFewSamples), figure.contour, index);
    if (holds(mirrorIn(centre, line)))
        return Symmetry{centre, refinedMirror(line, centre, some, figure.contour, index), turns};
    return turns > 1 ? std::optional(Symmetry{centre, {0, 1}, turns, false}) : std::nullopt;
}

bool makeSymmetric(Figure& figure, const Symmetry& symmetry, const RunFitter& fit) {
    const std::vector<Cut> cuts =
        symmetry.hasMirrors ? cutsByMirrors(figure, symmetry) : cutsByTurns(figure, symmetry);
    if (cuts.size() != symmetry.maps().size())
        return false;
    const EdgeLoop samples = meanPart(figure, symmetry, cuts[0], cuts[1]);
    // In pixels: this near a tip, the samples are guesses too.
    constexpr double kTipReach = 1.5;
    EdgeLoop sure = figure.samples;
    std::erase_if(sure, [&](const Sample& sample) {
        return std::ranges::any_of(cuts, [&](const Cut& cut) {
            return cut.isCorner && distance(sample.point, cut.point) < kTipReach;
        });
    });
    const Deviation free = deviationFrom(figure.contour, sure);
    // An end that is turned afterwards may need a closer fit.
    for (const double closeness : {1.0, 0.6}) {
        Contour part = fit(samples, closeness * figure.tolerance);
        if (symmetry.hasMirrors) {
            squareToMirror(part, cuts[0], true, figure.tolerance);
            squareToMirror(part, cuts[1], false, figure.tolerance);
        } else if (!cuts[0].isCorner) {
            Bezier& first = part.segments.front().curve;
            Bezier& last = part.segments.back().curve;
            const Affine turn = Affine::rotation(
                angleBetween(cuts[0].point - symmetry.centre, cuts[1].point - symmetry.centre));
            aimHandle(last, false, turn.mapVector(startTangent(first)));
            aimHandle(first, true, turn.inverse().value_or(Affine{}).mapVector(endTangent(last)));
        }
        Figure whole = repeated({samples, std::move(part)}, symmetry, cuts[0], cuts[1]);
        // Each cut may take a node. If it needs many more, it mirrors the flaws of one side.
        constexpr double kMostGrowth = 1.2;
        if (static_cast<double>(std::ssize(whole.contour.segments) - std::ssize(cuts)) >
            kMostGrowth * static_cast<double>(figure.contour.segments.size()))
            return false;
        if (figure.accepts(deviationFrom(whole.contour, sure), free, cuts.size())) {
            figure.contour = std::move(whole.contour);
            figure.samples = std::move(whole.samples);
            figure.construction.symmetry = symmetry;
            return true;
        }
    }
    return false;
}

std::optional<Contour> evenedOut(const Contour& contour, const Symmetry& symmetry) {
    const std::vector<Affine> maps = symmetry.maps();
    CurveIndex index;
    index.set(0, {{contour}});
    Contour result = contour;
    for (Segment& segment : result.segments) {
        const Bezier own = segment.curve;
        std::vector<Vec2> sums(own.degree() + 1);
        for (const Affine& map : maps) {
            const Bezier& found = contour
                                      .segments[index.nearest(map.map(pointAt(own, 0.5)))
                                                    .value_or(CurveIndex::Hit{})
                                                    .location.segment]
                                      .curve;
            const Bezier image = transformed(map.determinant() < 0 ? reversed(found) : found,
                                             map.inverse().value_or(Affine{}));
            if (image.degree() != own.degree())
                return std::nullopt;
            for (int i = 0; i <= own.degree(); ++i)
                sums[i] += image.point(i);
        }
        for (int i = 0; i <= own.degree(); ++i)
            segment.curve.setPoint(i, sums[i] / std::ssize(maps));
    }
    for (std::size_t s = 0; s < result.segments.size(); ++s)
        result.segments[s].curve.setEnd(result.node(result.nodeAfter(s)));
    return hasSymmetricNodes({{result}}, symmetry) ? std::optional(result) : std::nullopt;
}

} // namespace tawami::trace_detail
