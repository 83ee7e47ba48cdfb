#include "core/edit/detail/falloff.h"
#include "core/edit/nodes.h"
#include "core/edit/pull.h"
#include "core/numeric/least_squares.h"

#include <map>

namespace tawami {

namespace {

/// The falloff as a function of a spline's parameter, which adding knots does not change.
class SplineFalloff {
public:
    SplineFalloff(const BSpline& spline, const edit_detail::Falloff& falloff) : m_falloff(falloff) {
        std::vector<double> breaks(spline.knots.begin() + spline.degree,
                                   spline.knots.begin() + std::ssize(spline.points) + 1);
        breaks.erase(std::ranges::unique(breaks).begin(), breaks.end());
        for (const edit_detail::ReachedSegment& segment : falloff.segments())
            m_spans[breaks[segment.index + 1]] = {breaks[segment.index], segment};
    }

    [[nodiscard]] double shareAt(double parameter) const {
        const auto span = m_spans.lower_bound(parameter);
        if (span == m_spans.end() || parameter < span->second.first)
            return 0;
        const auto& [start, segment] = span->second;
        const double u = (parameter - start) / (span->first - start);
        return m_falloff.shareAt(m_falloff.isShort(segment) ? std::lerp(segment.from, segment.to, u)
                                                            : m_falloff.positionAt(segment, u));
    }

private:
    const edit_detail::Falloff& m_falloff;
    /// By the parameter at which each ends: where it starts, and its segment.
    std::map<double, std::pair<double, edit_detail::ReachedSegment>> m_spans;
};

struct ShareSample {
    std::size_t span = 0;
    SplineBasis basis;
    double share = 0;
};

struct ShareFit {
    /// For each distinct control point, in x.
    std::vector<Vec2> shares;
    /// Where a knot would help most; nothing if none is needed.
    std::optional<double> knot;
};

double blended(const std::vector<Vec2>& shares, const SplineBasis& basis, int degree) {
    double sum = 0;
    for (int i = 0; i <= degree; ++i)
        sum += basis.values[i] * shares[(basis.firstPoint + i) % shares.size()].x;
    return sum;
}

std::optional<double> mostUsefulKnot(const BSpline& spline, std::span<const ShareSample> samples,
                                     const std::vector<Vec2>& shares) {
    // Short of the tolerance, since the fit is scaled afterwards to land on the pointer.
    constexpr double kTolerance = 0.6 * edit_detail::kShareTolerance;
    std::optional<double> knot;
    double worst = 0;
    for (const ShareSample& sample : samples) {
        const double error = std::abs(blended(shares, sample.basis, spline.degree) - sample.share);
        const double width = spline.knots[sample.span + 1] - spline.knots[sample.span];
        if (error > kTolerance && error * width > worst) {
            worst = error * width;
            knot = spline.knots[sample.span] + width / 2;
        }
    }
    return knot;
}

/// Least squares, with the points that shape a pin or a span beyond the reach held still.
ShareFit fitShares(const BSpline& spline, const SplineFalloff& falloff, double peak,
                   std::span<const double> pins) {
    const std::size_t count = spline.distinctPointCount();
    const std::size_t order = spline.degree + 1;
    std::vector<bool> isHeld(count);
    std::vector<ShareSample> samples;
    for (std::size_t span = spline.degree; span < spline.points.size(); ++span) {
        const double from = spline.knots[span];
        const double to = spline.knots[span + 1];
        const bool hasPeak = from <= peak && peak <= to;
        if (from == to)
            continue;
        if (!hasPeak && falloff.shareAt(from) + falloff.shareAt(to) == 0) {
            for (std::size_t i = 0; i < order; ++i)
                isHeld[(span - i) % count] = true;
            continue;
        }
        if (hasPeak)
            samples.push_back({span, basisAt(spline, peak), 1});
        const std::size_t steps = 2 * order;
        for (std::size_t i = 0; i <= steps; ++i) {
            const double parameter = std::lerp(from, to, static_cast<double>(i) / steps);
            samples.push_back({span, basisAt(spline, parameter), falloff.shareAt(parameter)});
        }
    }
    for (const double pin : pins) {
        const SplineBasis basis = basisAt(spline, pin);
        for (std::size_t i = 0; i < order; ++i) {
            if (basis.values[i] != 0)
                isHeld[(basis.firstPoint + i) % count] = true;
        }
    }

    BandedLeastSquares system(count, order);
    for (ShareSample& sample : samples) {
        for (std::size_t i = 0; i < order; ++i) {
            if (isHeld[(sample.basis.firstPoint + i) % count])
                sample.basis.values[i] = 0;
        }
        system.add(sample.basis.firstPoint, std::span(sample.basis.values).first(order),
                   {sample.share, 0});
    }
    // A faint pull towards zero settles the points that no sample sees.
    constexpr double kFaint = 1e-9;
    for (std::size_t point = 0; point < count; ++point)
        system.add(point, std::array{1.0}, {}, isHeld[point] ? 1 : kFaint);
    ShareFit fit{system.solve().value_or(std::vector<Vec2>(count))};
    fit.knot = mostUsefulKnot(spline, samples, fit.shares);
    return fit;
}

} // namespace

SplinePath pulled(SplinePath splines, const PathLocation& grab, Vec2 target,
                  const DragOptions& options, std::span<const PathLocation> pins) {
    // Enough to close in on a reach of a thousandth of a span, from both sides.
    constexpr int kMostKnots = 48;
    BSpline spline = splines.contours[grab.contour];
    const Path outline = toPath(splines);
    const edit_detail::Falloff falloff(outline, grab, options.reach, pins);
    const double peak = parameterAt(spline, grab.segment, grab.u);
    if (target == pointAt(outline, grab) || !(falloff.shorterReach() > edit_detail::kLeastReach))
        return splines;
    std::vector<double> pinned;
    for (const PathLocation& pin : pins) {
        if (pin.contour == grab.contour)
            pinned.push_back(parameterAt(spline, pin.segment, pin.u));
    }

    const SplineFalloff wanted(spline, falloff);
    ShareFit fit = fitShares(spline, wanted, peak, pinned);
    for (int added = 0; fit.knot && added < kMostKnots; ++added) {
        spline = withKnot(spline, *fit.knot);
        fit = fitShares(spline, wanted, peak, pinned);
    }
    const double peakShare = blended(fit.shares, basisAt(spline, peak), spline.degree);
    // Pins on both sides can leave the grabbed point next to no freedom.
    constexpr double kLeastPeakShare = 0.5;
    if (peakShare < kLeastPeakShare)
        return splines;
    const Vec2 move = (target - pointAt(spline, peak)) / peakShare;
    for (std::size_t point = 0; point < fit.shares.size(); ++point)
        spline.setPoint(point, spline.points[point] + fit.shares[point].x * move);
    splines.contours[grab.contour] = std::move(spline);
    return splines;
}

} // namespace tawami
