#include "core/edit/detail/merge.h"

#include "core/geometry/bounds.h"
#include "core/geometry/closest_point.h"
#include "core/geometry/conic.h"
#include "core/geometry/epsilon.h"
#include "core/geometry/handle_lengths.h"

namespace tawami::edit_detail {

namespace {

std::vector<Vec2> samplesAlong(const Contour& chain) {
    constexpr int kPerSegment = 8;
    std::vector<Vec2> samples;
    for (const Segment& segment : chain.segments) {
        for (int i = 0; i < kPerSegment; ++i)
            samples.push_back(pointAt(segment.curve, (i + 0.5) / kPerSegment));
    }
    return samples;
}

/// Both ways, so that neither a short cut nor a loop passes.
bool coincides(const Bezier& curve, const Contour& chain, std::span<const Vec2> samples,
               double reach) {
    return std::ranges::all_of(
               samples,
               [&](Vec2 sample) { return closestPointWithin(curve, sample, reach).has_value(); }) &&
           std::ranges::all_of(
               std::array{0.1, 0.3, 0.5, 0.7, 0.9}, [&, path = Path{{chain}}](double u) {
                   return closestPointWithin(path, pointAt(curve, u), reach).has_value();
               });
}

/// Undoes a split: the first piece, extended as far as the speeds at the joins suggest.
std::optional<Bezier> unsplit(const Contour& chain) {
    double extent = 1;
    double span = 1;
    for (std::size_t i = 1; i < chain.segments.size(); ++i) {
        span *= length(derivativeAt(chain.segments[i].curve, 0)) /
                length(derivativeAt(chain.segments[i - 1].curve, 1));
        extent += span;
    }
    if (!std::isfinite(extent))
        return std::nullopt;
    Bezier curve = portion(chain.segments.front().curve, 0, extent);
    curve.setEnd(chain.segments.back().curve.end());
    return isBounded(curve) ? std::optional(curve) : std::nullopt;
}

/// A cubic with the chain's end tangents, and a foot on it for each sample.
class HandleFit {
public:
    HandleFit(const Contour& chain, std::span<const Vec2> samples, double size)
        : m_start(chain.node(0)), m_end(chain.segments.back().curve.end()),
          m_leaving(startTangent(chain.segments.front().curve)),
          m_arriving(endTangent(chain.segments.back().curve)), m_samples(samples), m_size(size) {}

    /// Levenberg–Marquardt on the two handle lengths, from those that suit the samples' spacing.
    [[nodiscard]] Bezier best() const {
        constexpr int kMostSteps = 30;
        // Of the size.
        constexpr double kFinestStep = 1e-4;
        Trial fit{{m_size / 3, m_size / 3}, std::vector<double>(m_samples.size())};
        double way = 0;
        for (std::size_t i = 0; i < m_samples.size(); ++i)
            fit.feet[i] = way += distance(m_samples[i], i == 0 ? m_start : m_samples[i - 1]);
        for (double& foot : fit.feet)
            foot /= way + distance(m_samples.back(), m_end);
        // With so much weight along the curve, the feet keep their places.
        fit = settled({clamped(fit.reach + stepFrom(fit, 1)), fit.feet});
        double sliding = 1e-2;
        for (int step = 0; step < kMostSteps && sliding < 1e3; ++step) {
            Trial tried = settled({clamped(fit.reach + stepFrom(fit, sliding)), fit.feet});
            const double move = distance(tried.reach, fit.reach);
            sliding *= tried.error < fit.error ? 0.1 : 10;
            if (tried.error < fit.error)
                fit = std::move(tried);
            if (move < kFinestStep * m_size && sliding < 1e-3)
                break;
        }
        return {m_start, m_start + fit.reach.x * m_leaving, m_end - fit.reach.y * m_arriving,
                m_end};
    }

private:
    struct Trial {
        Vec2 reach;
        std::vector<double> feet;
        double error = 0;
    };

    /// From the sample to the curve, and the curve's velocity there.
    [[nodiscard]] std::pair<Vec2, Vec2> missAt(Vec2 reach, double u, Vec2 sample) const {
        const Vec2 a = reach.x * m_leaving;
        const Vec2 c = reach.y * m_arriving;
        const Vec2 b = m_end - m_start - a - c;
        const double v = 1 - u;
        return {m_start - sample + (1 - v * v * v) * a + u * u * (3 - 2 * u) * b + u * u * u * c,
                3 * (v * v * a + 2 * u * v * b + u * u * c)};
    }

    /// A handle of no length would lose its tangent, and a very long one make a loop.
    [[nodiscard]] Vec2 clamped(Vec2 reach) const {
        constexpr double kShortest = 0.01;
        constexpr double kLongest = 2;
        return {std::clamp(reach.x, kShortest * m_size, kLongest * m_size),
                std::clamp(reach.y, kShortest * m_size, kLongest * m_size)};
    }

    [[nodiscard]] Trial settled(Trial trial) const {
        constexpr int kSteps = 2;
        constexpr double kFarthest = 0.1;
        for (std::size_t i = 0; i < m_samples.size(); ++i) {
            double& u = trial.feet[i];
            for (int step = 0; step < kSteps; ++step) {
                const auto [miss, velocity] = missAt(trial.reach, u, m_samples[i]);
                const double slide =
                    dot(miss, velocity) / std::max(squaredLength(velocity), kDistanceEpsilon);
                u = std::clamp(u - std::clamp(slide, -kFarthest, kFarthest), 0.0, 1.0);
            }
            trial.error += squaredLength(missAt(trial.reach, u, m_samples[i]).first);
        }
        return trial;
    }

    [[nodiscard]] Vec2 stepFrom(const Trial& trial, double sliding) const {
        HandleLengths change(m_leaving, m_arriving);
        for (std::size_t i = 0; i < m_samples.size(); ++i) {
            const auto [miss, velocity] = missAt(trial.reach, trial.feet[i], m_samples[i]);
            change.add(trial.feet[i], -miss, normalized(velocity), sliding);
        }
        return change.solved(0, kDistanceEpsilon);
    }

    Vec2 m_start;
    Vec2 m_end;
    Vec2 m_leaving;
    Vec2 m_arriving;
    std::span<const Vec2> m_samples;
    double m_size;
};

} // namespace

Bezier mergedCurve(const Contour& chain) {
    // As a share of the size.
    constexpr double kRoundingError = 3e-7;
    const Bezier& first = chain.segments.front().curve;
    const Bezier& last = chain.segments.back().curve;
    if (chain.segments.size() == 1)
        return first;
    if (std::ranges::all_of(chain.segments, [](const Segment& s) { return s.curve.degree() == 1; }))
        return {first.start(), last.end()};

    const std::vector<Vec2> samples = samplesAlong(chain);
    const double size = length(bounds(chain).size());
    for (const std::optional<Bezier>& exact :
         {unsplit(chain), conicThrough(first.start(), startTangent(first), first.end(), last.end(),
                                       endTangent(last))}) {
        if (exact && coincides(*exact, chain, samples, kRoundingError * size))
            return *exact;
    }
    return HandleFit(chain, samples, size).best();
}

} // namespace tawami::edit_detail
