#pragma once

#include "core/edit/detail/falloff.h"

namespace tawami::edit_detail {

/// What rounding leaves of a share of zero.
inline constexpr double kNoShare = 1e-9;

/// A place on a segment, by parameter and by arc length from the grabbed point.
struct Station {
    double u = 0;
    double position = 0;
};

/// A piece's share of the move at its two ends, and its slope by arc length there.
struct EndShares {
    double start = 0;
    double startSlope = 0;
    double endSlope = 0;
    double end = 0;
};

/// What a pull wants at a piece's own parameter.
struct WantedShare {
    double u = 0;
    double share = 0;
};

/// A segment within the reach of a pull, or a part of one.
struct PullPiece {
    enum class Role : unsigned char {
        Still,
        /// It follows the falloff as it is: a very short piece, or an edge of a polygon.
        Interpolated,
        Fitted,
    };

    ReachedSegment segment;
    Station from;
    Station to;
    Role role = Role::Still;
    /// At least a cubic, unless it is still or stays straight.
    Bezier curve;
    EndShares ends;
    /// Only if it is fitted.
    std::vector<WantedShare> samples;
};

EndShares endSharesOf(const Falloff& falloff, Station from, Station to);

/// `hasPeak` says that the grabbed point is on the piece. Its shares start as the falloff's own.
PullPiece pullPiece(const Contour& contour, const Falloff& falloff, const ReachedSegment& segment,
                    Station from, Station to, bool hasPeak);

/// Each control point's share. A handle turns by the slope at its node, so a smooth join stays
/// smooth if the slope is the same on both sides.
ControlValues controlShares(const Bezier& curve, const EndShares& ends);

double shareAt(const Bezier& curve, const ControlValues& shares, double u);

} // namespace tawami::edit_detail
