#pragma once

#include "core/geometry/rect.h"

#include <Qt>

#include <optional>

namespace tawami {

/// The mouse or the pen, in document coordinates.
struct Pointer {
    Vec2 position;
    Qt::KeyboardModifiers modifiers;
    /// The size of a screen pixel in the document.
    double pixel = 1;
    /// In seconds from some fixed moment.
    double time = 0;
    /// From 0 to 1; only a pen has one.
    std::optional<double> pressure;
    /// A drag can go on beyond the canvas.
    bool isOnCanvas = true;

    [[nodiscard]] bool holds(Qt::KeyboardModifier key) const { return modifiers.testFlag(key); }

    /// How far a click reaches for a curve, and for a small mark.
    [[nodiscard]] double curveReach() const { return 10 * pixel; }
    [[nodiscard]] double markReach() const { return 7 * pixel; }
};

} // namespace tawami
