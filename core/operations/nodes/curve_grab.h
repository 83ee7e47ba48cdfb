#pragma once

#include "core/edit/shared_border.h"
#include "core/operations/structure/arrange.h"
#include "core/operations/symmetry/symmetric_drag.h"

namespace tawami {

/// A point of an outline that is held, with all that a drag of it must respect: the object's pins,
/// its symmetry, and a border that it shares with a neighbour.
class CurveGrab {
public:
    /// It may share a border with any of `neighbours`. Within `tolerance` of a mirror line it is on
    /// it.
    CurveGrab(Document document, ObjectId id, const PathLocation& place,
              const ObjectSet& neighbours, double tolerance);

    [[nodiscard]] const PathLocation& place() const { return m_place; }
    /// Where a pull stops: the object's own, and those that the rest gives it.
    [[nodiscard]] std::span<const PathLocation> pins() const { return m_pins; }
    [[nodiscard]] Vec2 allowed(Vec2 target) const;

    /// Only the side that was grabbed, where there is a symmetry.
    /// An `earlier` result is taken over, which saves copying the list of objects.
    [[nodiscard]] Document draggedTo(Vec2 target, const DragOptions& options,
                                     std::optional<Document> earlier = {}) const;

private:
    struct Neighbour {
        ObjectId id = 0;
        std::size_t contour = 0;
        SharedBorder shared;
    };

    void findNeighbour(const ObjectSet& neighbours);
    [[nodiscard]] Document withBorderPulled(const Neighbour& neighbour, Vec2 target,
                                            const DragOptions& options) const;

    Document m_document;
    Item m_item;
    PathLocation m_place;
    DragLimits m_limits;
    std::vector<PathLocation> m_pins;
    std::optional<Neighbour> m_neighbour;
};

} // namespace tawami
