#pragma once

#include "core/fit/curve_fit.h"

namespace tawami::trace_detail {

/// How every kind of trace fits its cubics.
inline FitOptions cubicTraceFit(double tolerance) {
    // A segment is worth adding where it removes two squared tolerances of error.
    constexpr double kFidelity = 0.5;
    return {.tolerance = tolerance, .fidelity = kFidelity, .aim = FitAim::TrueShape};
}

} // namespace tawami::trace_detail
