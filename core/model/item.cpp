#include "core/model/item.h"

#include "core/geometry/bounds.h"
#include "core/metaball/tint.h"
#include "core/model/arrowheads.h"
#include "core/model/extents.h"
#include "core/model/shape_kind.h"
#include "core/model/stroke_area.h"

namespace tawami {

namespace {

/// Empty where the dashes are too many to outline, and the stroke is then centred.
Path sideInk(const Path& outline, const Style& style) {
    try {
        return strokeAreaOf(outline, style);
    } catch (const std::length_error&) {
        return {};
    }
}

} // namespace

Item Item::draft(ObjectId id, Object object, std::optional<Path> outline) {
    if (const auto* circles = std::get_if<Metacircles>(&object.shape); circles && !outline)
        outline = toPolygons(*circles);
    return {id, std::move(object), std::move(outline)};
}

Item::Item(ObjectId id, Object object, std::optional<Path> outline) : m_id(id) {
    if (!textOf(object))
        object.text = {};
    if (!liveShapeOf(object))
        object.live = {};
    recolourArrowheads(object.style);
    const auto data = std::make_shared<Data>(Data{.object = std::move(object)});
    m_hasPins = !data->object.pins.empty();
    m_data = data;
    const auto* circles = std::get_if<Metacircles>(&data->object.shape);
    if (circles && outline)
        data->derivedOutline = std::move(*outline);
    else if (!traitsOf(data->object.shape).isOwnOutline)
        data->derivedOutline = outlineOf(data->object.shape);
    forEachSegment(this->outline(), [&](const Bezier& curve, std::size_t, std::size_t) {
        m_paintedBounds.include(roughBounds(curve));
        ++data->segmentCount;
    });
    if (circles) {
        const auto* plain = std::get_if<Colour>(&data->object.style.fill);
        data->tint = plain ? tintOf(*circles, *plain, m_paintedBounds) : std::nullopt;
    }
    const Stroke& stroke = data->object.style.stroke;
    m_paintedBounds = m_paintedBounds.inflated(stroke.reach());
    if (stroke.isVisible() && !stroke.profile.empty())
        data->ink = inkPolygons(this->outline(), stroke.width, stroke.profile);
    else if (stroke.isVisible() && isOneSided(this->outline(), stroke))
        data->ink = sideInk(this->outline(), data->object.style);

    std::pair<const Document*, Rect> last;
    forEachMarker(this->outline(), data->object.style,
                  [&](const Document& content, const Affine& toDocument) {
                      if (last.first != &content)
                          last = {&content, tawami::paintedBounds(content)};
                      m_paintedBounds.include(toDocument.mapRect(last.second));
                  });
    if (const Shared<Filter>& filter = data->object.effects.filter)
        m_paintedBounds.include(
            filter->toDocument.mapRect(filter->regionAround(boxInFilterSpace(*filter, {this, 1}))));
}

const Path& Item::outline() const {
    const auto* path = std::get_if<Path>(&m_data->object.shape);
    return path ? *path : m_data->derivedOutline;
}

} // namespace tawami
