#pragma once

#include "core/raster/filters.h"

namespace tawami::trace_detail {

/// Each pixel's exact distance from the centre of the nearest one outside the mask.
Field distanceTransform(const Mask& mask);

/// A chain of pixels between two junctions or ends, which it includes.
struct SkeletonBranch {
    std::vector<Pixel> pixels;
    /// Nodes are numbered. A ring that has none starts and ends at one of its own.
    std::array<int, 2> nodes{};
};

struct Skeleton {
    std::vector<SkeletonBranch> branches;
    int nodeCount = 0;

    /// How many ends of branches meet at each node.
    [[nodiscard]] std::vector<int> degrees() const;
};

/// The medial axis of a mask, one pixel wide, with the same pieces and holes. Whiskers that reach
/// out of their junction's disc by less than `leastWhisker`, and by less than a part of its radius,
/// are left out. A dot is a branch of one pixel.
Skeleton skeletonOf(Mask mask, const Field& depths, double leastWhisker);

} // namespace tawami::trace_detail
