#include "core/operations/shaping/bending.h"

#include "core/geometry/bounds.h"
#include "core/geometry/crossings.h"
#include "core/geometry/sampling.h"
#include "core/model/shape_kind.h"

namespace tawami {

namespace {

bool isBackground(const Item& item, const Rect& page) {
    constexpr double kCoveredShare = 0.98;
    if (!isPainted(item->style.fill) ||
        !item.paintedBounds().inflated((1 - kCoveredShare) * length(page.size())).contains(page))
        return false;
    return std::ranges::any_of(item.outline().contours, [&](const Contour& contour) {
        return std::abs(signedArea(flattened(contour, length(page.size()) / 1000))) >=
               kCoveredShare * page.width() * page.height();
    });
}

std::vector<BodyPart> bodyPartsOf(const Document& document, const ObjectSet& figure) {
    std::vector<BodyPart> parts;
    for (const ObjectId id : figure) {
        const Item& item = document.at(id);
        const Stroke& stroke = item->style.stroke;
        if (isPainted(item->style.fill))
            parts.push_back({item.outline(), item->style.fillRule});
        if (stroke.isVisible())
            parts.push_back({item.ink().contours.empty()
                                 ? inkPolygons(item.outline(), stroke.width, {})
                                 : item.ink()});
    }
    return parts;
}

} // namespace

bool paintsAt(const Item& item, Vec2 point) {
    const Style& style = item->style;
    if (isPainted(style.fill) && contains(item.outline(), point, style.fillRule))
        return true;
    if (!item.ink().contours.empty())
        return contains(item.ink(), point, FillRule::NonZero);
    return style.stroke.isVisible() &&
           closestPointWithin(item.outline(), point, style.stroke.width / 2);
}

ObjectSet figureAround(const Document& document, ObjectId id, const ObjectSet& selection) {
    ObjectSet figure = selection.size() > 1 && selection.contains(id)
                           ? selection
                           : partsOf(document, {selectableAround(document, id, kTopLevel)}).objects;
    std::erase_if(figure, [&](ObjectId other) {
        const Item& item = document.at(other);
        return other != id && (!item.isEditable() || !traitsOf(item->shape).isCurve ||
                               isBackground(item, document.page()));
    });
    return figure;
}

Body surveyOf(const Document& document, const ObjectSet& figure) {
    const std::vector<BodyPart> parts = bodyPartsOf(document, figure);
    Rect whole;
    for (const BodyPart& part : parts)
        whole.include(bounds(part.outline));
    return {parts, whole.isEmpty() ? document.page() : whole, Body::kSurveyPixels};
}

FigureBend::FigureBend(Document document, ObjectId grabbed, const ObjectSet& figure, Vec2 grab,
                       double reach)
    : m_document(std::move(document)), m_grab(grab) {
    // As a share of the reach: this near to a mirror line, the limb is on it.
    constexpr double kOnTheLine = 0.06;
    m_limits = limitsForBend(m_document, grabbed, grab, kOnTheLine * reach);
    std::vector<Vec2> pins;
    for (const ObjectId id : figure) {
        for (const PathLocation& pin : m_document.at(id)->pins)
            pins.push_back(pointAt(m_document.at(id).outline(), pin));
    }
    m_bend = std::make_unique<Bend>(
        bodyPartsOf(m_document, figure), grab, reach, pins,
        [this](Vec2 point) { return m_limits.wedge && !m_limits.wedge->contains(point); });
    for (const ObjectId id : figure) {
        if (BoundPath path(m_document.at(id).outline(), m_bend->lattice()); path.moves())
            m_paths.emplace_back(id, std::move(path));
    }
}

Document FigureBend::bentTo(Vec2 target) const {

    Document document = m_document;
    target = m_limits.allowed(m_grab, target);
    if (target == m_grab || !canMove())
        return document;
    const BendField field = m_bend->fieldFor(target);
    for (const auto& [id, path] : m_paths) {
        Object object = m_document.at(id).object();
        reshape(object, path.bentBy(field, m_bend->usualTolerance()));
        document.replace(id, std::move(object));
    }
    return document;
}

} // namespace tawami
