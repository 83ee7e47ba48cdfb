#include "core/operations/morph/glazes.h"

#include "core/geometry/epsilon.h"
#include "core/geometry/vec3.h"

namespace tawami {

namespace {

using Glaze = Glazier::Glaze;

/// A place in the shape.
struct Swatch {
    Vec2 point;
    Vec3 colour;
};

Vec3 levelsOf(Colour colour) {
    return {1.0 * colour.red, 1.0 * colour.green, 1.0 * colour.blue};
}

/// Some in each circle, so that a small one counts, out to where its own outline may lie.
std::vector<Swatch> swatchesOf(const Metacircles& shape, Colour plain) {
    constexpr int kSwatches = 600;
    constexpr int kFewestEach = 24;
    constexpr double kGoldenAngle = 2.399963229728653;
    constexpr double kReach = 0.8;
    const int each = std::max(kFewestEach, kSwatches / static_cast<int>(shape.circles.size() + 1));
    std::vector<Swatch> swatches;
    for (const Metacircle& own : shape.circles) {
        for (int i = 0; i < each && own.density > 0; ++i) {
            const Vec2 point = own.centre + kReach * own.radius * std::sqrt((i + 0.5) / each) *
                                                unitVector(kGoldenAngle * i);
            if (fieldAt(shape, point) < shape.threshold)
                continue;
            Vec3 sum;
            double total = 0;
            for (const Metacircle& circle : shape.circles) {
                const double field = circle.radius > 0 ? std::max(fieldAt(circle, point), 0.0) : 0;
                sum = sum + field * levelsOf(circle.colour.value_or(plain));
                total += field;
            }
            swatches.push_back({point, 1 / total * sum});
        }
    }
    return swatches;
}

double opacityAt(const Glaze& glaze, Vec2 place) {
    return glaze.opacity *
           std::clamp((1 - distance(place, glaze.centre) / glaze.radius) / (1 - glaze.core), 0.0,
                      1.0);
}

/// The opacity that one place asks of a glaze, and how much that matters.
struct Wish {
    Vec2 place;
    double opacity = 0;
    double weight = 0;
};

/// A compass search, which is held loosely to where it starts.
Glaze fitted(const Glaze& start, std::span<const Wish> wishes) {
    // Against a squared error of 1 level at each place.
    constexpr double kInertia = 40;
    constexpr std::array kStrides{0.4, 0.16, 0.08, 0.03};
    constexpr double kLeastRadius = 0.2;
    constexpr double kWidestCore = 0.95;
    constexpr double kMostRadius = 2.5;
    const auto costOf = [&](const Glaze& glaze) {
        double cost = 0;
        for (const Wish& wish : wishes)
            cost += wish.weight * std::pow(opacityAt(glaze, wish.place) - wish.opacity, 2);
        return cost + kInertia * std::ssize(wishes) *
                          (squaredLength(glaze.centre - start.centre) +
                           std::pow(glaze.radius - start.radius, 2) +
                           std::pow(glaze.core - start.core, 2) +
                           std::pow(glaze.opacity - start.opacity, 2));
    };
    Glaze best = start;
    double least = costOf(best);
    const auto tryChange = [&](const std::array<double, 5>& way, double stride) {
        const Glaze tried{best.centre + stride * Vec2{way[0], way[1]},
                          std::clamp(best.radius + stride * way[2], kLeastRadius, kMostRadius),
                          std::clamp(best.core + stride * way[3], 0.0, kWidestCore),
                          std::clamp(best.opacity + stride * way[4], 0.0, 1.0)};
        if (const double cost = costOf(tried); cost < least)
            std::tie(best, least) = std::pair(tried, cost);
    };
    // The last four move the centre and keep one side of the rim where it is.
    constexpr std::array<std::array<double, 5>, 9> kWays{{{1},
                                                          {0, 1},
                                                          {0, 0, 1},
                                                          {0, 0, 0, 1},
                                                          {0, 0, 0, 0, 1},
                                                          {1, 0, 1},
                                                          {-1, 0, 1},
                                                          {0, 1, 1},
                                                          {0, -1, 1}}};
    for (const double stride : kStrides) {
        for (const auto& way : kWays) {
            tryChange(way, stride);
            tryChange(way, -stride);
        }
    }
    return best;
}

} // namespace

Coats Glazier::glaze(const Metacircles& shape, Colour plain) {
    // The first frame has no fit to start from.
    const int rounds = m_glazes.empty() ? 8 : 2;
    std::vector<Metacircle> circles = shape.circles;
    std::erase_if(circles, [](const Metacircle& circle) { return std::signbit(circle.density); });
    if (circles.empty())
        return {plain};
    for (Metacircle& circle : circles) {
        circle.colour = circle.colour.value_or(plain);
        circle.radius = std::max(circle.radius, kDistanceEpsilon);
    }
    m_glazes.resize(circles.size());
    const std::vector<Swatch> swatches = swatchesOf(shape, plain);
    const auto colourOf = [&](std::size_t i) { return circles[i].colour.value_or(plain); };
    const auto placeIn = [&](std::size_t i, Vec2 point) {
        return (point - circles[i].centre) / circles[i].radius;
    };
    // What the coats from `first` up to `last` make of a colour, and how much of that still shows.
    const auto coated = [&](Vec3 colour, std::size_t first, std::size_t last, Vec2 point) {
        double showing = 1;
        for (std::size_t i = first; i < last; ++i) {
            const double opacity = opacityAt(m_glazes[i], placeIn(i, point));
            colour = colour + opacity * (levelsOf(colourOf(i)) - colour);
            showing *= 1 - opacity;
        }
        return std::pair(colour, showing);
    };
    for (int round = 0; round < rounds; ++round) {
        for (std::size_t i = 1; i < circles.size(); ++i) {
            std::vector<Wish> wishes;
            wishes.reserve(swatches.size());
            for (const auto& [point, colour] : swatches) {
                const Vec3 below = coated(levelsOf(colourOf(0)), 1, i, point).first;
                const auto [bare, showing] = coated(below, i + 1, circles.size(), point);
                const Vec3 effect = showing * (levelsOf(colourOf(i)) - below);
                if (const double weight = dot(effect, effect); weight > 1)
                    wishes.push_back(
                        {placeIn(i, point), dot(colour - bare, effect) / weight, weight});
            }
            m_glazes[i] = fitted(m_glazes[i], wishes);
        }
    }
    Coats coats{colourOf(0)};
    for (std::size_t i = 1; i < circles.size(); ++i) {
        const auto& [centre, radius, core, opacity] = m_glazes[i];
        Colour inner = colourOf(i);
        inner.alpha = static_cast<std::uint8_t>(std::lround(opacity * inner.alpha));
        coats.emplace_back(Gradient{
            .kind = Gradient::Kind::Radial,
            .toDocument = Affine::translation(circles[i].centre + circles[i].radius * centre) *
                          Affine::scaling(radius * circles[i].radius),
            .stops = {{core, inner}, {1, {inner.red, inner.green, inner.blue, 0}}}});
    }
    return coats;
}

double errorOf(const Coats& coats, const Metacircles& shape, Colour plain) {
    const std::vector<Swatch> swatches = swatchesOf(shape, plain);
    double error = 0;
    for (const auto& [point, colour] : swatches) {
        Vec3 shown = levelsOf(std::get<Colour>(coats[0]));
        for (const Paint& coat : std::span(coats).subspan(1)) {
            const auto& gradient = std::get<Gradient>(coat);
            const auto& [core, inner] = gradient.stops[0];
            shown += opacityAt({gradient.toDocument.origin, gradient.toDocument.xAxis.x, core,
                                inner.alpha / 255.0},
                               point) *
                     (levelsOf(inner) - shown);
        }
        const Vec3 miss = shown - colour;
        error +=
            std::max({std::abs(miss.x), std::abs(miss.y), std::abs(miss.z)}) / std::ssize(swatches);
    }
    return error;
}

} // namespace tawami
