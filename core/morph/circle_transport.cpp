#include "core/morph/circle_transport.h"

#include "core/geometry/sampling.h"
#include "core/numeric/assignment.h"
#include "core/numeric/statistics.h"

#include <numeric>

namespace tawami {

namespace {

struct Transport {
    /// A circle's mass is its density times this massExponent of its radius.
    double massExponent = 2;
    /// Over the square of the shapes' size.
    double blur = 0;
};

/// The circles of one sign, about their own middle and in units of their own spread.
struct Cloud {
    std::vector<std::size_t> indices;
    std::vector<double> masses;
    Vec2 centre;
    double spread = 0;
};

Cloud cloudOf(const std::vector<Metacircle>& circles, double sign, double massExponent) {
    Cloud cloud;
    for (std::size_t i = 0; i < circles.size(); ++i) {
        if (sign * circles[i].density > 0 && circles[i].radius > 0) {
            cloud.indices.push_back(i);
            cloud.masses.push_back(sign * circles[i].density *
                                   std::pow(circles[i].radius, massExponent));
        }
    }
    const double total = std::accumulate(cloud.masses.begin(), cloud.masses.end(), 0.0);
    for (std::size_t k = 0; k < cloud.masses.size(); ++k)
        cloud.centre += (cloud.masses[k] /= total) * circles[cloud.indices[k]].centre;
    for (std::size_t k = 0; k < cloud.masses.size(); ++k) {
        const Metacircle& circle = circles[cloud.indices[k]];
        cloud.spread += cloud.masses[k] * (squaredLength(circle.centre - cloud.centre) +
                                           circle.radius * circle.radius / 4);
    }
    cloud.spread = std::sqrt(cloud.spread);
    return cloud;
}

/// The circles of one sign that `from` sends to `to`. `carried` is where the first ones land.
void addTransported(const CarriedCircles& source, const std::vector<Metacircle>& destination,
                    double sign, const Transport& transport, std::vector<CircleMatch>& matches) {
    // A smaller share of both circles would not show, and would only be one more to draw.
    constexpr double kLeastShare = 0.03;
    const Cloud from = cloudOf(source.carried, sign, transport.massExponent);
    const Cloud to = cloudOf(destination, sign, transport.massExponent);
    const std::size_t columns = to.masses.size();
    std::vector<double> plan = transportPlan(
        from.masses, to.masses,
        [&](std::size_t i, std::size_t j) {
            const Metacircle& a = source.carried[from.indices[i]];
            const Metacircle& b = destination[to.indices[j]];
            return squaredLength((a.centre - from.centre) / from.spread -
                                 (b.centre - to.centre) / to.spread) +
                   std::pow(a.radius / from.spread - b.radius / to.spread, 2) / 4;
        },
        transport.blur);
    std::vector<double> sent(from.masses.size());
    std::vector<double> received(columns);
    for (std::size_t k = 0; k < plan.size(); ++k) {
        const double least = std::min(from.masses[k / columns], to.masses[k % columns]);
        if (plan[k] < least * std::min(kLeastShare, 0.5 / std::max(columns, sent.size())))
            plan[k] = 0;
        sent[k / columns] += plan[k];
        received[k % columns] += plan[k];
    }
    for (std::size_t k = 0; k < plan.size(); ++k) {
        if (plan[k] == 0)
            continue;
        CircleMatch match{source.circles[from.indices[k / columns]],
                          destination[to.indices[k % columns]]};
        match.source.density *= plan[k] / sent[k / columns];
        match.destination.density *= plan[k] / received[k % columns];
        matches.push_back(match);
    }
}

/// What a circle with no partner shrinks to: a point that travels with the circles around it.
Metacircle vanished(Metacircle circle, std::span<const CircleMatch> matches,
                    Metacircle CircleMatch::* own, Metacircle CircleMatch::* other) {
    Vec2 move;
    double total = 0;
    for (const CircleMatch& match : matches) {
        const double weight = std::abs(fieldAt(match.*own, circle.centre)) + kDistanceEpsilon;
        move += weight * ((match.*other).centre - (match.*own).centre);
        total += weight;
    }
    circle.centre += total > 0 ? move / total : Vec2{};
    circle.radius = 0;
    return circle;
}

std::vector<CircleMatch> matchesBy(const CarriedCircles& source,
                                   const std::vector<Metacircle>& destination,
                                   const Transport& transport) {
    std::vector<CircleMatch> matches;
    for (const double sign : {1.0, -1.0}) {
        const Cloud from = cloudOf(source.circles, sign, transport.massExponent);
        const Cloud to = cloudOf(destination, sign, transport.massExponent);
        if (!from.indices.empty() && !to.indices.empty()) {
            addTransported(source, destination, sign, transport, matches);
            continue;
        }
        const std::vector<CircleMatch> others = matches;
        for (const std::size_t i : from.indices)
            matches.push_back(
                {source.circles[i], vanished(source.circles[i], others, &CircleMatch::source,
                                             &CircleMatch::destination)});
        for (const std::size_t j : to.indices)
            matches.push_back(
                {vanished(destination[j], others, &CircleMatch::destination, &CircleMatch::source),
                 destination[j]});
    }
    return matches;
}

/// The pieces and holes beyond those of the ends, summed over some frames.
int crumbsOf(const std::vector<CircleMatch>& matches) {
    constexpr int kFrames = 12;
    constexpr int kResolution = 128;
    const auto countsAt = [&](double t) {
        Metacircles shape;
        for (const CircleMatch& match : matches) {
            if (const Metacircle circle = between(match, t); circle.radius > 0)
                shape.circles.push_back(circle);
        }
        std::array<int, 2> counts{};
        for (const Contour& contour : toPolygons(shape, kResolution).contours)
            ++counts[signedArea(flattened(contour, 1)) < 0];
        return counts;
    };
    const std::array<int, 2> first = countsAt(0);
    const std::array<int, 2> last = countsAt(1);
    int crumbs = 0;
    for (int frame = 1; frame < kFrames; ++frame) {
        const std::array<int, 2> counts = countsAt(1.0 * frame / kFrames);
        for (const std::size_t kind : {0, 1})
            crumbs += std::max(0, counts[kind] - std::max(first[kind], last[kind]));
    }
    return crumbs;
}

} // namespace

bool looksFitted(const Metacircles& shape) {
    // One or two circles have no fine balance to lose.
    constexpr std::ptrdiff_t kFew = 2;
    constexpr double kTypedSteps = 1000;
    return std::ranges::count_if(shape.circles, [](const Metacircle& circle) {
               return std::abs(std::remainder(kTypedSteps * circle.density, 1.0)) >
                      kDistanceEpsilon;
           }) > kFew;
}

Turn turnBetween(const Metacircles& source, const Metacircles& destination) {
    const auto piecesOf = [](const Metacircles& shape) {
        constexpr int kVertices = 48;
        MorphPieces pieces;
        for (const Metacircle& circle : shape.circles) {
            // The density stands in for a colour, so that like lands on like.
            MorphPiece& piece =
                pieces.emplace_back(MorphPiece{.colour = {std::tanh(circle.density), 0, 0}});
            for (int i = 0; i < kVertices; ++i)
                piece.outline.push_back(circle.centre +
                                        circle.radius / 2 *
                                            unitVector(2 * std::numbers::pi * i / kVertices));
        }
        return pieces;
    };
    return turnBetween(piecesOf(source), piecesOf(destination));
}

std::vector<CircleMatch> transportMatches(const CarriedCircles& source,
                                          const std::vector<Metacircle>& destination) {
    // From the crispest to those that blend more and more.
    constexpr std::array<Transport, 6> kTransports{
        {{2, 0.004}, {1, 0.004}, {2, 0.1}, {1, 0.1}, {2, 0.4}, {2, 1.5}}};
    std::vector<CircleMatch> best;
    int fewest = std::numeric_limits<int>::max();
    for (const Transport& transport : kTransports) {
        std::vector<CircleMatch> matches = matchesBy(source, destination, transport);
        if (const int crumbs = crumbsOf(matches); crumbs < fewest)
            std::tie(best, fewest) = std::pair(std::move(matches), crumbs);
        if (fewest == 0)
            break;
    }
    return best;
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
