#pragma once

#include "core/geometry/vec2.h"
#include "core/raster/grid.h"

namespace tawami {

/// The side shared by a pixel of a shape and its neighbour outside it, which may be off the grid.
struct Crack {
    Pixel inside;
    Pixel outside;

    friend constexpr bool operator==(Crack, Crack) = default;
};

/// A closed chain of cracks with the shape on its right: clockwise around a piece, and
/// anticlockwise around a hole.
using Border = std::vector<Crack>;

/// Every border, in the order of their topmost pixels. Pixels that touch diagonally are joined.
/// Throws std::length_error past 10 million cracks, which only noise or a halftone has.
std::vector<Border> findBorders(Mask mask);

} // namespace tawami
