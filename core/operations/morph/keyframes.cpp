#include "core/operations/morph/keyframes.h"

#include "core/base/parallel.h"
#include "core/fit/joint_fit.h"
#include "core/operations/morph/circle_keyframes.h"

namespace tawami {

namespace {

// Shares of the page's diagonal. On a page 400 pixels wide: a fifth of a pixel for an outline, and
// half of one for a point on its way, which is harder to see.
constexpr double kOutlineTolerance = 3.5e-4;
constexpr double kMotionTolerance = 9e-4;

/// What a layer shows at one moment.
struct Pose {
    std::vector<DrawingMorph::Line> lines;
    Style style;
    std::array<double, 2> shown{0, 1};
};

std::vector<double> valuesOfPose(const Pose& pose, double tolerance) {
    // Of the line, which is seldom longer than the page is wide.
    constexpr double kShownTolerance = 1e-3;
    std::vector<double> values = valuesOf(pose.style, tolerance);
    for (const double share : pose.shown)
        values.push_back(share / kShownTolerance);
    for (const DrawingMorph::Line& line : pose.lines) {
        for (const Vec2 point : line.points)
            values.insert(values.end(), {point.x / tolerance, point.y / tolerance});
    }
    return values;
}

/// What cannot be animated, and so changes at once.
auto fixturesOf(const Style& style) {
    return std::tuple(style.fillRule, style.strokeBehindFill, style.stroke.cap, style.stroke.join,
                      style.stroke.miterLimit);
}

/// Turns the layers of one step into keyed shapes.
class LayerKeyer {
public:
    LayerKeyer(const MorphFilm::Step& step, double size) : m_step(step), m_size(size) {}

    [[nodiscard]] std::vector<KeyedShape> shapesOf(const DrawingMorph& morph, const StepSpan& span,
                                                   const Progress& progress) const {
        std::vector<KeyedShape> shapes(morph.layers().size());
        parallelFor(shapes.size(), [&](std::size_t layer) {
            progress.report(1.0 * layer / shapes.size());
            shapes[layer] = shapeOf(morph, layer, span.of(morph.layers()[layer].delay));
        });
        return shapes;
    }

private:
    [[nodiscard]] KeyedShape shapeOf(const DrawingMorph& morph, std::size_t layer,
                                     const StepSpan& span) const {
        const DrawingMorph::Layer& own = morph.layers()[layer];
        const PieceMove& leader = morph.leaderOf(layer);
        KeyedShape shape = keyed(span, [&](double t) -> Pose {
            // A line that draws itself keeps its curves, and its ends are told apart from them.
            if (leader.trim && own.from.stroke.dashes.empty()) {
                // Players draw no cap on a stretch of no length.
                constexpr double kLeastShown = 1e-3;
                const auto [from, to] = leader.shownAt(t);
                return {{{leader.wholeAt(t), false}},
                        morph.styleAt(layer, t),
                        {std::min(from, 1 - kLeastShown),
                         std::max(to, std::min(from + kLeastShown, 1.0))}};
            }
            return {morph.linesAt(layer, t), morph.styleAt(layer, t)};
        });
        if (fixturesOf(own.from) != fixturesOf(own.to))
            shape = switchingHalfway(std::move(shape), span);
        for (std::size_t clip = 0; clip < morph.clipsAt(layer, 0).size(); ++clip)
            shape = {.members = {std::move(shape)},
                     .matteKind = KeyedShape::Matte::Clip,
                     .matte = {keyed(span, [&](double t) -> Pose {
                         return {std::move(morph.clipsAt(layer, t)[clip]), {.fill = Colour{}}};
                     })}};
        if (own.mask)
            shape = {.members = {std::move(shape)},
                     .matteKind = own.maskKind == SoftMask::Kind::Alpha
                                      ? KeyedShape::Matte::Alpha
                                      : KeyedShape::Matte::Luminance,
                     .matte = shapesOf(*own.mask, span, {})};
        return shape;
    }

