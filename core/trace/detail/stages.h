#pragma once

#include "core/fit/curve_fit.h"
#include "core/trace/trace.h"

namespace tawami::trace_detail {

/// How every kind of trace fits its cubics.
inline FitOptions cubicTraceFit(double tolerance) {
    // A segment is worth adding where it removes two squared tolerances of error.
    constexpr double kFidelity = 0.5;
    return {.tolerance = tolerance, .fidelity = kFidelity, .aim = FitAim::TrueShape};
}

/// How the edges are to be drawn.
struct Drafting {
    double tolerance = 0;
    /// Curves are fitted in this frame, in which the image is level.
    Affine toLevel;
    bool isExact = true;
    bool isOnPaper = false;

    static Drafting of(const TraceOptions& options, const ImageSurvey& survey, double tolerance) {
        return {tolerance, Affine::rotation(options.straightening), !options.isFree,
                survey.kind != ImageKind::Artwork};
    }
};

} // namespace tawami::trace_detail
