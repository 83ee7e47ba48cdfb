#include "core/metaball/metacircle_fit.h"

#include "core/geometry/bounds.h"
#include "core/metaball/silhouette.h"

namespace tawami {

namespace {

void pruneLeastUseful(Metacircles& shape, const std::vector<double>& worth, int count) {
    std::vector<double> sorted = worth;
    std::ranges::sort(sorted);
    std::vector<Metacircle> kept;
    std::vector<Metacircle> dropped;
    for (std::size_t i = 0; i < worth.size(); ++i) {
        // Each of two circles may be spare while the other stays, so neighbours never go together.
        const Metacircle& circle = shape.circles[i];
        const bool isSpare =
            worth[i] < sorted[count] && std::ranges::none_of(
                                            dropped,
                                            [&](const Metacircle& other) {
                                                return distance(other.centre, circle.centre) <
                                                       std::max(other.radius, circle.radius);
                                            });
        (isSpare ? dropped : kept).push_back(circle);
    }
    shape.circles = std::move(kept);
}

/// A handful of circles, if that is enough to meet `goal`, as it is for a plain shape.
std::optional<std::vector<Metacircle>> fewCircles(const Silhouette& silhouette, int most,
                                                  double goal, const Progress& progress) {
    constexpr int kSteps = 25;
    for (int count = 1; count <= most; count = count * 3 / 2 + 1) {
        std::vector<Metacircle> circles = medialCircles(silhouette, count);
        const auto report = optimiseBalls(circles, silhouette, {kSteps}, progress);
        if (meets(report, goal))
            return circles;
        // The error falls no faster than the square of the count grows.
        if (report.error > goal * std::pow(2.0 * most / count, 2))
            break;
    }
    return std::nullopt;
}

} // namespace

Metacircles fitMetacircles(const Path& outline, FillRule rule, const MetacircleFitOptions& options,
                           const Progress& progress) {
    constexpr int kRounds = 14;
    constexpr int kStepsPerRound = 5;
    constexpr int kFinalSteps = 12;
    constexpr int kHandful = 11;
    // A little over half the circles start on the medial axis. The rest go where the fit is poor, a
    // batch in each round.
    constexpr int kTwentiethsAtStart = 11;
    constexpr int kBatches = 12;
    const auto standard = toWorkingSize(bounds(outline));
    if (!standard)
        return {};
    const Affine toWork = *standard;
    const Silhouette silhouette = silhouetteOf(transformed(outline, toWork), rule);
    Metacircles shape{.circles = medialCircles(
                          silhouette, std::max(1, options.maxCircles * kTwentiethsAtStart / 20))};
    if (shape.circles.empty())
        return {};

    const int batch = std::max(1, options.maxCircles / kBatches);
    const double goal = options.relativeError * kWorkingSize;
    bool isMet = false;
    for (int round = 0; round < kRounds; ++round) {
        progress.report(1.0 * round / kRounds);
        const auto report = optimiseBalls(shape.circles, silhouette, {kStepsPerRound}, progress);
        isMet = report.error <= goal;
        if (isMet || round + 1 == kRounds)
            break;
        // Once there is no room, the least useful circles make way for better ones.
        if (std::ssize(shape.circles) >= options.maxCircles &&
            std::ssize(shape.circles) > 2 * batch)
            pruneLeastUseful(shape, worthOfBalls(shape.circles, silhouette), (batch + 1) / 2 + 1);
        addAtMisfits(shape.circles, report.misfits,
                     std::min(batch, options.maxCircles - static_cast<int>(shape.circles.size())));
    }
    if (const int most = std::min(static_cast<int>(shape.circles.size()) / 2, kHandful); isMet)
        shape.circles = fewCircles(silhouette, most, goal, progress).value_or(shape.circles);
    optimiseBalls(shape.circles, silhouette, {kFinalSteps}, progress);
    return transformed(std::move(shape), toWork.inverse().value_or(Affine{}));
}

Metacircles adjustedTo(const Metacircles& shape, const Path& outline, int steps,
                       const Progress& progress) {
    // The optimiser's tables grow with the square of the count.
    constexpr std::size_t kMostCircles = 2000;
    const auto toWork = toWorkingSize(bounds(outline));
    if (!toWork || shape.circles.empty() || shape.circles.size() > kMostCircles)
        return shape;
    Metacircles result = transformed(shape, *toWork);
    Silhouette silhouette = silhouetteOf(transformed(outline, *toWork), FillRule::NonZero);
    silhouette.threshold = shape.threshold;
    optimiseBalls(result.circles, silhouette, {steps}, progress);
    return transformed(std::move(result), toWork->inverse().value_or(Affine{}));
}

} // namespace tawami
