#pragma once

#include "core/geometry/path.h"

#include <functional>

namespace tawami {

using PointMap = std::function<std::vector<Vec2>(std::span<const Vec2>)>;

/// Few lines and cubics within `tolerance` of the contour's image under a continuous map. The fit
/// is a heuristic, and the image is checked at samples only. Its corners stay corners. A contour
/// that moves by much less than the tolerance is kept as it is.
Contour warped(const Contour& contour, const PointMap& map, double tolerance);

/// A path as short cubics through a fixed list of points, which is quick to move but not
/// economical.
class SampledPath {
public:
    /// Appends its points to `points`.
    SampledPath(const Path& path, double pieceLength, std::vector<Vec2>& points);

    /// `points` is that whole list, moved.
    [[nodiscard]] Path through(std::span<const Vec2> points) const;

private:
    struct Run {
        std::size_t first = 0;
        std::size_t pieces = 0;
        bool closed = false;
    };

    std::vector<Run> m_runs;
};

} // namespace tawami
