#pragma once

#include "core/geometry/curve_index.h"
#include "core/model/document.h"

namespace tawami {

/// A place on an object's outline. `key` is the object's id.
using ObjectPoint = CurveIndex::Hit;

/// Answers what lies at or near a point of a document. Hidden objects are never found, nor what a
/// clip hides.
class DocumentIndex {
public:
    /// Follows the document, filing again only the segments that changed.
    void update(const Document& document);

    /// The nearest point within `radius` on an object that is not locked.
    [[nodiscard]] std::optional<ObjectPoint> nearestEditable(Vec2 query, double radius) const;

    /// The object that a click selects: the frontmost unlocked one whose fill or stroke covers the
    /// point or whose outline passes within `radius`.
    [[nodiscard]] std::optional<ObjectId> objectAt(Vec2 query, double radius) const;

    /// The segments of every visible object, locked ones too.
    [[nodiscard]] const CurveIndex& curves() const { return m_curves; }

private:
    Document m_document;
    CurveIndex m_curves;
};

} // namespace tawami
