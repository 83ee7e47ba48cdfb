#include "core/edit/detail/merge.h"

#include "core/geometry/bounds.h"
#include "core/geometry/closest_point.h"
#include "core/geometry/conic.h"

namespace tawami::edit_detail {

namespace {

std::vector<Vec2> samplesAlong(const Contour& chain) {
    constexpr int kPerSegment = 16;
    std::vector<Vec2> samples;
    for (const Segment& segment : chain.segments) {
        for (int i = 0; i < kPerSegment; ++i)
            samples.push_back(pointAt(segment.curve, (i + 0.5) / kPerSegment));
    }
    return samples;
}

/// The root mean square of the distances both ways, so that neither a short cut nor a loop pays.
double mismatch(const Bezier& curve, const Path& chain, std::span<const Vec2> samples) {
    constexpr int kReturnSamples = 8;
    double sum = 0;
    for (const Vec2 sample : samples)
        sum += std::pow(closestPoint(curve, sample).distance, 2) / std::ssize(samples);
    for (int i = 0; i < kReturnSamples; ++i) {
        if (const auto nearest =
                closestPointWithin(chain, pointAt(curve, (i + 0.5) / kReturnSamples)))
            sum += std::pow(nearest->distance, 2) / kReturnSamples;
    }
    return std::sqrt(sum);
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

/// A pattern search of the two handle lengths for a local minimum of `error`.
template <class Error>
Bezier closestCubic(const Bezier& first, const Bezier& last, double size, const Error& error) {
    // These are shares of the size. A handle of no length would lose its tangent.
    constexpr double kShortestHandle = 0.01;
    constexpr double kFirstStep = 0.25;
    constexpr double kFinestStep = 1e-4;
    const auto cubic = [&](Vec2 reach) {
        return Bezier{first.start(), first.start() + reach.x * startTangent(first),
                      last.end() - reach.y * endTangent(last), last.end()};
    };
    constexpr std::array<Vec2, 8> kSteps{
        {{1, 1}, {-1, -1}, {1, -1}, {-1, 1}, {1, 0}, {-1, 0}, {0, 1}, {0, -1}}};
    constexpr int kMaxRounds = 80;
    const double shortest = kShortestHandle * size;
    Vec2 best{size / 3, size / 3};
    double least = error(cubic(best));
    double step = kFirstStep * size;
    for (int round = 0; round < kMaxRounds && step > kFinestStep * size; ++round) {
        const Vec2 before = best;
        for (const Vec2 direction : kSteps) {
            const Vec2 trial = best + step * direction;
            if (std::min(trial.x, trial.y) < shortest)
                continue;
            if (const double value = error(cubic(trial)); value < least) {
                least = value;
                best = trial;
            }
        }
        step *= best == before ? 0.5 : 1;
    }
    return cubic(best);
}

} // namespace

Bezier mergedCurve(const Contour& chain) {
    // As a share of the size.
    constexpr double kRoundingError = 1e-7;
    const Bezier& first = chain.segments.front().curve;
    const Bezier& last = chain.segments.back().curve;
    if (chain.segments.size() == 1)
        return first;
    if (std::ranges::all_of(chain.segments, [](const Segment& s) { return s.curve.degree() == 1; }))
        return {first.start(), last.end()};

    const Path path{{chain}};
    const std::vector<Vec2> samples = samplesAlong(chain);
    const auto error = [&](const Bezier& curve) { return mismatch(curve, path, samples); };
    const double size = length(bounds(chain).size());
    for (const std::optional<Bezier>& exact :
         {unsplit(chain), conicThrough(first.start(), startTangent(first), first.end(), last.end(),
                                       endTangent(last))}) {
        if (exact && error(*exact) <= kRoundingError * size)
            return *exact;
    }
    return closestCubic(first, last, size, error);
}

} // namespace tawami::edit_detail
