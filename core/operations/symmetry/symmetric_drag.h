#pragma once

#include "core/edit/wedge.h"
#include "core/model/document.h"

namespace tawami {

/// What a symmetry leaves free to a drag, so that its images never overlap it.
struct DragLimits {
    /// Only what lies in this may move.
    std::optional<Wedge> wedge;
    /// The mirror line that the grabbed point is on, and slides along. Zero at the centre.
    std::optional<Vec2> slide;

    [[nodiscard]] Vec2 allowed(Vec2 grab, Vec2 target) const {
        return slide ? grab + dot(target - grab, *slide) * *slide : target;
    }
};

/// For a drag of an object's outline at `grab`, which is on a line if it is within `tolerance` of
/// it.
DragLimits limitsForDrag(const Document& document, ObjectId id, Vec2 grab, double tolerance);

/// The same for a bend, in which the rest of a symmetric group takes part.
DragLimits limitsForBend(const Document& document, ObjectId id, Vec2 grab, double tolerance);

/// The places at which the outline leaves the wedge.
std::vector<PathLocation> pinsFor(const DragLimits& limits, const Path& outline);

} // namespace tawami
