#pragma once

#include "core/trace/detail/exact/symmetric_fit.h"

namespace tawami::trace_detail {

/// Gives the figures of one image the construction that a designer would have given them, wherever
/// the noise of their samples allows: primitives, symmetry, arcs, and lines that agree. On paper,
/// small figures are likelier written than built, and are held to less. Throws Cancelled.
void makeExact(std::span<Figure> figures, bool isOnPaper, const RunFitter& fit,
               const Progress& progress);

/// Of a shape that these figures are the contours of.
Construction constructionOf(std::span<const Figure> figures);

} // namespace tawami::trace_detail
