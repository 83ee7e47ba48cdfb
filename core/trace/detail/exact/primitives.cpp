#include "core/trace/detail/exact/primitives.h"

#include "core/geometry/primitives.h"

#include <Eigen/Cholesky>
#include <Eigen/Core>

#include <complex>
#include <numbers>

namespace tawami::trace_detail {

namespace {

/// Negative inside. For an ellipse it is exact only near the outline.
double distanceFrom(const Primitive& shape, Vec2 axis, Vec2 point) {
    const Vec2 own{std::abs(dot(point - shape.centre, axis)),
                   std::abs(cross(axis, point - shape.centre))};
    const Vec2 half = shape.size / 2;
    if (shape.isEllipse) {
        const double level = length({own.x / half.x, own.y / half.y});
        return level * (level - 1) /
               std::max(length({own.x / (half.x * half.x), own.y / (half.y * half.y)}), 1e-9);
    }
    const double radius =
        std::clamp(shape.cornerRadius, 0.0, std::max(std::min(half.x, half.y), 0.0));
    const Vec2 beyond = own - half + Vec2{radius, radius};
    return length({std::max(beyond.x, 0.0), std::max(beyond.y, 0.0)}) +
           std::min(std::max(beyond.x, beyond.y), 0.0) - radius;
}

/// A kind of primitive, by what is free in it besides its centre and its width.
struct Family {
    bool isEllipse = false;
    bool hasOwnHeight = false;
    bool turns = false;
    bool isRounded = false;

    [[nodiscard]] int freedom() const {
        return 3 + int{hasOwnHeight} + int{turns} + int{isRounded};
    }

