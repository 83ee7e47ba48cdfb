#include "core/morph/detail/circle_transport.h"

#include "core/geometry/epsilon.h"
#include "core/numeric/assignment.h"
#include "core/raster/oklab.h"

#include <numeric>

namespace tawami::morph_detail {

namespace {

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

std::size_t circleAt(const std::vector<Metacircle>& circles, Vec2 point) {
    return std::ranges::min_element(
               circles, {},
               [&](const Metacircle& circle) { return distance(circle.centre, point); }) -
           circles.begin();
}

/// The circles of one sign that `from` sends to `to`. `carried` is where the first ones land.
void addTransported(const CarriedCircles& source, const std::vector<Metacircle>& destination,
                    double sign, const Transport& transport, std::span<const HandPair> pairs,
                    std::vector<CircleMatch>& matches) {
    // Against the square of a move by the spread of the circles. Red to green outweighs any move.
    constexpr double kColourWeight = 60;
    constexpr double kOverruled = 30;
    // A smaller share of both circles would not show, and would only be one more to draw.
    constexpr double kLeastShare = 0.03;
    const Cloud from = cloudOf(source.carried, sign, transport.massExponent);
    const Cloud to = cloudOf(destination, sign, transport.massExponent);
    const std::size_t columns = to.masses.size();
    std::vector<std::array<std::size_t, 2>> paired;
    for (const HandPair& pair : pairs)
        paired.push_back(
            {circleAt(source.circles, pair.source), circleAt(destination, pair.destination)});
    std::vector<double> plan = transportPlan(
        from.masses, to.masses,
        [&](std::size_t i, std::size_t j) {
            const Metacircle& a = source.carried[from.indices[i]];
            const Metacircle& b = destination[to.indices[j]];
            const bool isOverruled = std::ranges::any_of(paired, [&](const auto& pair) {
                return (pair[0] == from.indices[i]) != (pair[1] == to.indices[j]);
            });
            return (isOverruled ? kOverruled : 0) +
                   (transport.heedsColours && a.colour && b.colour
                        ? kColourWeight *
                              std::pow(length(toOklab(*a.colour) - toOklab(*b.colour)), 2)
                        : 0) +
                   squaredLength((a.centre - from.centre) / from.spread -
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

/// What a circle with no partner dwindles to, as it travels with the circles around it.
Metacircle vanished(Metacircle circle, std::span<const CircleMatch> matches,
                    Metacircle CircleMatch::* own, Metacircle CircleMatch::* other, bool weakens) {
    Vec2 move;
    double total = 0;
    for (const CircleMatch& match : matches) {
        const double weight = std::abs(fieldAt(match.*own, circle.centre)) + kDistanceEpsilon;
        move += weight * ((match.*other).centre - (match.*own).centre);
        total += weight;
    }
    circle.centre += total > 0 ? move / total : Vec2{};
    (weakens ? circle.density : circle.radius) = 0;
    return circle;
}

} // namespace

std::vector<CircleMatch> transportMatches(const CarriedCircles& source,
                                          const std::vector<Metacircle>& destination,
                                          const Transport& transport,
                                          std::span<const HandPair> pairs) {
    std::vector<CircleMatch> matches;
    for (const double sign : {1.0, -1.0}) {
        const Cloud from = cloudOf(source.circles, sign, transport.massExponent);
        const Cloud to = cloudOf(destination, sign, transport.massExponent);
        if (!from.indices.empty() && !to.indices.empty()) {
            addTransported(source, destination, sign, transport, pairs, matches);
            continue;
        }
        const std::vector<CircleMatch> others = matches;
        for (const std::size_t i : from.indices)
            matches.push_back(
                {source.circles[i], vanished(source.circles[i], others, &CircleMatch::source,
                                             &CircleMatch::destination, transport.weakens)});
        for (const std::size_t j : to.indices)
            matches.push_back({vanished(destination[j], others, &CircleMatch::destination,
                                        &CircleMatch::source, transport.weakens),
                               destination[j]});
    }
    return matches;
}

std::vector<CircleMatch> matchesInOrder(const std::vector<Metacircle>& source,
                                        const std::vector<Metacircle>& destination) {
    // A circle is moved more readily than it is resized, let alone recoloured or made to carve.
    constexpr double kResizingWeight = 4;
    constexpr double kRepaintingWeight = 4;
    const bool isSourceLonger = source.size() > destination.size();
    const std::vector<Metacircle>& all = isSourceLonger ? source : destination;
    const std::vector<Metacircle>& few = isSourceLonger ? destination : source;
    const auto unlikeness = [&](const Metacircle& a, const Metacircle& b) {
        return distance(a.centre, b.centre) + kResizingWeight * std::abs(a.radius - b.radius) +
               (a.colour != b.colour || a.density * b.density < 0 ? kRepaintingWeight * a.radius
                                                                  : 0);
    };
    // The least cost of the circles from i on, once some have been passed over.
    const std::size_t extra = all.size() - few.size();
    std::vector costs(few.size() + 1, std::vector(extra + 2, 0.0));
    for (std::size_t i = few.size(); i-- > 0;) {
        costs[i].back() = kInfinity;
        for (std::size_t passed = extra + 1; passed-- > 0;)
            costs[i][passed] = std::min(costs[i][passed + 1],
                                        unlikeness(few[i], all[i + passed]) + costs[i + 1][passed]);
    }
    std::vector<CircleMatch> matches;
    for (std::size_t i = 0, k = 0; k < all.size(); ++k) {
        Metacircle partner = all[k];
        partner.radius = 0;
        if (i < few.size() && costs[i][k - i] >= unlikeness(few[i], all[k]) + costs[i + 1][k - i])
            partner = few[i++];
        matches.push_back(isSourceLonger ? CircleMatch{all[k], partner}
                                         : CircleMatch{partner, all[k]});
    }
    return matches;
}

} // namespace tawami::morph_detail
