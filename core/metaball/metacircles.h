#pragma once

#include "core/geometry/path.h"
#include "core/metaball/field.h"
#include "core/raster/colour.h"

namespace tawami {

struct Metacircle {
    Vec2 centre;
    /// Where the field ends. Alone, at density 1, the outline has half this radius.
    double radius = 1;
    /// A negative density carves into the shape.
    double density = 1;
    /// Without one, the circle has the colour of the shape's fill.
    std::optional<Colour> colour;

    friend bool operator==(const Metacircle&, const Metacircle&) = default;
};

/// The region in which the circles' fields add up to more than the threshold, which is positive.
struct Metacircles {
    double threshold = kUsualThreshold;
    std::vector<Metacircle> circles;

    friend bool operator==(const Metacircles&, const Metacircles&) = default;
};

inline Rect reachOf(const Metacircle& circle) {
    return Rect{circle.centre, circle.centre}.inflated(circle.radius);
}

inline double fieldAt(const Metacircle& circle, Vec2 point) {
    return circle.density *
           wyvillField(squaredLength(point - circle.centre) / (circle.radius * circle.radius));
}

double fieldAt(const Metacircles& shape, Vec2 point);

/// The shape's boundary. Holes run the other way round, so either fill rule gives the shape.
Path toPath(const Metacircles& shape);

/// The same as fine polygons, which is quick enough for animation.
Path toPolygons(const Metacircles& shape);
/// From a grid with `resolution` cells across the circles' reach.
Path toPolygons(const Metacircles& shape, int resolution);

/// Moves the centres by `map` and scales the radii by its mean scale.
Metacircles transformed(Metacircles shape, const Affine& map);

/// Moves the circles that shape the outline at `grabbed`, so that this point goes to `target`.
Metacircles dragged(Metacircles shape, Vec2 grabbed, Vec2 target);

} // namespace tawami
