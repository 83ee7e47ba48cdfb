#pragma once

#include "core/geometry/path.h"

namespace tawami::edit_detail {

struct ContourPlace {
    std::size_t segment = 0;
    double u = 0;
};

inline Vec2 pointAt(const Contour& contour, ContourPlace place) {
    return pointAt(contour.segments[place.segment].curve, place.u);
}

/// The least movement of the nearby control points that takes `grab` to `target` and holds the
/// pins. Nothing if there is none, even at a higher degree.
std::optional<Contour> dragAmongPins(Contour contour, ContourPlace grab, Vec2 target,
                                     std::span<const ContourPlace> pins, bool keepSmooth);

} // namespace tawami::edit_detail
