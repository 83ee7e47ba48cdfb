#include "core/operations/morph/style_blend.h"

#include "core/base/overloaded.h"
#include "core/raster/oklab.h"

#include <numeric>
#include <set>

namespace tawami {

namespace {

/// With `isAfter`, on the far side of a sharp step.
Colour colourAt(const std::vector<GradientStop>& stops, double offset, bool isAfter) {
    const auto next = isAfter ? std::ranges::upper_bound(stops, offset, {}, &GradientStop::offset)
                              : std::ranges::lower_bound(stops, offset, {}, &GradientStop::offset);
    if (next == stops.begin() || next == stops.end())
        return stops.empty() ? Colour{}
                             : (next == stops.end() ? stops.back() : stops.front()).colour;
    return lerp(next[-1].colour, next->colour,
                (offset - next[-1].offset) / (next->offset - next[-1].offset));
}

void shareStops(Gradient& from, Gradient& to) {
    if (from.stops.size() == to.stops.size())
        return;
    std::set<double> offsets;
    for (const Gradient* gradient : {&from, &to}) {
        for (const GradientStop& stop : gradient->stops)
            offsets.insert(stop.offset);
    }
    const std::array given{std::exchange(from.stops, {}), std::exchange(to.stops, {})};
    for (const double offset : offsets) {
        const bool isStep = std::ranges::any_of(given, [&](const auto& stops) {
            return colourAt(stops, offset, false) != colourAt(stops, offset, true);
        });
        for (int side = isStep ? 0 : 1; side < 2; ++side) {
            from.stops.push_back({offset, colourAt(given[0], offset, side == 1)});
            to.stops.push_back({offset, colourAt(given[1], offset, side == 1)});
        }
    }
}

/// `plain` in the form of `model`. A missing paint is the model's, but clear.
Paint inFormOf(const Paint& plain, const Paint& model, const Affine& carry) {
    const auto* own = std::get_if<Colour>(&plain);
    const auto recoloured = [&](Colour colour) {
        return own ? *own : Colour{colour.red, colour.green, colour.blue, 0};
    };
    if (std::holds_alternative<Gradient>(plain))
        return plain;
    return match(
        model, [&](NoPaint) { return plain; },
        [&](Colour colour) { return Paint(recoloured(colour)); },
        [&](Gradient gradient) {
            gradient.toDocument = carry * gradient.toDocument;
            for (GradientStop& stop : gradient.stops)
                stop.colour = recoloured(stop.colour);
            return Paint(std::move(gradient));
        });
}

void makePaintsAlike(Paint& from, Paint& to, const Affine& carry) {
    from = inFormOf(from, to, carry.inverse().value_or(Affine{}));
    to = inFormOf(to, from, carry);
    auto* first = std::get_if<Gradient>(&from);
    auto* second = std::get_if<Gradient>(&to);
    if (first && second) {
        shareStops(*first, *second);
        *first = squared(*first);
        *second = squared(*second);
    }
}

Gradient gradientBetween(const Gradient& from, const Gradient& to, double t) {
    // Its axes turn about its middle, or one that is reversed would shrink to nothing on the way.
    const Vec2 middle{from.kind == Gradient::Kind::Linear ? 0.5 : 0, 0};
    const double angle = angleBetween(from.toDocument.xAxis, to.toDocument.xAxis);
    const Affine back = Affine::rotation(-angle) * to.toDocument;
    Gradient result = t < 0.5 ? from : to;
    result.toDocument =
        Affine::translation(lerp(from.toDocument.map(middle), to.toDocument.map(middle), t)) *
        Affine::rotation(t * angle) *
        Affine{lerp(from.toDocument.xAxis, back.xAxis, t),
               lerp(from.toDocument.yAxis, back.yAxis, t),
               {}} *
        Affine::translation(-middle);
    result.focus = lerp(from.focus, to.focus, t);
    result.focalRadius = std::lerp(from.focalRadius, to.focalRadius, t);
    for (std::size_t i = 0; i < result.stops.size(); ++i)
        result.stops[i] = {std::lerp(from.stops[i].offset, to.stops[i].offset, t),
                           perceptualMix(from.stops[i].colour, to.stops[i].colour, t)};
    return result;
}

Paint paintBetween(const Paint& from, const Paint& to, double t) {
    return match(
        from, [](NoPaint) { return Paint(); },
        [&](Colour colour) { return Paint(perceptualMix(colour, std::get<Colour>(to), t)); },
        [&](const Gradient& gradient) {
            return Paint(gradientBetween(gradient, std::get<Gradient>(to), t));
        });
}

/// Twice over if need be, so that both lists are as long and alternate dash and gap.
void makeDashesAlike(std::vector<double>& from, std::vector<double>& to) {
    const std::array given{from, to};
    const std::size_t count = std::lcm(
        std::lcm(std::max<std::size_t>(from.size(), 1), std::max<std::size_t>(to.size(), 1)), 2);
    for (const std::size_t end : {0, 1}) {
        std::vector<double>& dashes = end == 0 ? from : to;
        const std::vector<double>& model = given[end].empty() ? given[1 - end] : given[end];
        dashes.resize(model.empty() ? 0 : count);
        for (std::size_t i = 0; i < dashes.size(); ++i)
            dashes[i] = model[i % model.size()];
        // A solid line is a dashed one whose gaps have closed.
        for (std::size_t i = 0; given[end].empty() && i < dashes.size(); i += 2)
            dashes[i] += std::exchange(dashes[i + 1], 0);
    }
}

} // namespace

void makeAlike(Style& from, Style& to, const Affine& carry) {
    for (Style* style : {&from, &to}) {
        const Stroke& other = (style == &from ? to : from).stroke;
        if (!style->stroke.isVisible()) {
            style->stroke = other.isVisible() ? other : Stroke{};
            style->stroke.width = 0;
        }
        style->fillPattern = style->stroke.pattern = {};
        style->markers = {};
    }
    // Nothing lies between a colour and whichever one the reader has.
    for (Style* style : {&from, &to}) {
        const Style& other = style == &from ? to : from;
        style->fillIsCurrent =
            isCurrentColour(style->fill, style->fillIsCurrent) && other.fillIsCurrent;
        style->stroke.isCurrent =
            isCurrentColour(style->stroke.paint, style->stroke.isCurrent) && other.stroke.isCurrent;
    }
    from.fillIsCurrent = to.fillIsCurrent;
    from.stroke.isCurrent = to.stroke.isCurrent;
    makePaintsAlike(from.fill, to.fill, carry);
    makePaintsAlike(from.stroke.paint, to.stroke.paint, carry);
    makeDashesAlike(from.stroke.dashes, to.stroke.dashes);
}

bool canBlend(const Style& from, const Style& to) {
    const auto agree = [](const Paint& a, const Paint& b) {
        const auto* first = std::get_if<Gradient>(&a);
        const auto* second = std::get_if<Gradient>(&b);
        return !first || !second ||
               (first->kind == second->kind && first->spread == second->spread);
    };
    return agree(from.fill, to.fill) && agree(from.stroke.paint, to.stroke.paint);
}

Style blended(const Style& from, const Style& to, double t) {
    Style style = t < 0.5 ? from : to;
    style.fill = paintBetween(from.fill, to.fill, t);
    style.opacity = std::lerp(from.opacity, to.opacity, t);
    Stroke& stroke = style.stroke;
    stroke.paint = paintBetween(from.stroke.paint, to.stroke.paint, t);
    stroke.width = std::lerp(from.stroke.width, to.stroke.width, t);
    stroke.dashOffset = std::lerp(from.stroke.dashOffset, to.stroke.dashOffset, t);
    for (std::size_t i = 0; i < stroke.dashes.size(); ++i)
        stroke.dashes[i] = std::lerp(from.stroke.dashes[i], to.stroke.dashes[i], t);
    return style;
}

Colour meanColour(const Paint& paint) {
    return match(
        paint, [](NoPaint) { return Colour{}; }, [](Colour colour) { return colour; },
        [](const Gradient& gradient) {
            return gradient.stops.empty()
                       ? Colour{}
                       : lerp(gradient.stops.front().colour, gradient.stops.back().colour, 0.5);
        });
}

Gradient squared(Gradient gradient) {
    Affine& map = gradient.toDocument;
    if (gradient.kind == Gradient::Kind::Linear && map.determinant() != 0) {
        const Vec2 normal = normalized(perpendicular(map.yAxis));
        map.xAxis = dot(map.xAxis, normal) * normal;
        map.yAxis = perpendicular(map.xAxis);
    }
    return gradient;
}

bool isOpaque(const Style& style) {
    const auto isSolid = [](const Paint& paint) {
        return meanColour(paint).alpha == Colour{}.alpha;
    };
    return style.opacity == 1 && isSolid(style.fill) && isSolid(style.stroke.paint);
}

} // namespace tawami