    [[nodiscard]] Primitive moved(Primitive shape, const Eigen::VectorXd& by) const {
        int next = 3;
        shape.centre += Vec2{by[0], by[1]};
        shape.size += Vec2{by[2], hasOwnHeight ? by[next++] : by[2]};
        shape.angle += turns ? by[next++] / length(shape.size) : 0;
        shape.cornerRadius += isRounded ? by[next] : 0;
        return shape;
    }
};

constexpr std::array<Family, 11> kFamilies{{{true},
                                            {false},
                                            {false, true},
                                            {false, false, false, true},
                                            {false, true, false, true},
                                            {true, true},
                                            {false, false, true},
                                            {false, true, true},
                                            {false, false, true, true},
                                            {false, true, true, true},
                                            {true, true, true}}};

Primitive firstGuess(const Family& family, std::span<const Sample> samples) {
    const auto [area, centre] = areaAndCentreOf(samples);
    // A rectangle's sides agree four times round, and an ellipse's points twice.
    std::complex<double> sum;
    for (Vec2 last = samples.back().point; const Sample& sample : samples) {
        const Vec2 arm = family.isEllipse ? sample.point - centre : sample.point - last;
        const std::complex<double> twice = std::complex(arm.x, arm.y) * std::complex(arm.x, arm.y);
        sum += family.isEllipse ? twice
                                : twice * twice / std::max(length(arm) * squaredLength(arm), 1e-9);
        last = sample.point;
    }
    const double angle = family.turns ? std::arg(sum) / (family.isEllipse ? 2 : 4) : 0;
    const Affine toOwn = Affine::rotation(-angle);
    Rect box;
    for (const Sample& sample : samples)
        box.include(toOwn.map(sample.point));
    const double side = (box.width() + box.height()) / 2;
    const double missing = std::max(box.width() * box.height() - std::abs(area), 1.0);
    return {family.isEllipse, centre, family.hasOwnHeight ? box.size() : Vec2{side, side}, angle,
            family.isRounded ? std::min(std::sqrt(missing / (4 - std::numbers::pi)),
                                        0.49 * std::min(box.width(), box.height()))
                             : 0};
}

Deviation deviationFrom(const Primitive& shape, std::span<const Sample> samples) {
    return deviationOf(samples, [&, axis = unitVector(shape.angle)](Vec2 point) {
        return distanceFrom(shape, axis, point);
    });
}

/// Whether it has a bay that no noise explains, and so is no primitive.
bool isPlainlyConcave(const Figure& figure) {
    constexpr std::size_t kProbes = 24;
    constexpr double kInTolerances = 5;
    const EdgeLoop probes = someOf(figure.samples, kProbes);
    const double way = std::copysign(1, areaAndCentreOf(figure.samples).first);
    for (std::size_t i = 0; i < probes.size(); ++i) {
        const Sample& before = probes[(i + probes.size() - 1) % probes.size()];
        const Sample& after = probes[(i + 1) % probes.size()];
        if (way * cross(normalized(after.point - before.point), probes[i].point - before.point) >
            kInTolerances * figure.tolerance *
                std::max({before.slack, probes[i].slack, after.slack}))
            return true;
    }
    return false;
}

/// By Gauss and Newton.
Primitive fitted(const Family& family, Primitive shape, std::span<const Sample> samples) {
    constexpr int kSteps = 5;
    constexpr double kNudge = 1e-4;
    // Keeps a measure that no sample tells where it is.
    constexpr double kDamping = 1e-3;
    const auto residualsOf = [&](const Primitive& tried) {
        Eigen::VectorXd residuals(samples.size());
        const Vec2 axis = unitVector(tried.angle);
        for (Eigen::Index i = 0; i < residuals.size(); ++i)
            residuals[i] =
                std::sqrt(samples[i].weight) * distanceFrom(tried, axis, samples[i].point);
        return residuals;
    };
    const int count = family.freedom();
    for (int step = 0; step < kSteps; ++step) {
        const Eigen::VectorXd residuals = residualsOf(shape);
        Eigen::MatrixXd slopes(samples.size(), count);
        for (int k = 0; k < count; ++k)
            slopes.col(k) =
                (residualsOf(family.moved(shape, kNudge * Eigen::VectorXd::Unit(count, k))) -
                 residuals) /
                kNudge;
        const Eigen::MatrixXd normal = slopes.transpose().lazyProduct(slopes) +
                                       kDamping * Eigen::MatrixXd::Identity(count, count);
        shape = family.moved(shape, -normal.llt().solve(slopes.transpose().lazyProduct(residuals)));
    }
    return shape;
}

} // namespace

std::optional<Primitive> primitiveFor(const Figure& figure) {
    constexpr std::size_t kSamples = 160;
    constexpr std::size_t kQuarters = 4;
    // Of its size and in pixels: a first guess that is farther off is of another shape.
    constexpr double kHopelessShare = 0.015;
    constexpr double kHopelessPixels = 0.4;
    // One more measure must lower the error by this factor, and by this many pixels.
    constexpr double kPriceOfFreedom = 1.12;
    constexpr double kExactEnough = 0.02;
    // In pixels, and in tolerances. Blur alone rounds a corner by as much.
    constexpr double kLeastRadius = 0.9;
    constexpr double kLeastRadiusInTolerances = 3.5;
    // A corner radius, as a share of the longer side. With less left straight, it is a full oval.
    constexpr double kRoundestBox = 0.38;
    if (isPlainlyConcave(figure))
        return std::nullopt;
    const EdgeLoop some = someOf(figure.samples, kSamples);
    std::optional<Deviation> free;
    std::optional<Primitive> best;
    double least = kInfinity;
    for (const Family& family : kFamilies) {
        Primitive shape = firstGuess(family, figure.samples);
        const double shorter = std::min(shape.size.x, shape.size.y);
        if (shorter < 1 ||
            !(deviationFrom(shape, some).rms < kHopelessShare * shorter + kHopelessPixels))
            continue;
        shape = fitted(family, shape, some);
        if (!shape.isEllipse &&
            shape.cornerRadius > kRoundestBox * std::max(shape.size.x, shape.size.y))
            continue;
        if (!free)
            free = deviationFrom(figure.contour, figure.samples);
        const Deviation deviation = deviationFrom(shape, figure.samples);
        const double cost =
            (deviation.rms + kExactEnough) * std::pow(kPriceOfFreedom, family.freedom());
        if (cost < least && std::min(shape.size.x, shape.size.y) > 0 &&
            figure.accepts(deviation, *free, kQuarters)) {
            const double most = std::min(shape.size.x, shape.size.y) / 2;
            shape.cornerRadius =
                shape.cornerRadius < std::min(std::max(kLeastRadius,
                                                       kLeastRadiusInTolerances * figure.tolerance),
                                              most / 2)
                    ? 0
                : shape.cornerRadius > most - figure.tolerance ? most
                                                               : shape.cornerRadius;
            std::tie(best, least) = std::pair(shape, cost);
        }
    }
    return best;
}

Contour contourOf(const Primitive& primitive, bool isClockwise) {
    // How far the handles of a quarter circle reach towards its corner.
    constexpr double kQuarterHandle = 4 * (std::numbers::sqrt2 - 1) / 3;
    const Rect box{-0.5 * primitive.size, 0.5 * primitive.size};
    Contour contour = primitive.isEllipse
                          ? ellipse(box)
                          : rectangle(box, {primitive.cornerRadius, primitive.cornerRadius});
    for (Segment& segment : contour.segments) {
        if (const Bezier arc = segment.curve; arc.degree() == 2)
            segment.curve = {arc.start(), lerp(arc.start(), arc.point(1), kQuarterHandle),
                             lerp(arc.end(), arc.point(1), kQuarterHandle), arc.end()};
    }
    return transformed(Path{{isClockwise ? contour : reversed(contour)}},
                       Affine::translation(primitive.centre) * Affine::rotation(primitive.angle))
        .contours[0];
}

} // namespace tawami::trace_detail
