#include "core/solid/solid_fit.h"

#include "core/base/parallel.h"
#include "core/geometry/bounds.h"
#include "core/metaball/silhouette.h"
#include "core/solid/detail/loft.h"

namespace tawami {

namespace {

using Balls = std::vector<Metaball>;
using SolidTarget = FieldTarget<Vec3>;

/// Of the balls that are added at misfits, next to a silhouette's circles.
constexpr double kAddedSize = 3.5;

Balls ballsOfSection(const CrossSection& section) {
    constexpr int kMostCircles = 60;
    const Path outline = outlinesOf(section);
    const auto toWork = toWorkingSize(bounds(outline));
    if (!toWork)
        return {};
    const Metacircles circles{
        .circles = medialCircles(silhouetteOf(transformed(outline, *toWork), FillRule::EvenOdd),
                                 kMostCircles)};
    Balls balls;
    for (const Metacircle& circle :
         transformed(circles, toWork->inverse().value_or(Affine{})).circles)
        balls.push_back({{circle.centre, section.height}, circle.radius, circle.density});
    return balls;
}

/// Each section's circles, and more on the way from each to the nearest in the next section.
Balls candidateBalls(const std::vector<CrossSection>& sections, const Progress& progress) {
    constexpr double kCandidatesPerRadius = 4;
    // Smaller balls lie no closer, which bounds their number.
    constexpr double kSmallRadius = 8.0;
    std::vector<Balls> levels(sections.size());
    parallelFor(sections.size(), [&](std::size_t i) {
        progress.check();
        levels[i] = ballsOfSection(sections[i]);
    });
    Balls all;
    for (std::size_t i = 0; i < levels.size(); ++i) {
        for (const Metaball& ball : levels[i]) {
            all.push_back(ball);
            if (i + 1 == levels.size() || levels[i + 1].empty())
                continue;
            const Metaball next = std::ranges::min(levels[i + 1], {}, [&](const Metaball& other) {
                return distance(other.centre.inPlane(), ball.centre.inPlane()) +
                       std::abs(other.radius - ball.radius);
            });
            const int parts =
                static_cast<int>(kCandidatesPerRadius * (next.centre.z - ball.centre.z) /
                                 std::max(ball.radius, kSmallRadius));
            for (int k = 1; k < parts; ++k) {
                const double t = 1.0 * k / parts;
                all.push_back({ball.centre + t * (next.centre - ball.centre),
                               std::lerp(ball.radius, next.radius, t), ball.density});
            }
        }
    }
    return all;
}

/// At most `count`, each time the one that stands out most from those so far.
Balls spreadOut(const Balls& candidates, std::size_t count) {
    constexpr double kLeastStandingOut = 0.3;
    constexpr double kLeastReach = 2;
    std::vector<double> gaps(candidates.size(), kInfinity);
    const auto gain = [&](std::size_t i) {
        const double reach = std::min(gaps[i] + candidates[i].radius, 2 * candidates[i].radius);
        return reach > kLeastStandingOut * candidates[i].radius + kLeastReach ? reach : 0;
    };
    Balls balls;
    while (balls.size() < count && !gaps.empty()) {
        std::size_t best = 0;
        for (std::size_t i = 1; i < gaps.size(); ++i)
            best = gain(i) > gain(best) ? i : best;
        if (gain(best) == 0)
            break;
        balls.push_back(candidates[best]);
        for (std::size_t i = 0; i < gaps.size(); ++i)
            gaps[i] = std::min(gaps[i], length(candidates[i].centre - balls.back().centre) -
                                            balls.back().radius);
    }
    return balls;
}

/// Balls swell each other, so each is thinned until the field near it is about right.
void balanceDensities(Balls& balls, const SolidTarget& target) {
    constexpr int kRounds = 4;
    // Leaves a ball that reaches no point as it is.
    constexpr double kTiny = 1e-9;
    constexpr double kMostGain = 2.0;
    std::vector<double> field(target.surface.size());
    for (int round = 0; round < kRounds; ++round) {
        std::ranges::transform(target.surface, field.begin(),
                               [&](Vec3 point) { return sampleField(balls, point).value; });
        for (Metaball& ball : balls) {
            double wanted = kTiny;
            double found = kTiny;
            for (std::size_t i = 0; i < field.size(); ++i) {
                const double weight = wyvillField(squaredLength(target.surface[i] - ball.centre) /
                                                  (ball.radius * ball.radius));
                wanted += weight * target.threshold;
                found += weight * field[i];
            }
            ball.density *= std::min(wanted / found, kMostGain);
        }
    }
}

struct Effort {
    int rounds = 0;
    int steps = 0;
    int batch = 0;
};

/// Optimises the balls, beside the `held` ones, and adds more while the error is too large.
void improve(Balls& balls, const Balls& held, const SolidTarget& target,
             const SolidFitOptions& options, const Effort& effort, const Progress& progress) {
    const double goal = options.relativeError * kWorkingSize;
    for (int round = 0; round < effort.rounds; ++round) {
        progress.report(1.0 * round / effort.rounds);
        balls.insert(balls.end(), held.begin(), held.end());
        const auto report = optimiseBalls(balls, target, {effort.steps, held.size()}, progress);
        const bool isDone = meets(report, goal);
        const std::size_t free = balls.size() - held.size();
        if (!isDone && round + 1 < effort.rounds)
            addAtMisfits(balls, report.misfits,
                         std::min(effort.batch, options.maxBalls - static_cast<int>(balls.size())),
                         kAddedSize);
        balls.erase(balls.begin() + static_cast<std::ptrdiff_t>(free),
                    balls.begin() + static_cast<std::ptrdiff_t>(free + held.size()));
        if (isDone)
            return;
    }
}

/// A sample's old and new place.
using Move = std::pair<Vec3, Vec3>;

std::vector<Move> movesBetween(const std::vector<CrossSection>& before,
                               const std::vector<CrossSection>& after,
                               const solid_detail::Loft& loft) {
    std::vector<Move> moves;
    for (std::size_t s = 0; s < before.size(); ++s) {
        for (std::size_t o = 0; o < before[s].outlines.size(); ++o) {
            for (std::size_t i = 0; i < before[s].outlines[o].size(); ++i) {
                const Move move{loft.toWork({before[s].outlines[o][i], before[s].height}),
                                loft.toWork({after.at(s).outlines.at(o).at(i), before[s].height})};
                if (move.first != move.second)
                    moves.push_back(move);
            }
        }
    }
    return moves;
}

/// How much of a ball's field reaches the samples that move, each counting by how far.
double stakeIn(const Metaball& ball, const std::vector<Move>& moves) {
    double stake = 0;
    for (const auto& [from, to] : moves)
        stake += length(to - from) * wyvillField(std::min(squaredLength(from - ball.centre),
                                                          squaredLength(to - ball.centre)) /
                                                 (ball.radius * ball.radius));
    return stake / (ball.radius * ball.radius);
}

} // namespace

Solid fitSolid(std::vector<CrossSection> sections, const SolidFitOptions& options,
               const Progress& progress) {
    constexpr Effort kEffort{.rounds = 10, .steps = 6, .batch = 24};
    checkSections(sections);
    const solid_detail::Loft loft(sections, sections);
    const SolidTarget target = loft.target();
    Balls balls =
        spreadOut(candidateBalls(loft.sections(), progress), std::max(options.maxBalls / 2, 1));
    if (balls.empty())
        throw std::invalid_argument("the outlines are too thin to make a solid of");
    balanceDensities(balls, target);
    improve(balls, {}, target, options, kEffort, progress);
    return {std::move(sections), loft.fromWork(std::move(balls))};
}

Solid refitted(const Solid& solid, std::vector<CrossSection> moved, const SolidFitOptions& options,
               const Progress& progress) {
    // Someone waits for this after each drag, so it trades accuracy for time.
    constexpr std::size_t kMostFree = 36;
    constexpr Effort kEffort{.rounds = 4, .steps = 4, .batch = 6};
    constexpr double kLeastShareOfTopStake = 0.01;
    // A free ball may move and grow, so the target covers a little more than it does now.
    constexpr double kReachInRadii = 1.15;
    checkSections(moved);
    const solid_detail::Loft loft(moved, solid.sections);
    const std::vector<Move> moves = movesBetween(solid.sections, moved, loft);
    const Balls all = loft.toWork(solid.balls);
    std::vector<double> stakes(all.size());
    std::ranges::transform(all, stakes.begin(),
                           [&](const Metaball& ball) { return stakeIn(ball, moves); });
    std::vector<double> ranked = stakes;
    std::ranges::sort(ranked, std::greater());
    if (moves.empty() || ranked.empty())
        return {std::move(moved), solid.balls};
    const double least = std::max(ranked.size() > kMostFree ? ranked[kMostFree] : 0,
                                  kLeastShareOfTopStake * ranked[0]);

    Solid result{std::move(moved)};
    Balls free;
    Balls held;
    Rect heights;
    for (std::size_t i = 0; i < all.size(); ++i) {
        (stakes[i] > least ? free : held).push_back(all[i]);
        if (stakes[i] > least)
            heights.include(Rect{{0, all[i].centre.z}, {0, all[i].centre.z}}.inflated(
                kReachInRadii * all[i].radius));
        else
            result.balls.push_back(solid.balls[i]);
    }
    SolidTarget target = loft.target(heights.min.y, heights.max.y);
    improve(free, held, target, options, kEffort, progress);
    std::ranges::copy(loft.fromWork(std::move(free)), std::back_inserter(result.balls));
    return result;
}

} // namespace tawami
