#pragma once

#include "core/fit/curve_fit.h"
#include "core/fit/detail/sketch.h"
#include "core/geometry/homogeneous.h"

namespace tawami::fit_detail {

/// A join of the curve being fitted.
struct Node {
    Vec2 point;
    /// Unit tangents; equal unless the node is a corner.
    Vec2 in;
    Vec2 out;
    double time = 0;
    /// The first sample after the node.
    int index = 0;
    bool isCorner = true;
    /// Neither moved, smoothed nor removed.
    bool isFixed = false;
    /// Has been made smooth for good, so that repairs do not go round in circles.
    bool staysSmooth = false;
    /// Nothing more to repair here, and nothing more to save, until a neighbour changes.
    bool isRepaired = false;
    bool isSimplified = false;

    [[nodiscard]] double turn() const { return std::abs(angleBetween(in, out)); }
};

enum class PieceKind : unsigned char { Line, Cubic, Conic };

// Shapes are kept as logarithms, so that no step can make a length or a weight negative.

struct CubicShape {
    double logLeavingHandle = 0;
    double logArrivingHandle = 0;
    /// Of the last three control points. They change only on a timed track.
    std::array<double, 3> logWeights{};
};

struct ConicShape {
    /// 0 for a circle.
    double logFullness = 0;
    /// Of the speeds at its ends. It changes only on a timed track.
    double logSpeedRatio = 0;
};

/// A segment of the curve being fitted, in terms that keep its joins smooth whatever their values.
/// It owns the samples from its node's index up to the next node's.
struct Piece {
    Node start;
    PieceKind kind = PieceKind::Line;
    CubicShape cubic{};
    ConicShape conic{};

    // As last measured:
    double squaredError = 0;
    /// The largest error in tolerances, and its sample counted from the piece's first.
    double worstRatio = 0;
    int worstOffset = 0;
};

/// Consecutive pieces, and one more whose node ends them. Sample indices increase throughout.
struct Chain {
    std::vector<Piece> pieces;
    /// Whether the last node is the first one again.
    bool closed = false;

    [[nodiscard]] int size() const { return static_cast<int>(pieces.size()) - 1; }
    Node& node(int i) { return pieces[i].start; }
    [[nodiscard]] const Node& node(int i) const { return pieces[i].start; }
};

/// A piece of any kind as a rational cubic, seen from its start.
using PieceControls = std::array<Homogeneous, 4>;
PieceControls controlsOf(const Piece& piece, const Node& end);

/// The angles from the chord to the start's tangent, and from the end's tangent to the chord. One
/// conic can have both only if their signs agree.
std::pair<double, double> chordAngles(const Node& start, const Node& end);

Segment toSegment(const Piece& piece, const Node& end, bool isTimed);

/// Gives a piece the kind and the shape of a sketch. Tangents change only at corners.
void adopt(Piece& piece, Node& end, const Sketch& sketch, CurveFamily family);

/// Turns a line into a curve of the same shape.
void bend(Piece& piece, const Node& end, CurveFamily family);

/// Gives both sides of node `i` one tangent. Of two lines, the shorter becomes a curve.
void smoothNode(Chain& chain, int i, CurveFamily family);

/// Points the tangents at the ends of each line along it.
void alignWithLines(Chain& chain);

} // namespace tawami::fit_detail
