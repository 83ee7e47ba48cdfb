#pragma once

#include "core/morph/polygons.h"

namespace tawami {

// How the parts of a step depart from its common pace.

/// What is added to the velocities of some points, at the start and at the end of their ways.
struct Swerves {
    std::array<Ring, 2> changes;

    /// How far that takes a point off its way by `t`.
    [[nodiscard]] Vec2 at(std::size_t point, double t) const;
};

/// For each place, from 0 to 1, when a part there sets out. Nothing if all are at one.
std::vector<std::optional<double>> delaysFor(const Ring& places);

} // namespace tawami
