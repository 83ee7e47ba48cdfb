#pragma once

#include "core/geometry/vec3.h"
#include "core/morph/polygons.h"

#include <string>

namespace tawami {

/// One connected area with its holes, or one line, of a drawing that is to morph.
struct MorphPiece {
    /// Clockwise, if it is closed.
    Ring outline;
    /// Clockwise too.
    std::vector<Ring> holes;
    bool isClosed = true;
    bool isFilled = true;
    /// A stroke would show any cut in the outline.
    bool isStroked = false;
    /// It covers the page, behind everything else.
    bool isBackground = false;
    /// The caller's number for how it is painted.
    std::size_t look = 0;
    /// In Oklab.
    Vec3 colour;
    /// From 0 at the back of the drawing to 1 at the front.
    double height = 0;
    /// Pieces of the same name are partners.
    std::string name;
    /// The middle of the whole, for a part of a line that was cut.
    std::optional<Vec2> origin;

    [[nodiscard]] MeasuredLine line() const { return {outline, isClosed}; }
};

using MorphPieces = std::vector<MorphPiece>;

inline MorphPiece mapped(MorphPiece piece, const Affine& map) {
    piece.outline = mapped(std::move(piece.outline), map);
    for (Ring& hole : piece.holes)
        hole = mapped(std::move(hole), map);
    if (piece.origin)
        piece.origin = map.map(*piece.origin);
    return piece;
}

/// Colours that are nearer than this in Oklab pass for the same.
inline constexpr double kSameColour = 0.05;

} // namespace tawami
