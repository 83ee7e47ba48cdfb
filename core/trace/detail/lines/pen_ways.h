#pragma once

#include "core/base/progress.h"
#include "core/fit/track.h"
#include "core/trace/detail/lines/stretches.h"

namespace tawami::trace_detail {

/// The way of the pen from where it was put down to where it was lifted.
struct PenWay {
    std::vector<Sample> samples;
    std::vector<double> radii;
    bool isClosed = false;
};

/// The stretches, joined through their tangles. Throws Cancelled.
std::vector<PenWay> penWaysOf(const LineParts& parts, const InkGauge& gauge, double roughness,
                              const Progress& progress);

} // namespace tawami::trace_detail
