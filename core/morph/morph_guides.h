#pragma once

#include "core/geometry/path.h"

namespace tawami {

/// Curves that say which part of the source becomes which part of the destination. The three paths
/// correspond control point by control point, and hold polynomial cubics only.
struct MorphGuides {
    Path source;
    Path destination;
    /// Each control point travels on the parabola through its three positions.
    Path halfway;

    friend bool operator==(const MorphGuides&, const MorphGuides&) = default;

    [[nodiscard]] std::size_t size() const { return source.contours.size(); }
};

/// Guides that travel straight. Throws as checkCorrespondence does.
MorphGuides pairedGuides(const Path& source, const Path& destination);

/// Whether the guides are as MorphGuides asks.
bool isValid(const MorphGuides& guides);

/// From the source at 0 to the destination at 1.
Path guidesAt(const MorphGuides& guides, double t);

/// The guides with other ends, and with detours as before.
MorphGuides withEnds(const MorphGuides& guides, Path source, Path destination);

/// The guides with the same ends, and at `passage` at a `t` that is neither 0 nor 1.
MorphGuides passingThrough(MorphGuides guides, double t, const Path& passage);

MorphGuides joined(MorphGuides guides, const MorphGuides& more);
MorphGuides withoutGuide(MorphGuides guides, std::size_t index);

} // namespace tawami
