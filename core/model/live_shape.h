#pragma once

#include "core/geometry/affine.h"
#include "core/geometry/path.h"

#include <array>

namespace tawami {

/// A basic shape by its measures. Its own space has its centre at the origin.
struct LiveShape {
    enum class Kind : unsigned char { Rectangle, Ellipse, Polygon, Star };
    static constexpr int kMostCorners = 1000;

    Kind kind = Kind::Rectangle;
    /// For a polygon or a star, of the ellipse through its tips. The first tip is at the top.
    Vec2 size;
    /// Its axes have unit length, so that `size` and `radii` are in pixels.
    Affine toDocument;
    /// A rectangle's, clockwise from the top left. Each is used as far as half the side.
    std::array<Vec2, 4> radii{};
    /// The tips of a polygon or a star.
    int corners = 5;
    /// A star's inner radius, as a share of its outer one.
    double depth = 0.5;

    friend bool operator==(const LiveShape&, const LiveShape&) = default;

    /// An upright rectangle or ellipse.
    static LiveShape filling(Kind kind, const Rect& box) {
        return {kind, box.size(), Affine::translation(box.centre())};
    }
    [[nodiscard]] Rect ownBox() const { return {-0.5 * size, 0.5 * size}; }
};

Path outlineOf(const LiveShape& shape);

/// Whether the path is the shape's outline, but for rounding.
bool describes(const LiveShape& shape, const Path& path);

/// Corner radii stretch with the rest. Nothing if the map flattens it.
std::optional<LiveShape> transformed(LiveShape shape, const Affine& map);

/// How far a frame is turned, clockwise in radians. A mirrored one counts by the axis that is
/// nearer to where it began, so that a flip is no turn.
double angleOf(const Affine& frame);

} // namespace tawami
