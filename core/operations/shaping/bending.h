#pragma once

#include "core/bend/bend.h"
#include "core/bend/bent_path.h"
#include "core/bend/limb_reach.h"
#include "core/operations/structure/parts.h"
#include "core/operations/symmetry/symmetric_drag.h"

namespace tawami {

/// Whether the object's fill or stroke covers the point.
bool paintsAt(const Item& item, Vec2 point);

/// What bends with an object: the selection if it is in that, or else its group. A background that
/// fills the page is no part of a figure.
ObjectSet figureAround(const Document& document, ObjectId id, const ObjectSet& selection);

/// The whole figure, coarsely: for choosing a reach and showing it.
Body surveyOf(const Document& document, const ObjectSet& figure);

/// A figure that is held at a point of its fill or its stroke.
class FigureBend {
public:
    FigureBend(Document document, ObjectId grabbed, const ObjectSet& figure, Vec2 grab,
               double reach);

    [[nodiscard]] bool canMove() const { return m_bend->canMove() && !m_paths.empty(); }
    /// Only the side that was grabbed, where there is a symmetry.
    [[nodiscard]] Document bentTo(Vec2 target) const;

private:
    Document m_document;
    Vec2 m_grab;
    DragLimits m_limits;
    std::unique_ptr<const Bend> m_bend;
    std::vector<std::pair<ObjectId, BoundPath>> m_paths;
};

} // namespace tawami
