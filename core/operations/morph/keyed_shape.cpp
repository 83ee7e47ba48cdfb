#include "core/operations/morph/keyed_shape.h"

#include "core/geometry/epsilon.h"
#include "core/operations/morph/style_blend.h"

namespace tawami {

Stop stopAt(const StepSpan& span, double u) {
    const Vec2 point = pointOn(span.easing, u);
    return {u, std::lerp(span.start, span.end, point.x), point.y};
}

std::vector<Stop> stopsOf(const StepSpan& span, int steps) {
    // So fine that the curve is straight between them.
    constexpr int kProbes = 1920;
    std::vector<Stop> stops{stopAt(span, 0)};
    for (int i = 1; i <= kProbes; ++i) {
        const double before = steps * pointOn(span.easing, (i - 1.0) / kProbes).y;
        const double here = steps * pointOn(span.easing, 1.0 * i / kProbes).y;
        const double after = steps * pointOn(span.easing, (i + 1.0) / kProbes).y;
        const double level = std::floor(std::max(before, here) + kParameterEpsilon);
        if (i == kProbes || (here - before) * (after - here) < 0) {
            stops.push_back(stopAt(span, 1.0 * i / kProbes));
            stops.back().isTurning = i < kProbes;
        } else if (level > std::min(before, here) + kParameterEpsilon) {
            stops.push_back(stopAt(span, (i - (here - level) / (here - before)) / kProbes));
        }
    }
    return stops;
}

std::vector<std::size_t> keyStops(std::span<const Stop> stops,
                                  const std::function<bool(std::size_t from, std::size_t to,
                                                           std::size_t at, double along)>& isNear) {
    const auto isStraight = [&](std::size_t from, std::size_t to) {
        const double run = stops[to].share - stops[from].share;
        for (std::size_t at = from + 1; at < to; ++at) {
            if (stops[at].isTurning ||
                !isNear(from, to, at, run == 0 ? 0 : (stops[at].share - stops[from].share) / run))
                return false;
        }
        return true;
    };
    std::vector<std::size_t> keys{0};
    while (keys.back() + 1 < stops.size()) {
        std::size_t next = stops.size() - 1;
        while (!isStraight(keys.back(), next))
            --next;
        keys.push_back(next);
    }
    return keys;
}

std::vector<KeyedShape::Key> keysAt(const StepSpan& span, std::span<const Stop> stops,
                                    std::span<const std::size_t> chosen) {
    std::vector<KeyedShape::Key> keys(chosen.size());
    for (std::size_t i = 0; i < keys.size(); ++i) {
        keys[i].time = stops[chosen[i]].time;
        if (i + 1 < keys.size() && span.easing != EasingCurve{})
            keys[i].easing = partOf(span.easing, stops[chosen[i]].u, stops[chosen[i + 1]].u);
    }
    return keys;
}

std::vector<double> valuesOf(const Style& style, double tolerance) {
    // Of 255.
    constexpr double kColourTolerance = 3;
    std::vector<double> values{style.stroke.width / tolerance,
                               255 * style.opacity / kColourTolerance};
    const auto addColour = [&](Colour colour) {
        for (const double channel : {colour.red, colour.green, colour.blue, colour.alpha})
            values.push_back(channel / kColourTolerance);
    };
    for (const Paint* paint : {&style.fill, &style.stroke.paint}) {
        addColour(meanColour(*paint));
        if (const auto* gradient = std::get_if<Gradient>(paint)) {
            for (const Vec2 point : {gradient->toDocument.origin, gradient->toDocument.xAxis})
                values.insert(values.end(), {point.x / tolerance, point.y / tolerance});
            for (const GradientStop& stop : gradient->stops) {
                addColour(stop.colour);
                values.push_back(stop.offset * gradient->toDocument.meanScale() / tolerance);
            }
        }
    }
    return values;
}

bool liesBetween(std::span<const double> from, std::span<const double> to,
                 std::span<const double> at, double along, double leeway) {
    for (std::size_t i = 0; i < at.size(); ++i) {
        if (std::abs(from[i] + along * (to[i] - from[i]) - at[i]) > leeway)
            return false;
    }
    return true;
}

} // namespace tawami
