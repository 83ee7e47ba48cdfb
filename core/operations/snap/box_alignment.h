#pragma once

#include "core/operations/snap/smart_guides.h"

namespace tawami {

/// What a box can line up with.
struct AlignmentTargets {
    /// Of objects: their edges and centres count, and the gaps between them.
    std::vector<Rect> boxes;
    /// The page, guides and nodes, which have no gaps.
    std::vector<Rect> marks;
};

/// The least shift within `reach`, across and down or only `along` a unit vector, that lines the
/// box up or makes a gap equal to another.
std::optional<SmartSnap> alignedWith(const AlignmentTargets& targets, const Rect& box, double reach,
                                     std::optional<Vec2> along);

} // namespace tawami
