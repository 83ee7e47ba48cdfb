#pragma once

#include "core/fit/detail/chain.h"

namespace tawami::fit_detail {

/// The unknowns that one piece depends on.
enum Unknown : unsigned char {
    StartX,
    StartY,
    StartAngle,
    LeavingHandle,
    ArrivingHandle,
    EndAngle,
    EndX,
    EndY,
    // Only on a timed track:
    FirstWeight,
    SecondWeight,
    LastWeight,
    StartTime,
    EndTime,
    UnknownCount
};

// A conic's two unknowns take the columns of two of a cubic's, which keeps the system small.
inline constexpr Unknown kFullness = LeavingHandle;
inline constexpr Unknown kSpeedRatio = FirstWeight;

/// A piece's share of the energy, and of the Gauss–Newton equations that lower it.
///
/// The energy is the sum of squared errors, made far stiffer near the tolerance, so that the fit is
/// least squares where it can be and all but minimax where it must be.
struct PieceTerms {
    double energy = 0;
    std::array<double, UnknownCount> gradient{};
    /// Only the lower triangle is filled.
    std::array<std::array<double, UnknownCount>, UnknownCount> hessian{};
};

/// Also records the piece's errors in it.
PieceTerms measurePiece(const Track& track, Piece& piece, const Node& end,
                        const FitOptions& options);

/// Changes one unknown by a small amount.
void nudge(Piece& piece, Node& end, Unknown unknown, double amount);

/// Whether a measured piece is within the tolerance both ways, and has a sound shape.
bool isSound(const Track& track, const Piece& piece, const Node& end, double tolerance);

} // namespace tawami::fit_detail
