#pragma once

#include "core/fit/hermite_fit.h"
#include "core/stroke/pen_stroke.h"

namespace tawami {

enum class StrokeMethod : unsigned char {
    /// Kamikaseda and Saitoh's rational cubics, whose weights carry the writing speed.
    Timed,
    /// The same with rational quadratics.
    TimedConic,
    /// The shape only.
    Cubic,
    Conic,
    /// Ichida, Yoshimoto and Kiyono's C¹ cubics, which need no tolerance.
    Hermite,
};

constexpr bool isTimed(StrokeMethod method) {
    return method == StrokeMethod::Timed || method == StrokeMethod::TimedConic;
}

struct StrokeOptions {
    StrokeMethod method = StrokeMethod::Timed;
    /// No sample is farther than this from the curve; with a timed method, from the curve's point
    /// at that sample's time. Between samples the curve stays within 1.5 times this of their
    /// polyline.
    double tolerance = 2;
    StopCriterion criterion = StopCriterion::Trend;

    friend bool operator==(const StrokeOptions&, const StrokeOptions&) = default;
};

/// An open contour, smooth except at corners, which a heuristic finds. A dot gives one segment of
/// no length.
Contour fitStroke(const PenStroke& stroke, const StrokeOptions& options);

/// Where a contour is at a time, held at its ends. Every segment must have times, in order.
PathLocation locationAtTime(const Contour& contour, double time);
bool hasTimes(const Contour& contour);

/// How a fitted stroke stands against its samples.
struct StrokeFigures {
    /// The largest distance of a sample from the curve.
    double shapeError = 0;
    /// The same from the curve's point at that sample's time, if the curve has times.
    std::optional<double> timedError;
    /// How many numbers the samples and the curve take to write down.
    std::size_t sampleNumbers = 0;
    std::size_t curveNumbers = 0;

    void include(const StrokeFigures& other);
    [[nodiscard]] double compression() const {
        return curveNumbers > 0 ? 1.0 * sampleNumbers / curveNumbers : 0;
    }
};

StrokeFigures measureStroke(const PenStroke& stroke, const Path& curve, double tolerance);

} // namespace tawami
