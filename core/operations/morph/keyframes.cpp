#include "core/operations/morph/keyframes.h"

#include "core/base/parallel.h"
#include "core/fit/joint_fit.h"
#include "core/operations/morph/drawing_morph.h"
#include "core/operations/morph/style_blend.h"

namespace tawami {

namespace {

// Shares of the page's diagonal. On a page 400 pixels wide: a fifth of a pixel for an outline, and
// two fifths for a point on its way, which is harder to see.
constexpr double kOutlineTolerance = 3.5e-4;
constexpr double kMotionTolerance = 7e-4;

/// Everything that a key holds, in units of how far it may be off.
std::vector<double> valuesOf(const std::vector<DrawingMorph::Line>& lines, const Style& style,
                             double tolerance) {
    // Of 255.
    constexpr double kColourTolerance = 3;
    std::vector<double> values;
    const auto addPoint = [&](Vec2 point) {
        values.insert(values.end(), {point.x / tolerance, point.y / tolerance});
    };
    const auto addColour = [&](Colour colour) {
        for (const double channel : {colour.red, colour.green, colour.blue})
            values.push_back(channel / kColourTolerance);
    };
    for (const DrawingMorph::Line& line : lines)
        std::ranges::for_each(line.points, addPoint);
    for (const Paint* paint : {&style.fill, &style.stroke.paint}) {
        addColour(meanColour(*paint));
        if (const auto* gradient = std::get_if<Gradient>(paint)) {
            addPoint(gradient->toDocument.origin);
            addPoint(gradient->toDocument.xAxis);
            for (const GradientStop& stop : gradient->stops)
                addColour(stop.colour);
        }
    }
    return values;
}

/// Few of the moments, between which the rest lie straight.
std::vector<std::size_t> keyMoments(const std::vector<std::vector<double>>& moments) {
    const auto isStraight = [&](std::size_t from, std::size_t to) {
        for (std::size_t at = from + 1; at < to; ++at) {
            const double along = static_cast<double>(at - from) / (to - from);
            for (std::size_t i = 0; i < moments[at].size(); ++i) {
                if (std::abs(moments[from][i] + along * (moments[to][i] - moments[from][i]) -
                             moments[at][i]) > 1)
                    return false;
            }
        }
        return true;
    };
    std::vector<std::size_t> keys{0};
    while (keys.back() + 1 < moments.size()) {
        std::size_t next = moments.size() - 1;
        while (!isStraight(keys.back(), next))
            --next;
        keys.push_back(next);
    }
    return keys;
}

/// Its keys stand at some of `steps` even steps.
KeyedShape keyedLayer(const DrawingMorph& morph, std::size_t layer, int steps, double size) {
    std::vector<std::vector<DrawingMorph::Line>> lines;
    std::vector<std::vector<double>> values;
    for (int i = 0; i <= steps; ++i) {
        lines.push_back(morph.linesAt(layer, 1.0 * i / steps));
        values.push_back(
            valuesOf(lines.back(), morph.styleAt(layer, 1.0 * i / steps), kMotionTolerance * size));
    }
    const std::vector<std::size_t> moments = keyMoments(values);
    KeyedShape shape;
    for (const std::size_t moment : moments)
        shape.keys.push_back(
            {1.0 * moment / steps, {}, morph.styleAt(layer, 1.0 * moment / steps)});
    for (std::size_t line = 0; line < lines[0].size(); ++line) {
        std::vector<std::vector<Vec2>> polylines;
        polylines.reserve(moments.size());
        for (const std::size_t moment : moments)
            polylines.push_back(std::move(lines[moment][line].points));
        std::vector<Contour> contours = fitJointly(std::move(polylines), lines[0][line].isClosed,
                                                   kOutlineTolerance * size, kCornerTurn);
        for (std::size_t key = 0; key < contours.size(); ++key)
            shape.keys[key].path.contours.push_back(std::move(contours[key]));
    }
    return shape;
}

/// Circles can part and fuse, so each short step is a morph of its own between two outlines.
std::vector<KeyedShape> keyedInSteps(const MorphAnimation& animation, Easing easing, int count,
                                     double size, const Progress& progress) {
    const auto shareAt = [&](double frame) { return eased(easing, frame / (count - 1)); };
    std::vector<Document> frames(count);
    parallelFor(frames.size(),
                [&](std::size_t i) { frames[i] = animation.frameAt(shareAt(1.0 * i)); });
    if (frames.front().items().at(0).tint() || frames.back().items().at(0).tint())
        return {};
    std::vector<std::vector<KeyedShape>> steps(count - 1);
    parallelFor(steps.size(), [&](std::size_t i) {
        progress.report(1.0 * i / count);
        const DrawingMorph step(piecesOf({frames[i].items(), frames[i + 1].items()},
                                         {animation.page(), animation.page()}),
                                {}, {progress.stop});
        for (std::size_t layer = 0; layer < step.layers().size(); ++layer) {
            for (KeyedShape::Key& key :
                 steps[i].emplace_back(keyedLayer(step, layer, 1, size)).keys)
                key.share = shareAt(i + key.share);
        }
    });
    std::vector<KeyedShape> shapes;
    for (std::vector<KeyedShape>& step : steps)
        std::ranges::move(step, std::back_inserter(shapes));
    return shapes;
}

} // namespace

std::vector<KeyedShape> keyframesOf(const MorphAnimation& animation, Easing easing, int frames,
                                    const Progress& progress) {
    // Enough for a half turn.
    constexpr int kSteps = 4 * Passage::kMoments;
    const double size = length(animation.page().size());
    if (animation.m_pictures)
        return {};
    if (!animation.m_parts)
        return keyedInSteps(animation, easing, frames, size, progress);
    std::vector<KeyedShape> shapes(animation.m_parts->layers().size());
    parallelFor(shapes.size(), [&](std::size_t layer) {
        progress.report(1.0 * layer / shapes.size());
        shapes[layer] = keyedLayer(*animation.m_parts, layer, kSteps, size);
        if (animation.m_isReversed)
            std::ranges::reverse(shapes[layer].keys);
        for (KeyedShape::Key& key : shapes[layer].keys)
            key.share = animation.ownShare(key.share);
    });
    return shapes;
}

double timeAt(Easing easing, double share) {
    if (easing == Easing::InAndOut)
        return share <= 0 || share >= 1 ? share : 0.5 - std::sin(std::asin(1 - 2 * share) / 3);
    if (easing == Easing::In)
        return std::sqrt(share);
    return easing == Easing::Out ? 1 - std::sqrt(1 - share) : share;
}

std::array<Vec2, 2> easingBetween(Easing easing, double from, double to) {
    // Every easing is a cubic in time, so two values inside fix it.
    const auto at = [&](double along) {
        return (eased(easing, std::lerp(timeAt(easing, from), timeAt(easing, to), along)) - from) /
               (to - from);
    };
    const double first = at(1 / 3.0);
    const double second = at(2 / 3.0);
    return {{{1 / 3.0, std::clamp(3 * first - 1.5 * second + 1 / 3.0, 0.0, 1.0)},
             {2 / 3.0, std::clamp(3 * second - 1.5 * first - 5 / 6.0, 0.0, 1.0)}}};
}

} // namespace tawami
