#pragma once

#include "core/fit/curve_fit.h"

namespace tawami::fit_detail {

/// How the fitter pursues an aim. The numbers were set by counting segments and errors on glyphs.
struct Tactics {
    /// Long straight edges get nodes at their ends, and are free, so that no curve swallows one.
    bool keepsStraightEdges;
    /// A handle too short to see counts as a corner in disguise.
    bool avoidsHooks;
    /// Thinning is quicker, but uses up some of the tolerance.
    bool mayThinSamples;
    /// Of Levenberg–Marquardt, for one change.
    int mostSteps;
    /// Beyond this share of the tolerance, an error weighs `stiffness` times more.
    double knee;
    double stiffness;
    /// In tolerances: the error of a sketch over two pieces at which merging them is still tried,
    /// between corners, and where a smooth neighbour can take over a part.
    double mergeBetweenCorners;
    double mergeBesideSmooth;
};

inline constexpr Tactics kForFewSegments{.keepsStraightEdges = false,
                                         .avoidsHooks = false,
                                         .mayThinSamples = false,
                                         .mostSteps = 24,
                                         .knee = 0.9,
                                         .stiffness = 100,
                                         .mergeBetweenCorners = 4,
                                         .mergeBesideSmooth = 4};

inline constexpr Tactics kForTrueShape{.keepsStraightEdges = true,
                                       .avoidsHooks = true,
                                       .mayThinSamples = true,
                                       .mostSteps = 8,
                                       .knee = 0.8,
                                       .stiffness = 20,
                                       .mergeBetweenCorners = 1.1,
                                       .mergeBesideSmooth = 1.6};

inline const Tactics& tacticsFor(const FitOptions& options) {
    const FitAim unstated = options.fidelity > 0 ? FitAim::TrueShape : FitAim::FewSegments;
    return options.aim.value_or(unstated) == FitAim::TrueShape ? kForTrueShape : kForFewSegments;
}

} // namespace tawami::fit_detail
