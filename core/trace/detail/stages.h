#pragma once

#include "core/fit/curve_fit.h"
#include "core/fit/track.h"
#include "core/trace/trace.h"

namespace tawami::trace_detail {

// What every kind of trace does alike.

inline FitOptions cubicTraceFit(double tolerance) {
    // A segment is worth adding where it removes two squared tolerances of error.
    constexpr double kFidelity = 0.5;
    return {.tolerance = tolerance, .fidelity = kFidelity, .aim = FitAim::TrueShape};
}

/// The whole pixels of the image that the crop touches.
template <class T>
Rect cropArea(const Grid<T>& image, const std::optional<Rect>& crop) {
    const Rect whole{{}, {1.0 * image.width(), 1.0 * image.height()}};
    return crop ? crop->roundedOut().intersected(whole) : whole;
}

template <class T>
Grid<T> cropped(const Grid<T>& image, const Rect& area) {
    Grid<T> part(static_cast<int>(area.width()), static_cast<int>(area.height()));
    for (int y = 0; y < part.height(); ++y)
        std::ranges::copy(image.row(y + static_cast<int>(area.min.y))
                              .subspan(static_cast<int>(area.min.x), part.width()),
                          part.row(y).begin());
    return part;
}

/// The options with their places counted from the corner of the cropped area.
TraceOptions withinCrop(TraceOptions options, const Rect& area);

/// The ink in the cropped area, with the marks that the user restored. Throws Cancelled.
std::optional<InkMap> inkToTrace(const GreyImage& image, const TraceOptions& options,
                                 const Progress& progress);

} // namespace tawami::trace_detail
