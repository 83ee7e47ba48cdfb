#pragma once

#include "core/region/detail/strands.h"

#include <optional>

namespace tawami::region_detail {

/// A part of a source on the border of a result. It runs backwards if `to` is less than `from`.
struct SourceSpan {
    std::size_t source = 0;
    double from = 0;
    double to = 1;
};

/// The closed contour of the true curves along spans that follow each other to within their
/// precision. Whole segments stay as they are, and cut ones end where they truly cross. Nothing if
/// all that is left is a point.
std::optional<Contour> restoredContour(std::vector<SourceSpan> spans,
                                       std::span<const SourceCurve> sources);

} // namespace tawami::region_detail
