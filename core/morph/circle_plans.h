#pragma once

#include "core/morph/matching.h"
#include "core/morph/planner.h"

namespace tawami {

/// Metacircles that simply move to their partners.
struct CirclePlan {
    PlanChoice choice;
    /// It compares with that of a plan for their outlines, and may be negative.
    double cost = 0;
    /// At the usual threshold.
    std::vector<CircleMatch> matches;
    Turn turn;
};

/// The plans that look different, the cheapest first. If `options` chose one, there is only that,
/// or none if it is for the outlines. A great many circles have none. Throws Cancelled.
std::vector<CirclePlan> circlePlansBetween(const Metacircles& source,
                                           const Metacircles& destination,
                                           const PlannerOptions& options, const Progress& progress);

/// Whether the first of them beats the outlines' best plan, whose cost is asked only if need be.
bool beatsOutlines(std::span<const CirclePlan> plans, const std::function<double()>& outlineCost);

bool movesCircles(MorphApproach approach);

std::vector<Metacircle> atUsualThreshold(Metacircles shape);
/// The circles, and where the guides on their own end take them on the other.
CarriedCircles carriedByGuides(const Metacircles& shape, const Path& from, const Path& to);
MorphPieces piecesOf(const Metacircles& shape);

/// Circles that pass through each other change the outline slowly in the middle and fast at the
/// ends. This gives the share of the change that has shown at even steps, or nothing if it is
/// fairly even.
std::vector<double> unevenPace(const std::function<std::vector<Metacircle>(double t)>& circlesAt);

} // namespace tawami
