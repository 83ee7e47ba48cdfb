#include "core/operations/nodes/curve_grab.h"

#include "core/geometry/bounds.h"
#include "core/model/shape_kind.h"
#include "core/operations/symmetry/symmetries.h"

namespace tawami {

namespace {

PathLocation locationOn(const Path& path, Vec2 point) {
    return closestPointWithin(path, point).value_or(PathPoint{}).location;
}

} // namespace

CurveGrab::CurveGrab(Document document, ObjectId id, const PathLocation& place,
                     const ObjectSet& neighbours, double tolerance)
    : m_document(std::move(document)), m_item(m_document.at(id)), m_place(place),
      m_limits(limitsForDrag(m_document, id, pointAt(m_item.outline(), place), tolerance)),
      m_pins(m_item->pins) {
    const Path& outline = m_item.outline();
    if (const auto around = m_limits.slide ? symmetryAround(m_document, id) : std::nullopt)
        m_place = locationOn(
            outline, GuideLine{around->symmetry.centre, m_limits.slide.value_or(Vec2{})}.nearestTo(
                         pointAt(outline, place)));
    if (!traitsOf(m_item->shape).takesPins)
        return;
    std::ranges::copy(pinsFor(m_limits, outline), std::back_inserter(m_pins));
    findNeighbour(neighbours);
}

Vec2 CurveGrab::allowed(Vec2 target) const {
    return m_limits.allowed(pointAt(m_item.outline(), m_place), target);
}

Document CurveGrab::draggedTo(Vec2 target, const DragOptions& options,
                              std::optional<Document> earlier) const {
    if (m_neighbour) {
        // The nearest control point may be one of the border's ends, which must stay.
        DragOptions holding = options;
        if (options.mode == DragMode::NearestPoint)
            holding.mode = DragMode::Spread;
        return withBorderPulled(*m_neighbour, allowed(target), holding);
    }
    // A symmetry may have moved other objects too.
    Document document = earlier && !symmetryAround(m_document, m_item.id()) ? std::move(*earlier)
                                                                            : Document(m_document);
    if (options.mode != DragMode::Pull || m_pins == m_item->pins) {
        document.replace(m_item.id(), dragged(m_item, m_place, allowed(target), options));
        return document;
    }
    Object object = m_item.object();
    object.pins = m_pins;
    Object result =
        dragged(Item(m_item.id(), std::move(object)), m_place, allowed(target), options);
    // The object's own pins come first.
    result.pins.resize(m_item->pins.size());
    document.replace(m_item.id(), std::move(result));
    return document;
}

void CurveGrab::findNeighbour(const ObjectSet& neighbours) {
    // As a share of the contour's size: what rounded coordinates leave between two copies of a
    // border.
    constexpr double kRounding = 1e-4;
    const Contour& own = m_item.outline().contours[m_place.contour];
    const Vec2 point = pointAt(m_item.outline(), m_place);
    const double tolerance = kRounding * length(bounds(own).size());
    for (const ObjectId id : neighbours) {
        const Item& other = m_document.at(id);
        if (id == m_item.id() || !own.closed ||
            !other.paintedBounds().inflated(tolerance).contains(point) || !other.isEditable() ||
            !traitsOf(other->shape).takesPins)
            continue;
        const auto hit = closestPointWithin(other.outline(), point, tolerance);
        if (!hit || !other.outline().contours[hit->location.contour].closed)
            continue;
        if (auto shared = sharedBorderAt(
                own, m_place, other.outline().contours[hit->location.contour], tolerance)) {
            // The ends are where a third shape may meet the two.
            for (const Vec2 end : shared->border.closed
                                      ? std::vector<Vec2>()
                                      : std::vector{shared->border.node(0),
                                                    shared->border.segments.back().curve.end()})
                m_pins.push_back(locationOn(m_item.outline(), end));
            m_neighbour = {id, hit->location.contour, std::move(*shared)};
            return;
        }
    }
}

Document CurveGrab::withBorderPulled(const Neighbour& neighbour, Vec2 target,
                                     const DragOptions& options) const {
    const Path border{{neighbour.shared.border}};
    const double tolerance = 1e-6 * length(bounds(border).size());
    std::vector<PathLocation> pins;
    for (const PathLocation& pin : m_pins) {
        if (const auto hit = closestPointWithin(border, pointAt(m_item.outline(), pin), tolerance))
            pins.push_back(hit->location);
    }
    const Path pulled = dragged(border, locationOn(border, pointAt(m_item.outline(), m_place)),
                                target, options, pins);
    Document document = m_document;
    if (pulled == border)
        return document;
    const std::array<Contour, 2> contours = neighbour.shared.joinedTo(pulled.contours[0]);
    for (const auto& [id, index, contour] : {std::tuple{m_item.id(), m_place.contour, contours[0]},
                                             {neighbour.id, neighbour.contour, contours[1]}}) {
        Object object = m_document.at(id).object();
        Path outline = m_document.at(id).outline();
        outline.contours[index] = contour;
        reshape(object, std::move(outline));
        document.replace(id, std::move(object));
    }
    return document;
}

} // namespace tawami
