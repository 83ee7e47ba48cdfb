#pragma once

#include "core/geometry/vec2.h"

#include <vector>

namespace tawami {

struct PenSample {
    Vec2 point;
    /// In seconds.
    double time = 0;
    /// From 0 to 1.
    double pressure = 1;

    friend bool operator==(const PenSample&, const PenSample&) = default;
};

/// One stroke as the device reported it, with at least one sample. Points may repeat, and time
/// stamps may repeat or go backwards.
struct PenStroke {
    std::vector<PenSample> samples;
    bool hasTimes = false;
    bool hasPressure = false;

    friend bool operator==(const PenStroke&, const PenStroke&) = default;
};

/// A strictly increasing time for each sample, as near to its stamp as can be.
///
/// The most stamps that are in order are kept, and the others are interpolated. Samples that share
/// a stamp keep it, to a microsecond, if they lie within `reach` of each other; otherwise they are
/// spread out up to the next stamp. A stroke without times gets 100 samples a second.
std::vector<double> orderedTimes(const PenStroke& stroke, double reach);

} // namespace tawami
