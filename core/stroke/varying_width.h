#pragma once

#include "core/base/progress.h"
#include "core/geometry/path.h"
#include "core/stroke/pen_stroke.h"

namespace tawami {

struct WidthStop {
    /// The share of the contour's length, from 0 to 1.
    double place = 0;
    /// The share of the full width.
    double width = 1;

    friend bool operator==(const WidthStop&, const WidthStop&) = default;
};

/// In order of place. Being relative to the length, it survives any edit of the curve.
using WidthProfile = std::vector<WidthStop>;

/// Even the lightest touch leaves a line.
constexpr double widthForPressure(double pressure) {
    constexpr double kLightest = 0.15;
    constexpr double kRange = 0.85;
    return kLightest + kRange * pressure;
}

/// The stroke's pressure, smoothed. Empty if it has none.
WidthProfile widthProfileOf(const PenStroke& stroke);

/// The profile of the first `share` of a contour.
WidthProfile leadingPart(const WidthProfile& profile, double share);

/// One polygon round each contour, with round ends, to be filled by the non-zero rule.
Path inkPolygons(const Path& centreLine, double width, const WidthProfile& profile);

/// The same as a few curves without overlaps, within `tolerance` of the ink. It is never finer than
/// a two-hundredth of the width. Throws Cancelled.
Path inkOutline(const Path& centreLine, double width, const WidthProfile& profile, double tolerance,
                const Progress& progress = {});

/// The same to a fortieth of the width, which does not show.
Path inkOutline(const Path& centreLine, double width, const WidthProfile& profile);

} // namespace tawami
