#pragma once

#include "core/trace/detail/exact/figure.h"

namespace tawami::trace_detail {

/// A measure, and how far noise may have moved it.
struct Measure {
    double value = 0;
    double doubt = 0;
};

/// For each, the weighted mean of those that it agrees with. The surest gather the others.
std::vector<double> agreed(std::span<const Measure> measures);

/// Makes lines parallel, square, level, in line and equally far apart where they nearly are, in all
/// the figures at once. Primitives stay as they are.
void alignLines(std::span<Figure> figures);

} // namespace tawami::trace_detail