    [[nodiscard]] KeyedShape keyed(const StepSpan& span,
                                   const std::function<Pose(double ownShare)>& poseAt) const {
        // Enough for a half turn.
        constexpr int kSteps = 4 * Passage::kMoments;
        const std::vector<Stop> stops = stopsOf(span, kSteps);
        std::vector<Pose> poses;
        std::vector<std::vector<double>> values;
        for (const Stop& stop : stops) {
            poses.push_back(poseAt(m_step.animation.ownShare(stop.share)));
            values.push_back(valuesOfPose(poses.back(), kMotionTolerance * m_size));
        }
        const bool isStill =
            std::ranges::all_of(values,
                                [&](const std::vector<double>& each) {
                                    return liesBetween(values[0], values[0], each, 0);
                                }) &&
            poses.front().style == poses.back().style;
        const std::vector<std::size_t> chosen =
            isStill ? std::vector<std::size_t>{0}
                    : keyStops(stops,
                               [&](std::size_t from, std::size_t to, std::size_t at, double along) {
                                   return liesBetween(values[from], values[to], values[at], along);
                               });
        KeyedShape shape{keysAt(span, stops, chosen)};
        for (std::size_t key = 0; key < chosen.size(); ++key)
            std::tie(shape.keys[key].style, shape.keys[key].shown) =
                std::pair(poses[chosen[key]].style, poses[chosen[key]].shown);
        for (std::size_t line = 0; line < poses[0].lines.size(); ++line) {
            std::vector<std::vector<Vec2>> polylines;
            polylines.reserve(chosen.size());
            for (const std::size_t stop : chosen)
                polylines.push_back(std::move(poses[stop].lines[line].points));
            std::vector<Contour> contours =
                fitJointly(std::move(polylines), poses[0].lines[line].isClosed,
                           kOutlineTolerance * m_size, kCornerTurn);
            for (std::size_t key = 0; key < contours.size(); ++key)
                shape.keys[key].path.contours.push_back(std::move(contours[key]));
        }
        return shape;
    }

    /// Two shapes, of which the second takes over where the frames change such a setting.
    static KeyedShape switchingHalfway(KeyedShape shape, const StepSpan& span) {
        std::vector halves(2, shape);
        for (const std::size_t half : {0, 1}) {
            const Style& model = (half == 0 ? shape.keys.front() : shape.keys.back()).style;
            for (KeyedShape::Key& key : halves[half].keys) {
                Style& style = key.style;
                std::tie(style.fillRule, style.strokeBehindFill, style.stroke.cap,
                         style.stroke.join, style.stroke.miterLimit) = fixturesOf(model);
            }
        }
        halves[0].to = halves[1].from = stopsOf(span, 2).at(1).time;
        return {.members = std::move(halves)};
    }

    const MorphFilm::Step& m_step;
    double m_size;
};

bool areEqualAndStill(const KeyedShape& a, const KeyedShape& b) {
    return a.keys.size() == 1 && b.keys.size() == 1 && a.keys[0].path == b.keys[0].path &&
           a.keys[0].style == b.keys[0].style;
}

} // namespace

KeyedMorph keyframesOf(const MorphFilm& film, double size, const Progress& progress) {
    const std::span<const MorphFilm::Step> steps = film.steps();
    KeyedMorph keyed;
    for (std::size_t i = 0; i < steps.size(); ++i) {
        const Progress own = progress.part(1.0 * i / steps.size(), (i + 1.0) / steps.size());
        KeyedShape& group = keyed.shapes.emplace_back(
            KeyedShape{.from = i == 0 ? 0 : steps[i].span.start,
                       .to = i + 1 < steps.size() ? steps[i + 1].span.start : 1});
        if (const DrawingMorph* parts = steps[i].animation.parts()) {
            group.members = LayerKeyer(steps[i], size).shapesOf(*parts, steps[i].span, own);
        } else if (KeyedMorph circles = steps[i].animation.isOfCircles()
                                            ? circleKeyframesOf(steps[i], size, own)
                                            : KeyedMorph{};
                   !circles.shapes.empty()) {
            group.members = std::move(circles.shapes);
            keyed.colourError = std::max(keyed.colourError, circles.colourError);
        } else {
            return {};
        }
    }
    // What stands at the back throughout is written once.
    std::vector<KeyedShape> shapes;
    while (std::ranges::all_of(keyed.shapes, [&](const KeyedShape& group) {
        return !group.members.empty() &&
               areEqualAndStill(group.members[0], keyed.shapes[0].members[0]);
    })) {
        shapes.push_back(keyed.shapes[0].members[0]);
        for (KeyedShape& group : keyed.shapes)
            group.members.erase(group.members.begin());
    }
    std::ranges::move(steps.size() == 1 ? keyed.shapes[0].members : keyed.shapes,
                      std::back_inserter(shapes));
    return {std::move(shapes), keyed.colourError};
}

} // namespace tawami
