#pragma once

#include "core/base/progress.h"
#include "core/metaball/metacircles.h"

namespace tawami {

// Everything here is a template for Metacircle and for Metaball, in units in which the shape is
// about kWorkingSize across.

inline constexpr double kWorkingSize = 480;

template <class Point>
struct Probe {
    Point point;
    /// The distance from the surface; negative outside.
    double depth = 0;
};

/// A shape as the points that a field is fitted to.
template <class Point>
struct FieldTarget {
    std::vector<Point> surface;
    /// Inside and outside, in order of their last coordinate. Without them the field would be free
    /// to leave holes and islands.
    std::vector<Probe<Point>> probes;
    double threshold = kUsualThreshold;
    /// A field flatter than this is not trusted to tell a distance.
    double flattestSlope = 0.03;
};

template <class Point>
struct Misfit {
    Point point;
    /// About how far the shape reaches too far there; negative where it falls short.
    double excess = 0;
};

template <class Point>
struct BallReport {
    /// The root mean square distance of the shape from the surface points.
    double error = 0;
    std::vector<Misfit<Point>> misfits;
};

/// Whether the error is within `goal`, and no place is far off.
template <class Point>
bool meets(const BallReport<Point>& report, double goal) {
    constexpr double kFarOffInGoals = 6;
    return report.error <= goal && std::ranges::all_of(report.misfits, [&](const auto& misfit) {
               return std::abs(misfit.excess) < kFarOffInGoals * goal;
           });
}

struct BallSteps {
    int count = 1;
    /// This many balls at the end of the list stay as they are.
    std::size_t held = 0;
};

/// Levenberg–Marquardt steps on the balls' positions, radii and densities, on a sparse system.
/// Throws Cancelled.
template <class Ball>
BallReport<PointOf<Ball>> optimiseBalls(std::vector<Ball>& balls,
                                        const FieldTarget<PointOf<Ball>>& target,
                                        const BallSteps& steps, const Progress& progress = {});

/// For each ball, how much worse the fit would be without it, once the others had adjusted.
/// It is the second-order estimate of optimal brain surgeon pruning.
template <class Ball>
std::vector<double> worthOfBalls(const std::vector<Ball>& balls,
                                 const FieldTarget<PointOf<Ball>>& target);

/// A heuristic that adds weak balls at the worst misfits, positive or negative, for the optimiser
/// to grow. `scale` multiplies their size.
template <class Ball>
void addAtMisfits(std::vector<Ball>& balls, const std::vector<Misfit<PointOf<Ball>>>& misfits,
                  int count, double scale = 1) {
    // Misfits of one sign within this distance add up, so that a stretch outranks a stray point.
    constexpr double kNeighbourhood = 7;
    // A ball is larger for a larger misfit, up to a limit that keeps it local.
    constexpr double kLeastRadius = 6;
    constexpr double kRadiusPerExcess = 2;
    constexpr double kMostExcess = 6.0;
    // It starts a little too weak, so as not to overshoot around the misfit.
    constexpr double kShareOfNeed = 0.8;
    constexpr double kMostDensity = 2.0;
    const double neighbourhood = kNeighbourhood * scale;
    std::vector<double> scores(misfits.size());
    for (std::size_t i = 0; i < misfits.size(); ++i) {
        for (const auto& other : misfits) {
            if (squaredLength(other.point - misfits[i].point) < neighbourhood * neighbourhood &&
                other.excess * misfits[i].excess > 0)
                scores[i] += other.excess * other.excess;
        }
        scores[i] *= std::sqrt(std::abs(misfits[i].excess));
    }
    for (; count > 0 && !misfits.empty(); --count) {
        const std::size_t worst = std::ranges::max_element(scores) - scores.begin();
        if (scores[worst] <= 0)
            return;
        const auto [point, excess] = misfits[worst];
        const double radius =
            scale * (kLeastRadius + kRadiusPerExcess * std::min(std::abs(excess), kMostExcess));
        const double needed = kUsualThreshold - sampleField(balls, point).value;
        balls.push_back(
            {point, radius, std::clamp(kShareOfNeed * needed, -kMostDensity, kMostDensity)});
        for (std::size_t i = 0; i < misfits.size(); ++i)
            scores[i] = length(misfits[i].point - point) < 2 * radius ? 0 : scores[i];
    }
}

} // namespace tawami
