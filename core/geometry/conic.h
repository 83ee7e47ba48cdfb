#pragma once

#include "core/geometry/bezier.h"

#include <optional>

namespace tawami {

/// The middle weight that a degree-2 curve has once its end weights are scaled to 1.
double standardWeight(const Bezier& conic);

/// The conic that leaves `start` and reaches `end` along the given directions of travel and passes
/// through `via`. Its weight is zero or negative where it turns by half a circle or more. Nothing
/// if no single arc does that, as when the directions call for an inflection.
std::optional<Bezier> conicThrough(Vec2 start, Vec2 startDirection, Vec2 via, Vec2 end,
                                   Vec2 endDirection);

/// The point of a conic farthest from its chord. It shows the weight: it divides the line from
/// the chord's middle to the middle control point in the ratio weight : 1.
Vec2 shoulderPoint(const Bezier& conic);

/// The conic with the same ends and tangents whose shoulder is as near to `shoulder` as can be.
Bezier withShoulderNear(const Bezier& conic, Vec2 shoulder);

/// The points `frame.map(unitVector(a))` for angles a from `start` to `start + sweep`.
struct EllipticalArc {
    Affine frame;
    double start = 0;
    double sweep = 0;
};

/// The arc, exactly, as conics of at most a quarter turn each.
std::vector<Bezier> toConics(const EllipticalArc& arc);

/// Nothing unless the degree-2 curve is part of an ellipse. The sweep is positive.
std::optional<EllipticalArc> toEllipticalArc(const Bezier& conic);

} // namespace tawami
