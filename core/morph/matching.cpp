#include "core/morph/matching.h"

namespace tawami {

namespace {

std::optional<std::size_t> partnerOf(const Metacircle& circle,
                                     const std::vector<Metacircle>& others) {
    // Over the sum of the radii. A less alike partner would be seen to jump or swell.
    constexpr double kRange = 0.6;
    // A lone circle's outline has half its radius, so a shift shows twice as much as a change of
    // radius.
    constexpr double kShiftWeight = 2;
    const auto unlikeness = [&](const Metacircle& other) {
        if (circle.density * other.density <= 0)
            return kInfinity;
        return std::hypot(kShiftWeight * distance(circle.centre, other.centre),
                          circle.radius - other.radius) /
               (circle.radius + other.radius);
    };
    const auto nearest = std::ranges::min_element(others, {}, unlikeness);
    if (nearest == others.end() || unlikeness(*nearest) > kRange)
        return std::nullopt;
    return nearest - others.begin();
}

/// What a circle with no partner shrinks to, in the colour of the place where it does.
Metacircle dummyFor(Metacircle carried, const std::vector<Metacircle>& others) {
    const auto nearest = std::ranges::max_element(
        others, {}, [&](const Metacircle& other) { return fieldAt(other, carried.centre); });
    carried.radius = 0;
    if (nearest != others.end())
        carried.colour = nearest->colour;
    return carried;
}

} // namespace

std::vector<CircleMatch> matchCircles(const CarriedCircles& source,
                                      const CarriedCircles& destination) {
    struct Link {
        std::optional<std::size_t> source;
        std::optional<std::size_t> destination;
    };
    std::vector<Link> links;
    std::vector<int> sourceUses(source.circles.size());
    std::vector<int> destinationUses(destination.circles.size());
    const auto link = [&](std::optional<std::size_t> from, std::optional<std::size_t> to) {
        links.push_back({from, to});
        if (from)
            ++sourceUses[*from];
        if (to)
            ++destinationUses[*to];
    };
    for (std::size_t i = 0; i < source.circles.size(); ++i) {
        if (const auto partner = partnerOf(source.carried[i], destination.circles))
            link(i, partner);
    }
    for (std::size_t i = 0; i < destination.circles.size(); ++i) {
        if (destinationUses[i] == 0)
            link(partnerOf(destination.carried[i], source.circles), i);
    }
    for (std::size_t i = 0; i < source.circles.size(); ++i) {
        if (sourceUses[i] == 0)
            link(i, std::nullopt);
    }

    const auto shared = [](Metacircle circle, int uses) {
        circle.density /= uses;
        return circle;
    };
    std::vector<CircleMatch> matches;
    for (const auto& [from, to] : links) {
        CircleMatch& match = matches.emplace_back();
        if (from)
            match.source = shared(source.circles[*from], sourceUses[*from]);
        if (to)
            match.destination = shared(destination.circles[*to], destinationUses[*to]);
        if (from && !to)
            match.destination = dummyFor(source.carried[*from], destination.circles);
        if (to && !from)
            match.source = dummyFor(destination.carried[*to], source.circles);
    }
    return matches;
}

Metacircle between(const CircleMatch& match, double t) {
    const auto& [from, to] = match;
    return {lerp(from.centre, to.centre, t), std::lerp(from.radius, to.radius, t),
            std::lerp(from.density, to.density, t),
            from.colour && to.colour ? std::optional(lerp(*from.colour, *to.colour, t))
                                     : std::nullopt};
}

} // namespace tawami
