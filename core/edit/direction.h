#pragma once

#include "core/geometry/epsilon.h"
#include "core/geometry/path.h"

namespace tawami {

/// Whether the contour goes straight on at a node, whatever its handles are.
inline bool keepsDirectionAt(const Contour& contour, std::size_t node) {
    const auto before = contour.segmentBefore(node);
    return before && contour.segmentAfter(node) &&
           std::abs(angleBetween(endTangent(contour.segments[*before].curve),
                                 startTangent(contour.segments[node].curve))) < kSmoothAngle;
}

} // namespace tawami
