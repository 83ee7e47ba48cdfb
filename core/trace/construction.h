#pragma once

#include "core/geometry/path.h"
#include "core/geometry/symmetry.h"

namespace tawami {

/// An ellipse, or a rectangle whose corners have one radius.
struct Primitive {
    bool isEllipse = false;
    Vec2 centre;
    Vec2 size;
    /// Clockwise, in radians.
    double angle = 0;
    double cornerRadius = 0;
};

/// How a traced shape is built, as a whole.
struct Construction {
    std::optional<Primitive> primitive;
    std::optional<Symmetry> symmetry;
};

/// For a map that keeps angles.
Construction transformed(Construction construction, const Affine& map);

} // namespace tawami
