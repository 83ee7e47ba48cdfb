#pragma once

#include "core/geometry/path.h"

namespace tawami {

/// To about a part in ten thousand.
double arcLength(const Bezier& curve);
double arcLength(const Contour& contour);

/// Where the curve has run `length` from its start.
double parameterAtLength(const Bezier& curve, double length);

/// Positive where the curve turns clockwise on screen; zero where it stands still.
double curvatureAt(const Bezier& curve, double u);

} // namespace tawami
