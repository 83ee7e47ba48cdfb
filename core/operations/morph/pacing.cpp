#include "core/operations/morph/pacing.h"

namespace tawami {

Vec2 Swerves::at(std::size_t point, double t) const {
    // Hermite's cubics, each with a slope of 1 at one end and nothing else.
    t = std::clamp(t, 0.0, 1.0);
    return (changes[0].empty() ? Vec2{} : t * (1 - t) * (1 - t) * changes[0][point]) +
           (changes[1].empty() ? Vec2{} : t * t * (t - 1) * changes[1][point]);
}

std::vector<std::optional<double>> delaysFor(const Ring& places) {
    // From the left, and then from the top.
    constexpr Vec2 kOrder{1, 0.61};
    // Of the spread of the places. Nearer ones set out together.
    constexpr double kTogether = 0.01;
    std::vector<double> starts;
    for (const Vec2 place : places)
        starts.push_back(dot(place, kOrder));
    std::ranges::sort(starts);
    const double near = kTogether * sizeOf(places) + kDistanceEpsilon;
    starts.erase(
        std::ranges::unique(starts, [&](double a, double b) { return b - a < near; }).begin(),
        starts.end());
    std::vector<std::optional<double>> delays(places.size());
    for (std::size_t i = 0; i < delays.size() && starts.size() > 1; ++i)
        delays[i] =
            (std::ranges::upper_bound(starts, dot(places[i], kOrder)) - starts.begin() - 1.0) /
            (std::ssize(starts) - 1);
    return delays;
}

} // namespace tawami
