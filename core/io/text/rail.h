#pragma once

#include "core/geometry/affine.h"
#include "core/stroke/ruler.h"

#include <optional>

namespace tawami::text {

/// A path that text is set along.
class Rail {
public:
    explicit Rail(Path path);

    [[nodiscard]] double length() const { return m_ends.empty() ? 0 : m_ends.back(); }
    /// With the origin on the path and the x axis along it; nothing beyond its ends.
    [[nodiscard]] std::optional<Affine> frameAt(double distance) const;

private:
    Path m_path;
    std::vector<Ruler> m_rulers;
    /// The distance at which each contour ends.
    std::vector<double> m_ends;
};

} // namespace tawami::text
