#pragma once

#include "core/geometry/line_ends.h"
#include "core/geometry/vec3.h"
#include "core/morph/polygons.h"

#include <string>

namespace tawami {

/// Colours that are nearer than this in Oklab pass for the same.
inline constexpr double kSameColour = 0.05;

/// What the planner knows of how a piece is painted.
struct PieceLook {
    /// The caller's number for it.
    std::size_t number = 0;
    /// In Oklab.
    Vec3 colour;
    /// From 0 at the back of the drawing to 1 at the front.
    double height = 0;
    /// Of its stroke, which would show any cut in the outline.
    double width = 0;
    LineCap cap = LineCap::Round;
    LineJoin join = LineJoin::Round;
    bool isFilled = true;
    /// Its dashes count from the outline's start, so that has to stay as it is.
    bool isDashed = false;
    /// Overlaps do not show.
    bool isOpaque = true;
    /// It covers the page, behind everything else.
    bool isBackground = false;

    [[nodiscard]] bool isStroked() const { return width > 0; }
    [[nodiscard]] bool hasColourOf(const PieceLook& other) const {
        return length(colour - other.colour) < kSameColour;
    }
};

/// One connected area with its holes, or one line, of a drawing that is to morph. The look that
/// follows a line's in number paints its stroke as an area.
struct MorphPiece {
    /// Clockwise, if it is closed and not dashed.
    Ring outline;
    /// Clockwise too.
    std::vector<Ring> holes;
    bool isClosed = true;
    PieceLook look;
    /// Pieces of the same name are partners.
    std::string name;
    /// It is a part of a line that was cut.
    bool isPortion = false;
    /// For its start and its end: where a stretch that stays goes on, a little way beyond.
    std::array<std::optional<Vec2>, 2> ties;

    [[nodiscard]] MeasuredLine line() const { return {outline, isClosed}; }
    [[nodiscard]] bool isTied() const { return ties[0] || ties[1]; }
};

using MorphPieces = std::vector<MorphPiece>;

/// The areas that `rule` fills, each like `model` but for its outline and holes.
MorphPieces areasOf(const Path& path, FillRule rule, const MorphPiece& model, double tolerance);

/// The same for each contour as a line. One that ends where it starts is closed.
MorphPieces linesOf(const Path& path, const MorphPiece& model, double tolerance);

/// Closed rings stay clockwise.
MorphPiece mapped(MorphPiece piece, const Affine& map);
/// An open line from its other end.
MorphPiece backwards(MorphPiece line);
/// A line between two shares of its length. On a closed one they may run on past 1.
MorphPiece portionOf(const MorphPiece& line, double from, double to);
/// Closes an open line whose ends meet.
void closeIfLoop(MorphPiece& line);

/// With its stroke.
Rect boundsOf(const MorphPiece& piece);
/// Without a background, unless there is nothing else.
Rect boundsOf(const MorphPieces& pieces);
/// How long the border of its ink is.
double borderLength(const MorphPiece& piece);
/// The frontmost at a point, or else the nearest. There must be one.
std::size_t pieceAt(const MorphPieces& pieces, Vec2 point);

} // namespace tawami
