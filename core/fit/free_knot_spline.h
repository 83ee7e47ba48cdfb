#pragma once

#include "core/base/progress.h"
#include "core/geometry/bspline.h"

namespace tawami {

/// Tasaki and Yamasaki's method, and the two baselines of their paper.
enum class KnotSearch : unsigned char {
    /// Insertion, optimisation and removal. Knots gather into multiple ones at corners.
    Full,
    /// Halving the spans with the most error.
    InsertionOnly,
    Uniform,
};

/// One closed cubic B-spline for each loop, with few control points in all. Point j of a loop is
/// compared with parameter j, and the squared distances, averaged over all the loops together, are
/// at most `meanSquaredError`. No loop may be empty. Throws Cancelled.
SplinePath fitFreeKnotSplines(std::span<const std::vector<Vec2>> loops, double meanSquaredError,
                              KnotSearch search = KnotSearch::Full, const Progress& progress = {});

} // namespace tawami
