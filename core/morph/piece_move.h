#pragma once

#include "core/morph/passage.h"
#include "core/morph/pose.h"

namespace tawami {

/// The part of a line that is left when it has drawn itself off, in shares of its length.
struct Trim {
    double from = 0;
    double to = 0;
    /// The share of the time in which what is left then dwindles.
    double dwindling = 0;
};

/// One piece turning into another, or coming or going.
struct PieceMove {
    /// Nothing at an end that has no piece.
    std::optional<PieceLook> source;
    std::optional<PieceLook> destination;
    /// Several overlap, as the strokes of a letter do.
    std::vector<Passage> outlines;
    std::vector<Passage> holes;
    /// With one, a line that comes or goes stays where it is and draws itself on or off.
    std::optional<Trim> trim;
    /// With any, a piece that comes or goes stays whole, and shows only where these wind round.
    std::vector<Passage> wipe;
    /// What it costs beyond its motion, for each length of its border.
    double surcharge = 0;
    /// Of the whole drawing, and of this piece within it.
    Turn drawingTurn;
    Turn ownTurn;
    /// Twins are worked out on one side of their mirror line, and this takes the piece to its own.
    Affine unfolding;
    /// Moves with one number have to keep in step.
    std::size_t part = 0;

    [[nodiscard]] bool isClosed() const { return outlines.front().isClosed(); }
    /// Whether no point of it moves by more than this.
    [[nodiscard]] bool isStill(double tolerance) const;
    /// At the end that is nearer, if it has a piece.
    [[nodiscard]] PieceLook lookAt(double t) const;
    /// The share of its stroke's width that a piece has as it comes or goes.
    [[nodiscard]] double widthShareAt(double t) const;
    /// The shares of a line's length between which it shows.
    [[nodiscard]] std::array<double, 2> shownAt(double t) const;
    /// What the turns do to the piece.
    [[nodiscard]] Affine poseAt(double t) const;

    /// The outlines and then the holes, anticlockwise, with the same vertices at every `t`. Beyond
    /// 0 and 1 it overshoots.
    [[nodiscard]] std::vector<Ring> at(double t) const;
    /// Its one line, before that is trimmed.
    [[nodiscard]] Ring wholeAt(double t) const;
    /// The same rings with fewer points.
    [[nodiscard]] std::vector<Ring> coarseAt(double t) const;
    [[nodiscard]] std::vector<Ring> wipeAt(double t) const;
};

} // namespace tawami
