#pragma once

#include "core/trace/detail/exact/figure.h"

namespace tawami::trace_detail {

/// The simplest circle, rectangle or ellipse that the figure accepts.
std::optional<Primitive> primitiveFor(const Figure& figure);

/// In lines and cubics, with nodes at its extremes.
Contour contourOf(const Primitive& primitive, bool isClockwise);

} // namespace tawami::trace_detail
