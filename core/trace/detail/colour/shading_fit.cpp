#include "core/trace/detail/colour/shading_fit.h"

#include "core/geometry/rect.h"

#include <numbers>

namespace tawami::trace_detail {

namespace {

struct Spot {
    Vec2 point;
    Tint tint;
};

/// Gives the stops the tints that are nearest to the spots, and returns the error.
double fitTints(TracedGradient& shading, std::span<const Spot> spots) {
    // Ties a stop that no spot is near to its neighbours.
    constexpr double kStiffness = 1e-3;
    std::vector<TracedGradient::Stop>& stops = shading.stops;
    const std::size_t count = stops.size();
    // The normal equations are tridiagonal. Tints count from the first, to keep their digits.
    std::vector<double> diagonal(count, 2 * kStiffness);
    std::vector<double> beside(count, -kStiffness);
    diagonal.front() = diagonal.back() = kStiffness;
    std::vector<Tint> sums(count);
    double squares = 0;
    for (const Spot& spot : spots) {
        const double offset = shading.offsetAt(spot.point);
        const std::size_t i = std::ranges::upper_bound(stops.begin() + 1, stops.end() - 1, offset,
                                                       {}, &TracedGradient::Stop::offset) -
                              stops.begin() - 1;
        const double share = std::clamp(
            (offset - stops[i].offset) / (stops[i + 1].offset - stops[i].offset), 0.0, 1.0);
        const Tint tint = spot.tint - spots[0].tint;
        diagonal[i] += (1 - share) * (1 - share);
        diagonal[i + 1] += share * share;
        beside[i] += share * (1 - share);
        sums[i] = sums[i] + (1 - share) * tint;
        sums[i + 1] = sums[i + 1] + share * tint;
        squares += dot(tint, tint);
    }
    for (std::size_t i = 1; i < count; ++i) {
        const double factor = beside[i - 1] / diagonal[i - 1];
        diagonal[i] -= factor * beside[i - 1];
        sums[i] = sums[i] - factor * sums[i - 1];
    }
    Tint next;
    for (std::size_t i = count; i-- > 0;) {
        squares -= dot(sums[i], sums[i]) / diagonal[i];
        next = 1 / diagonal[i] * (sums[i] - beside[i] * next);
        stops[i].tint = next + spots[0].tint;
    }
    return std::sqrt(std::max(squares, 0.0) / std::ssize(spots));
}

/// Scales it so that the spots reach from 0 to 1, or just to 1 from the centre, with even stops.
TracedGradient spanning(bool isRadial, const Affine& fromImage, std::span<const Spot> spots,
                        int stopCount) {
    TracedGradient shading{isRadial, fromImage};
    double least = kInfinity;
    double most = -kInfinity;
    for (const Spot& spot : spots) {
        least = std::min(least, shading.offsetAt(spot.point));
        most = std::max(most, shading.offsetAt(spot.point));
    }
    most += 1e-6;
    shading.fromImage = isRadial ? Affine::scaling(1 / most) * fromImage
                                 : Affine::scaling(1 / (most - least)) *
                                       Affine::translation({-least, 0}) * fromImage;
    for (int i = 0; i < stopCount; ++i)
        shading.stops.push_back(
            {std::lerp(isRadial ? least / most : 0, 1, 1.0 * i / (stopCount - 1))});
    return shading;
}

/// Hooke and Jeeves's search: each value in turn, in ever smaller steps.
template <std::size_t N, class CostOf>
double minimise(std::array<double, N>& values, double step, int halvings, const CostOf& costOf) {
    constexpr int kMostRounds = 8;
    double least = costOf(values);
    for (; halvings > 0; --halvings, step /= 2) {
        for (int round = 0; round < kMostRounds; ++round) {
            const std::array<double, N> start = values;
            const auto take = [&](const std::array<double, N>& tried) {
                const double cost = costOf(tried);
                const bool isBetter = cost < least;
                if (isBetter)
                    std::tie(least, values) = std::pair(cost, tried);
                return isBetter;
            };
            for (std::size_t i = 0; i < N; ++i) {
                std::array<double, N> tried = values;
                tried[i] += step;
                if (!take(tried)) {
                    tried[i] -= 2 * step;
                    take(tried);
                }
            }
            if (values == start)
                break;
            std::array<double, N> onward;
            do
                std::ranges::transform(values, start, onward.begin(),
                                       [](double now, double before) { return 2 * now - before; });
            while (++round < kMostRounds && take(onward));
        }
    }
    return least;
}

/// While the geometry is sought: enough to follow any gradient roughly.
constexpr int kSearchStops = 10;

FittedShading bestLinear(std::span<const Spot> spots) {
    constexpr int kHeadings = 18;
    constexpr double kStep = std::numbers::pi / kHeadings;
    constexpr int kHalvings = 8;
    // In radians: a designer's level, upright or diagonal, if it is as good.
    constexpr double kRound = std::numbers::pi / 4;
    constexpr double kAsGood = 1.02;
    const auto shadingAt = [&](double angle) {
        return spanning(false, Affine::rotation(-angle), spots, kSearchStops);
    };
    const auto costOf = [&](std::array<double, 1> angle) {
        TracedGradient shading = shadingAt(angle[0]);
        return fitTints(shading, spots);
    };
    std::pair best{kInfinity, 0.0};
    for (int i = 0; i < kHeadings; ++i)
        best = std::min(best, {costOf({i * kStep}), i * kStep});
    std::array angle{best.second};
    const double error = minimise(angle, kStep / 2, kHalvings, costOf);
    const double round = kRound * std::round(angle[0] / kRound);
    return {shadingAt(costOf({round}) <= kAsGood * error ? round : angle[0]), error};
}

FittedShading bestRadial(std::span<const Spot> spots) {
    constexpr int kHalvings = 8;
    constexpr int kPlacesAcross = 5;
    constexpr double kAsGood = 1.05;
    Rect box;
    for (const Spot& spot : spots)
        box.include(spot.point);
    const double size = std::max(length(box.size()), 1.0) / 2;
    // The centre in shares of the size, the logarithm of a stretch, and a slant.
    using Geometry = std::array<double, 4>;
    const auto shadingAt = [&](const Geometry& g) {
        return spanning(true,
                        Affine{{std::exp(g[2]), 0}, {g[3], std::exp(-g[2])}, {}} *
                            Affine::translation(-box.centre() - size * Vec2{g[0], g[1]}),
                        spots, kSearchStops);
    };
    const auto costOf = [&](const Geometry& geometry) {
        TracedGradient shading = shadingAt(geometry);
        return fitTints(shading, spots);
    };
    std::pair best{kInfinity, std::array<double, 2>{}};
    for (int i = 0; i < kPlacesAcross * kPlacesAcross; ++i) {
        const auto [row, column] = std::div(i, kPlacesAcross);
        const std::array centre{(2.0 * column / (kPlacesAcross - 1) - 1),
                                (2.0 * row / (kPlacesAcross - 1) - 1)};
        best = std::min(best, {costOf({centre[0], centre[1]}), centre});
    }
    std::array<double, 2>& centre = best.second;
    const double roundError = minimise(
        centre, 0.25, kHalvings, [&](std::array<double, 2> c) { return costOf({c[0], c[1]}); });
    Geometry geometry{centre[0], centre[1]};
    const double error = minimise(geometry, 0.25, kHalvings, costOf);
    return roundError <= kAsGood * error
               ? FittedShading{shadingAt({centre[0], centre[1]}), roundError}
               : FittedShading{shadingAt(geometry), error};
}

/// Adds stops one by one, each where it helps most, until the error is `enough`.
double placeStops(TracedGradient& shading, std::span<const Spot> spots, double enough) {
    constexpr std::size_t kMostStops = 8;
    constexpr int kPlaces = 12;
    constexpr int kHalvings = 5;
    constexpr double kLeastGap = 0.01;
    constexpr double kLeastGain = 0.93;
    shading.stops = {shading.stops.front(), shading.stops.back()};
    double error = fitTints(shading, spots);
    while (error > enough && shading.stops.size() < kMostStops) {
        FittedShading best{shading, kInfinity};
        for (int i = 0; i < kPlaces; ++i) {
            TracedGradient tried = shading;
            const double offset = std::lerp(shading.stops.front().offset, 1, (i + 0.37) / kPlaces);
            tried.stops.insert(
                std::ranges::upper_bound(tried.stops, offset, {}, &TracedGradient::Stop::offset),
                {offset});
            if (const double cost = fitTints(tried, spots); cost < best.error)
                best = {std::move(tried), cost};
        }
        std::vector<TracedGradient::Stop>& stops = best.shading.stops;
        for (std::size_t i = 1; i + 1 < stops.size(); ++i) {
            std::array offset{stops[i].offset};
            minimise(offset, 0.5 / kPlaces, kHalvings, [&](std::array<double, 1> tried) {
                stops[i].offset = tried[0];
                return std::min(tried[0] - stops[i - 1].offset, stops[i + 1].offset - tried[0]) <
                               kLeastGap
                           ? kInfinity
                           : fitTints(best.shading, spots);
            });
            stops[i].offset = offset[0];
        }
        best.error = fitTints(best.shading, spots);
        // Two stops may help where one does not, as in a gradient that is padded at both ends.
        if (best.error > kLeastGain * error && error < 2 * enough)
            break;
        shading = std::move(best.shading);
        error = best.error;
    }
    return error;
}

/// An end that only repeats its neighbour goes, since a gradient is padded anyway. Another is drawn
/// out over the edge of the area, where there were no spots.
void finishEnds(TracedGradient& shading, double noise) {
    // In pixels.
    constexpr double kFringe = 3;
    std::vector<TracedGradient::Stop>& stops = shading.stops;
    const double fringe = kFringe * shading.fromImage.meanScale();
    for (const int way : {1, -1}) {
        TracedGradient::Stop& end = stops.back();
        const TracedGradient::Stop inner = stops[stops.size() - 2];
        if (stops.size() > 2 && distance(end.tint, inner.tint) < 2 * noise) {
            stops.pop_back();
        } else {
            const double farthest =
                shading.isRadial && way < 0 ? std::min(fringe, end.offset) : fringe;
            const double beyond = std::min(farthest / std::abs(end.offset - inner.offset), 0.25);
            end = {std::lerp(end.offset, inner.offset, -beyond),
                   end.tint + beyond * (end.tint - inner.tint)};
        }
        std::ranges::reverse(stops);
    }
    const double first = shading.isRadial ? 0 : stops.front().offset;
    const double span = stops.back().offset - first;
    shading.fromImage =
        Affine::scaling(1 / span) * Affine::translation({-first, 0}) * shading.fromImage;
    for (TracedGradient::Stop& stop : stops)
        stop = {(stop.offset - first) / span, Tint::of(stop.tint.toPixel())};
}

} // namespace

FittedShading fitShading(const Bitmap& image, std::span<const Pixel> pixels, double noise) {
    constexpr std::size_t kSearchSpots = 250;
    // A radial gradient has three more measures, and far from its centre passes for a linear one.
    constexpr double kPriceOfRadial = 1.25;
    std::vector<Spot> spots;
    std::vector<Spot> few;
    for (const Pixel at : pixels) {
        spots.push_back({centreOf(at), Tint::of(image[at])});
        if ((spots.size() - 1) % (pixels.size() / kSearchSpots + 1) == 0)
            few.push_back(spots.back());
    }
    FittedShading best = bestLinear(few);
    if (best.error > noise) {
        if (FittedShading radial = bestRadial(few); kPriceOfRadial * radial.error < best.error)
            best = std::move(radial);
    }
    TracedGradient shading = spanning(best.shading.isRadial, best.shading.fromImage, spots, 2);
    const double error = placeStops(shading, spots, noise);
    finishEnds(shading, noise);
    return {std::move(shading), error};
}

double errorOf(const TracedGradient& shading, const Bitmap& image, std::span<const Pixel> pixels) {
    double squares = 0;
    for (const Pixel at : pixels)
        squares += std::pow(distance(shading.at(centreOf(at)), Tint::of(image[at])), 2);
    return std::sqrt(squares / std::ssize(pixels));
}

} // namespace tawami::trace_detail
