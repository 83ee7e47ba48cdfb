#include "core/operations/shaping/gradient_edits.h"

#include "core/base/overloaded.h"
#include "core/model/document.h"
#include "core/operations/morph/style_blend.h"

#include <bit>
#include <unordered_map>

namespace tawami {

Gradient gradientFrom(const Paint& paint, Gradient::Kind kind) {
    constexpr double kPaling = 0.75;
    constexpr int kLightSum = 3 * 190;
    // A shade that leans to blue looks less dull than one towards black.
    constexpr int kShadowBlue = 40;
    const auto fromColour = [&](Colour colour) {
        // A light colour cannot get much paler, so it darkens.
        const bool isLight = colour.red + colour.green + colour.blue > kLightSum;
        const Colour other =
            isLight ? lerp(colour, Colour{0, 0, kShadowBlue, colour.alpha}, kPaling / 2)
                    : lerp(colour, Colour{255, 255, 255, colour.alpha}, kPaling);
        return std::vector<GradientStop>{{0, colour}, {1, other}};
    };
    return {.kind = kind,
            .stops = match(
                paint, [&](NoPaint) { return fromColour({}); }, fromColour,
                [](const Gradient& gradient) { return gradient.stops; })};
}

std::pair<Vec2, Vec2> endsOf(const Gradient& gradient) {
    const Affine frame = squared(gradient).toDocument;
    return {frame.origin, frame.map({1, 0})};
}

Gradient withEnds(Gradient gradient, Vec2 start, Vec2 end) {
    const auto frameOn = [](Vec2 from, Vec2 to) {
        return Affine{to - from, perpendicular(to - from), from};
    };
    const auto [oldStart, oldEnd] = endsOf(gradient);
    const auto undo = frameOn(oldStart, oldEnd).inverse();
    gradient.toDocument =
        undo ? frameOn(start, end) * *undo * gradient.toDocument : frameOn(start, end);
    return gradient;
}

Gradient fittedTo(Gradient gradient, const Rect& box) {
    // As of a trace that found no ink.
    if (box.isEmpty())
        return gradient;
    const Vec2 reach{std::max({box.width(), box.height() / 2, 1.0}) / 2, 0};
    const Vec2 start =
        gradient.kind == Gradient::Kind::Radial ? box.centre() : box.centre() - reach;
    return withEnds(std::move(gradient), start, box.centre() + reach);
}

Gradient withStopAt(Gradient gradient, double offset) {
    std::vector<GradientStop>& stops = gradient.stops;
    if (stops.empty())
        return gradient;
    const auto next = std::ranges::upper_bound(stops, offset, {}, &GradientStop::offset);
    const GradientStop before = next == stops.begin() ? stops.front() : next[-1];
    const GradientStop after = next == stops.end() ? stops.back() : *next;
    const double t = after.offset > before.offset
                         ? (offset - before.offset) / (after.offset - before.offset)
                         : 0;
    stops.insert(next, {offset, lerp(before.colour, after.colour, t)});
    return gradient;
}

std::vector<Colour> coloursOf(const Document& document, std::size_t most) {
    std::unordered_map<std::uint32_t, int> uses;
    const auto count = [&](Colour colour) { ++uses[std::bit_cast<std::uint32_t>(colour)]; };
    for (const Item& item : document.items()) {
        for (const Paint* paint : {&item->style.fill, &item->style.stroke.paint})
            match(
                *paint, [](NoPaint) {}, count,
                [&](const Gradient& gradient) {
                    for (const GradientStop& stop : gradient.stops)
                        count(stop.colour);
                });
    }
    std::vector<std::pair<int, std::uint32_t>> ranked;
    ranked.reserve(uses.size());
    for (const auto& [colour, times] : uses)
        ranked.emplace_back(-times, colour);
    std::ranges::sort(ranked);
    ranked.resize(std::min(ranked.size(), most));
    std::vector<Colour> colours(ranked.size());
    std::ranges::transform(ranked, colours.begin(),
                           [](const auto& entry) { return std::bit_cast<Colour>(entry.second); });
    return colours;
}

} // namespace tawami
