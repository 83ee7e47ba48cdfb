#pragma once

#include "core/trace/detail/exact/figure.h"

namespace tawami::trace_detail {

/// Fits an open run of samples within a tolerance, as the figure itself was fitted.
using RunFitter = std::function<Contour(std::span<const Sample>, double tolerance)>;

/// The fullest turns and mirrors that take the samples onto themselves, within their noise.
std::optional<Symmetry> symmetryOf(const Figure& figure);

/// Fits the mean of all its parts once, and repeats that. The samples become that mean too. It
/// changes nothing, and returns false, unless the figure accepts the result.
bool makeSymmetric(Figure& figure, const Symmetry& symmetry, const RunFitter& fit);

/// Each control point becomes the mean of those that it should be an image of. Nothing if the
/// segments do not correspond.
std::optional<Contour> evenedOut(const Contour& contour, const Symmetry& symmetry);

} // namespace tawami::trace_detail
