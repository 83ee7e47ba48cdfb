#pragma once

#include "core/geometry/path.h"

#include <optional>

namespace tawami {

/// The stretch of a closed contour from one place forwards to another. Whole segments are kept as
/// they are. From a place to itself it is the whole way round.
Contour stretchBetween(const Contour& contour, const PathLocation& from, const PathLocation& to);

/// Where two closed contours run together.
struct SharedBorder {
    /// The way that the first runs. It is closed if they share everything.
    Contour border;
    /// The rest of each, from the border's end round to its start; without segments if there is
    /// none.
    std::array<Contour, 2> rests;
    /// The second runs the other way, and so does its rest.
    bool isOpposed = false;

    /// Both contours with another border, whose ends are the same.
    [[nodiscard]] std::array<Contour, 2> joinedTo(const Contour& newBorder) const;
};

/// The one through `place` on the first. Nothing if they only cross or touch there.
std::optional<SharedBorder> sharedBorderAt(const Contour& first, const PathLocation& place,
                                           const Contour& second, double tolerance);

} // namespace tawami
