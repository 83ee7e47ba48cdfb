#include "core/operations/morphing.h"

#include "core/geometry/bounds.h"
#include "core/geometry/crossings.h"
#include "core/geometry/orientation.h"
#include "core/model/detail/overloaded.h"

namespace tawami {

namespace {

Colour colourOf(const Paint& paint) {
    return match(
        paint, [](NoPaint) { return Colour{}; }, [](Colour colour) { return colour; },
        [](const Gradient& gradient) {
            return gradient.stops.empty()
                       ? Colour{}
                       : lerp(gradient.stops.front().colour, gradient.stops.back().colour, 0.5);
        });
}

Metacircles withEveryCircleColoured(const Object& object) {
    Metacircles shape = std::get<Metacircles>(object.shape);
    for (Metacircle& circle : shape.circles)
        circle.colour = circle.colour.value_or(colourOf(object.style.fill));
    return shape;
}

/// All the filled outlines as one path, which the non-zero rule fills as their union.
Path unionOf(const std::vector<Item>& items) {
    Path all;
    for (const Item& item : items)
        std::ranges::copy(withHolesReversed(item.outline(), item->style.fillRule).contours,
                          std::back_inserter(all.contours));
    return all;
}

void takeColoursFrom(const std::vector<Item>& items, Metacircles& shape) {
    for (Metacircle& circle : shape.circles) {
        for (const Item& item : items) {
            if (contains(item.outline(), circle.centre, item->style.fillRule))
                circle.colour = colourOf(item->style.fill);
        }
    }
}

Style styleBetween(const Style& from, const Style& to, double share) {
    Style style = share < 0.5 ? from : to;
    style.fill = lerp(colourOf(from.fill), colourOf(to.fill), share);
    style.opacity = std::lerp(from.opacity, to.opacity, share);
    if (from.stroke.isVisible() || to.stroke.isVisible()) {
        const Stroke& first = from.stroke.isVisible() ? from.stroke : to.stroke;
        const Stroke& last = to.stroke.isVisible() ? to.stroke : from.stroke;
        style.stroke = share < 0.5 ? first : last;
        style.stroke.paint = lerp(colourOf(first.paint), colourOf(last.paint), share);
        style.stroke.width = std::lerp(from.stroke.isVisible() ? first.width : 0,
                                       to.stroke.isVisible() ? last.width : 0, share);
    }
    return style;
}

} // namespace

std::optional<MorphEnd> morphEndOf(const Document& drawing, const MetacircleFitOptions& options,
                                   const Progress& progress) {
    std::vector<Item> shapes;
    std::optional<MorphEnd> picture;
    for (const Item& item : drawing.items()) {
        if (!item->hidden && std::holds_alternative<Picture>(item->shape))
            picture = {item, drawing.page()};
        else if (!item->hidden && isPainted(item->style.fill) && item.segmentCount() > 0)
            shapes.push_back(item);
    }
    if (shapes.empty())
        return picture;
    if (shapes.size() == 1 && std::holds_alternative<Metacircles>(shapes[0]->shape))
        return MorphEnd{shapes[0], drawing.page()};

    Metacircles shape =
        shapes.size() == 1
            ? fitMetacircles(shapes[0].outline(), shapes[0]->style.fillRule, options, progress)
            : fitMetacircles(unionOf(shapes), FillRule::NonZero, options, progress);
    if (shape.circles.empty())
        return picture;
    if (std::ranges::any_of(
            shapes, [&](const Item& item) { return item->style.fill != shapes[0]->style.fill; }))
        takeColoursFrom(shapes, shape);
    return MorphEnd{{0, {std::move(shape), shapes[0]->style, shapes[0]->name}}, drawing.page()};
}

Document withMorph(Document document, Morph morph) {
    document.setMorph(std::move(morph));
    return document;
}

bool isPicture(const MorphEnd& end) {
    return std::holds_alternative<Picture>(end.item->shape);
}

Morph withGuidesAdded(Morph morph, const Path& guides, bool isOnSource) {
    if (!morph.source || !morph.destination)
        return morph;
    const Rect from = bounds(morph.source->item.outline());
    const Rect to = bounds(morph.destination->item.outline());
    morph.guides =
        joined(std::move(morph.guides),
               isOnSource ? pairedGuides(guides, transformed(guides, Affine::between(from, to)))
                          : pairedGuides(transformed(guides, Affine::between(to, from)), guides));
    return morph;
}

Morph reversed(Morph morph) {
    std::swap(morph.source, morph.destination);
    std::swap(morph.guides.source, morph.guides.destination);
    return morph;
}

double eased(Easing easing, double time) {
    if (easing == Easing::InAndOut)
        return time * time * (3 - 2 * time);
    if (easing == Easing::In)
        return time * time;
    return easing == Easing::Out ? time * (2 - time) : time;
}

std::optional<std::string> obstacleTo(const Morph& morph) {
    if (!morph.source || !morph.destination)
        return "a morph needs a source and a destination";
    if (isPicture(*morph.source) != isPicture(*morph.destination))
        return "one is a shape and the other a picture, and a morph needs two of a kind";
    return std::nullopt;
}

MorphAnimation::MorphAnimation(const Morph& morph, Quality quality, const Progress& progress)
    : m_quality(quality) {
    constexpr double kDraftPixels = 400'000;
    constexpr double kMostPixels = 100e6;
    if (const auto obstacle = obstacleTo(morph); obstacle || !morph.source || !morph.destination)
        throw std::invalid_argument(obstacle.value_or(""));
    m_source = morph.source->item.object();
    m_destination = morph.destination->item.object();
    m_page = morph.source->page.united(morph.destination->page);
    if (const auto* picture = std::get_if<Picture>(&m_source.shape)) {
        const double most = quality == Quality::Draft ? kDraftPixels : kMostPixels;
        m_pictures.emplace(*picture, std::get<Picture>(m_destination.shape), morph.guides, m_page,
                           std::min(1 / picture->toDocument.meanScale(),
                                    std::sqrt(most / (m_page.width() * m_page.height()))));
    } else if (morph.source->item.tint() || morph.destination->item.tint()) {
        m_shapes.emplace(withEveryCircleColoured(m_source), withEveryCircleColoured(m_destination),
                         morph.guides, morph.options, m_page, progress);
    } else {
        m_shapes.emplace(std::get<Metacircles>(m_source.shape),
                         std::get<Metacircles>(m_destination.shape), morph.guides, morph.options,
                         m_page, progress);
    }
}

Object MorphAnimation::at(double share) const {
    if (m_shapes && share > 0 && share < 1)
        return {m_shapes->at(share), styleBetween(m_source.style, m_destination.style, share)};
    if (m_pictures && share > 0 && share < 1)
        return {m_pictures->at(share)};
    return share <= 0 ? m_source : m_destination;
}

Document MorphAnimation::frameAt(double share) const {
    Document frame;
    frame.setPage(m_page);
    frame.setItems({m_quality == Quality::Draft ? Item::draft(1, at(share)) : Item(1, at(share))});
    return frame;
}

std::span<const CircleMatch> MorphAnimation::matches() const {
    return m_shapes ? std::span(m_shapes->matches()) : std::span<const CircleMatch>();
}

} // namespace tawami
