#pragma once

#include "core/fit/track.h"

namespace tawami::fit_detail {

/// A quick estimate of how well one segment can follow a stretch of track, on its own.
struct Sketch {
    /// A cubic's control points; evenly spaced for a line.
    std::array<Vec2, 4> points;
    bool isLine = false;
    /// The part of the sum of squared errors that is not noise.
    double squaredError = 0;
    double worstError = 0;
};

/// Sketches stretches of one track. The time for each does not grow with its length: the samples
/// are averaged in a few blocks, and only the polygon's vertices are checked one by one.
class Sketcher {
public:
    Sketcher(const Track& track, std::span<const int> vertices);

    // Both give up early, with an infinite error, once it seems beyond `limit`.
    [[nodiscard]] Sketch line(int first, int last, double limit = kInfinity) const;
    /// On a timed track, the parameter follows the time.
    [[nodiscard]] Sketch cubic(int first, int last, double limit = kInfinity) const;

private:
    /// Calls `visit(index)` for the polygon's vertices from `first` to `last`.
    template <class Visit>
    void forEachVertex(int first, int last, const Visit& visit) const;

    const Track& m_track;
    std::vector<int> m_vertices; ///< Within the first lap, in order.
};

/// Whether the handles cross so far that the cubic wiggles, or has a cusp or a loop.
bool hasTangledHandles(const std::array<Vec2, 4>& points);

} // namespace tawami::fit_detail
