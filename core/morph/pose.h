#pragma once

#include "core/morph/piece.h"

namespace tawami {

/// A rotation that is taken out of a morph before it is worked out, and put back into each frame.
struct Turn {
    double angle = 0;
    Vec2 sourceCentre;
    Vec2 destinationCentre;
    /// The ends are copies of each other, turned or not.
    bool isOfCopy = false;
    /// If there are any, they move and shrink the turned frame at even steps.
    std::vector<Affine> fits;

    [[nodiscard]] bool isHalf() const {
        constexpr double kNearlyHalf = radiansFromDegrees(175);
        return std::abs(angle) > kNearlyHalf;
    }
    /// Turns the destination back to the source's attitude.
    [[nodiscard]] Affine undoing() const {
        return Affine::rotation(-angle).about(destinationCentre);
    }
    [[nodiscard]] Affine at(double t) const;
};

/// The least turn after which the source is the destination, but for its place and size. None if
/// there is no such turn. Backgrounds do not count. A heuristic: it tries the angles that the
/// strongest harmonic suggests.
Turn turnBetween(const MorphPieces& source, const MorphPieces& destination);

/// Where outlines with strokes of this width may go: on the page, or where their `ends` are. Empty
/// if the page is.
Rect roomOn(const Rect& page, double width, const Rect& ends);

/// The turn, which steps aside or shrinks where the pieces would swing off the page.
Turn keptOnPage(Turn turn, const MorphPieces& source, const MorphPieces& destination,
                const Rect& page);

struct Mirror {
    Vec2 point;
    /// A unit vector along the line.
    Vec2 direction;

    [[nodiscard]] double sideOf(Vec2 place) const { return cross(direction, place - point); }
    [[nodiscard]] Affine reflection() const {
        return Affine{
            2 * direction.x * direction - Vec2{1, 0}, 2 * direction.y * direction - Vec2{0, 1}, {}}
            .about(point);
    }
};

/// The lines about which both are symmetric. All of them have the same point on their positive
/// side.
std::vector<Mirror> sharedMirrors(const MorphPieces& source, const MorphPieces& destination);

/// How far two outlines may differ and still pass for copies, as a share of their size. Tracing and
/// rounded coordinates stay within it.
inline constexpr double kCopyTolerance = 0.008;

} // namespace tawami
