#include "core/morph/circle_plans.h"

#include "core/base/parallel.h"
#include "core/geometry/sampling.h"
#include "core/morph/detail/carrier.h"
#include "core/morph/detail/circle_transport.h"
#include "core/morph/detail/critic.h"
#include "core/numeric/statistics.h"
#include "core/raster/oklab.h"

#include <numeric>

namespace tawami {

using namespace morph_detail;

namespace {

/// The variants: from the crispest to those that blend more and more.
constexpr std::array<Transport, 8> kTransports{{{2, 0.004},
                                                {1, 0.004},
                                                {2, 0.1},
                                                {1, 0.1},
                                                {2, 0.4},
                                                {2, 1.5},
                                                {2, 0.004, true},
                                                {2, 0.1, true}}};

Vec3 colourOf(const Metacircle& circle) {
    return circle.colour ? toOklab(*circle.colour) : Vec3{};
}

std::vector<Vec2> centresOf(const std::vector<Metacircle>& circles) {
    std::vector<Vec2> centres(circles.size());
    std::ranges::transform(circles, centres.begin(), &Metacircle::centre);
    return centres;
}

Turn turnOfCircles(const Metacircles& source, const Metacircles& destination) {
    const auto discsOf = [](const Metacircles& shape) {
        constexpr int kVertices = 48;
        MorphPieces pieces;
        for (const Metacircle& circle : shape.circles) {
            // The density stands in for a colour, so that like lands on like.
            MorphPiece& piece = pieces.emplace_back(MorphPiece{
                .look = {.colour = Vec3{std::tanh(circle.density), 0, 0} + colourOf(circle)}});
            for (int i = 0; i < kVertices; ++i)
                piece.outline.push_back(circle.centre +
                                        circle.radius / 2 *
                                            unitVector(2 * std::numbers::pi * i / kVertices));
        }
        return pieces;
    };
    return turnBetween(discsOf(source), discsOf(destination));
}

/// What the circles' identity is worth, against morphing their outline. The eye follows a few of
/// them one by one. Many are in a fine balance, which they lose on the way.
double crowdingCost(std::size_t circles) {
    constexpr double kForFew = -1.6;
    constexpr double kForMany = 2.2;
    constexpr double kCrowd = 20;
    return std::lerp(kForMany, kForFew, 1 / (1 + std::pow(circles / kCrowd, 4)));
}

/// The widest difference among the circles' colours, which a plan for the outline would ignore.
double colourRangeOf(const Metacircles& shape) {
    double range = 0;
    for (const Metacircle& circle : shape.circles)
        range = std::max(range, length(colourOf(circle) - colourOf(shape.circles[0])));
    return range;
}

/// As the critic would put it for outlines.
double effortOf(const CirclePlan& plan, double size, bool heedsColours) {
    // Colours that blend within one shape turn muddy.
    constexpr double kMuddyingWeight = 4;
    double effort = 0;
    double total = kDistanceEpsilon;
    for (const auto& [from, to] : plan.matches) {
        const double before = std::abs(from.density) * from.radius;
        const double after = std::abs(to.density) * to.radius;
        total += (before + after) / 2;
        effort +=
            kVanishingCost * std::abs(after - before) +
            (before + after) / 2 *
                (kTravelCost * distance(from.centre, plan.turn.undoing().map(to.centre)) / size +
                 (heedsColours ? kMuddyingWeight * kRecolouringCost : 0) *
                     length(colourOf(from) - colourOf(to)));
    }
    return effort / total;
}

std::vector<Mark> marksAt(const CirclePlan& plan, double t) {
    constexpr int kResolution = 64;
    Metacircles shape;
    for (CircleMatch match : plan.matches) {
        match.destination.centre = plan.turn.undoing().map(match.destination.centre);
        if (const Metacircle circle = between(match, t); circle.radius > 0)
            shape.circles.push_back(circle);
    }
    Mark mark;
    for (const Contour& contour :
         toPolygons(transformed(shape, plan.turn.at(t)), kResolution).contours)
        mark.rings.push_back(flattened(contour, 1));
    return {std::move(mark)};
}

CirclePlan planOf(PlanChoice choice, const Metacircles& source, const Metacircles& destination,
                  const PlannerOptions& options, const Turn& turn) {
    if (choice.approach == MorphApproach::SameCircles)
        return {choice, 0, matchesInOrder(atUsualThreshold(source), atUsualThreshold(destination))};
    Transport transport = kTransports[choice.variant];
    transport.heedsColours = options.guides.size() == 0;
    CirclePlan plan{
        choice, 0,
        transportMatches(carriedByGuides(source, options.guides.source, options.guides.destination),
                         atUsualThreshold(transformed(destination, turn.undoing())), transport,
                         options.plan.pairs),
        turn};
    for (CircleMatch& match : plan.matches)
        match.destination.centre = turn.at(1).map(match.destination.centre);
    return plan;
}

} // namespace

std::vector<CirclePlan> circlePlansBetween(const Metacircles& source,
                                           const Metacircles& destination,
                                           const PlannerOptions& options,
                                           const Progress& progress) {
    // Of two that cost about the same, the crisper is taken.
    constexpr double kPreference = 0.02;
    const bool isFree = options.guides.size() == 0 && options.plan.pairs.empty();
    const std::size_t count = std::max(source.circles.size(), destination.circles.size());
    std::vector<PlanChoice> choices;
    choices.reserve(kTransports.size() + 1);
    for (int variant = 0; variant < std::ssize(kTransports); ++variant)
        choices.push_back({MorphApproach::Circles, variant});
    if (isFree && (source.circles.size() == destination.circles.size() || options.plan.choice))
        choices.push_back({MorphApproach::SameCircles});
    Turn turn = isFree ? turnOfCircles(source, destination) : Turn{};
    if (turn.angle != 0)
        turn = keptOnPage(turn, piecesOf(source), piecesOf(destination), options.page);
    if (const std::optional<PlanChoice>& choice = options.plan.choice) {
        if (!movesCircles(choice->approach))
            return {};
        if (std::ranges::count(choices, *choice) > 0)
            return {planOf(*choice, source, destination, options, turn)};
    }
    const Ends ends{piecesOf(source), piecesOf(destination)};
    if (ends[0].empty() || ends[1].empty())
        return {planOf(choices[0], source, destination, options, turn)};
    // Matching takes the square of the count, and so many would lose unless they only move as one.
    constexpr std::size_t kMany = 64;
    if (count > kMany && !turn.isOfCopy)
        return {};
    // A blend would only blur a copy, or what guides say.
    choices.resize(turn.isOfCopy || options.guides.size() > 0 ? 1 : choices.size());

    // To swell as they fuse and to part again is what metacircles are for.
    constexpr double kLeniency = 0.6;
    constexpr double kColourWorth = 8;
    const double colourRange = std::min(colourRangeOf(source), colourRangeOf(destination));
    const Critic critic(ends, {options.page, isFree && turn.angle == 0 && colourRange < kSameColour
                                                 ? sharedMirrors(ends[0], ends[1])
                                                 : std::vector<Mirror>()});
    const double size = length(boundsOf(ends[0]).united(boundsOf(ends[1])).size());
    std::vector<CirclePlan> plans(choices.size());
    std::vector<Verdict> verdicts(choices.size());
    parallelFor(plans.size(), [&](std::size_t i) {
        progress.check();
        plans[i] = planOf(choices[i], source, destination, options, turn);
        verdicts[i] = critic.judge([&](double t) { return marksAt(plans[i], t); });
        plans[i].cost = verdicts[i].cost =
            kLeniency * verdicts[i].cost + effortOf(plans[i], size, options.guides.size() == 0) +
            (turn.isOfCopy ? -kWholenessWorth : 0) + crowdingCost(count) -
            kColourWorth * colourRange + kPreference * i;
    });
    std::vector<CirclePlan> distinct;
    for (const std::size_t i : distinctByCost(verdicts))
        distinct.push_back(std::move(plans[i]));
    return distinct;
}

bool beatsOutlines(std::span<const CirclePlan> plans, const std::function<double()>& outlineCost) {
    return !plans.empty() && (plans[0].cost <= 0 || plans[0].cost <= outlineCost());
}

bool movesCircles(MorphApproach approach) {
    return approach == MorphApproach::Circles || approach == MorphApproach::SameCircles;
}

std::vector<Metacircle> atUsualThreshold(Metacircles shape) {
    for (Metacircle& circle : shape.circles)
        circle.density *= kUsualThreshold / shape.threshold;
    return shape.circles;
}

CarriedCircles carriedByGuides(const Metacircles& shape, const Path& from, const Path& to) {
    CarriedCircles result{atUsualThreshold(shape), atUsualThreshold(shape)};
    const std::vector<Vec2> centres = Carrier(from, centresOf(shape.circles)).along(to);
    for (std::size_t i = 0; i < centres.size(); ++i)
        result.carried[i].centre = centres[i];
    return result;
}

MorphPieces piecesOf(const Metacircles& shape) {
    // They are polygons already.
    constexpr double kTolerance = 1e-6;
    return areasOf(toPolygons(shape), FillRule::NonZero, {}, kTolerance);
}

std::vector<double> unevenPace(const std::function<std::vector<Metacircle>(double t)>& circlesAt) {
    constexpr int kSteps = 16;
    constexpr int kCells = 40;
    constexpr double kEvenEnough = 1.4;
    // A soft edge shows a move of less than a cell.
    constexpr double kEdge = 0.25;
    std::vector<double> changes;
    for (int step = 0; step < kSteps; ++step) {
        const std::array frames{circlesAt(1.0 * step / kSteps), circlesAt((step + 1.0) / kSteps)};
        Rect box;
        for (const Metacircle& circle : frames[step < kSteps / 2 ? 1 : 0])
            box.include(reachOf(circle));
        double change = 0;
        for (int cell = 0; cell < kCells * kCells && !box.isEmpty(); ++cell) {
            const auto [row, column] = std::div(cell, kCells);
            const auto inkIn = [&, point = box.at(Vec2{column + 0.5, row + 0.5} / kCells)](
                                   const std::vector<Metacircle>& circles) {
                return std::clamp(sampleField(circles, point).value - kUsualThreshold, -kEdge,
                                  kEdge);
            };
            change += std::abs(inkIn(frames[1]) - inkIn(frames[0]));
        }
        changes.push_back(change * box.width() * box.height());
    }
    const double median = quantile(changes, 0.5);
    if (!(median > 0) || std::ranges::max(changes) < kEvenEnough * median)
        return {};
    std::vector<double> pace{0};
    std::partial_sum(changes.begin(), changes.end(), std::back_inserter(pace));
    for (double& share : pace)
        share /= pace.back();
    return pace;
}

} // namespace tawami
