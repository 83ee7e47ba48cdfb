#include "core/fit/hermite_fit.h"

#include "core/fit/fit_track.h"
#include "core/fit/spline_points.h"
#include "core/numeric/statistics.h"

#include <map>
#include <utility>

namespace tawami {

namespace {

/// A C¹ piecewise cubic is a cubic B-spline with double knots, and a corner is a triple one.
class HermiteFitter {
public:
    HermiteFitter(const Track& track, const HermiteOptions& options)
        : m_track(track), m_options(options),
          m_end(track.isClosed() ? track.size() : track.size() - 1) {
        for (int i = 0; i < track.size(); ++i)
            m_samples.push_back({track.lengthBetween(0, i), track.point(i)});
        for (int i = 0; i < (track.isClosed() ? 3 : 2); ++i)
            m_multiplicity[i * m_end / (track.isClosed() ? 3 : 2)] = 2;
        if (options.keepsCorners)
            addCorners();
    }

    Contour run() && {
        // The AIC does not fall steadily, so the search goes some way past its least value: by
        // these knots, and by one more for every few that it had.
        constexpr std::size_t kPatience = 8;
        constexpr std::size_t kKnotsPerExtra = 4;
        BSpline best;
        double leastAic = kInfinity;
        std::size_t bestKnots = 0;
        while (true) {
            const BSpline spline = fit();
            std::vector<Interval> intervals = measure(spline);
            if (const double value = aic(intervals);
                value < leastAic || m_options.criterion == StopCriterion::Trend) {
                best = spline;
                leastAic = value;
                bestKnots = m_multiplicity.size();
            }
            if (m_multiplicity.size() > bestKnots + bestKnots / kKnotsPerExtra + kPatience ||
                !splitWorst(std::exchange(intervals, {})))
                return withoutKinks(best);
        }
    }

private:
    /// The samples from `first` up to `end`, with sums over their residuals in x and in y.
    struct Interval {
        int first = 0;
        int end = 0;
        Vec2 squares;
        Vec2 neighbourProducts;
    };

    /// A corner that hardly turns once it is fitted was none.
    [[nodiscard]] Contour withoutKinks(const BSpline& spline) {
        constexpr double kKinkAngle = radiansFromDegrees(17);
        const Contour contour = toContour(spline);
        std::erase_if(m_multiplicity, [&](const auto& knot) {
            return !std::ranges::binary_search(spline.knots, m_samples[knot.first].parameter);
        });
        std::size_t node = 0;
        for (auto& knot : m_multiplicity) {
            const auto before = contour.segmentBefore(node);
            if (before && node < contour.segments.size() &&
                std::abs(angleBetween(endTangent(contour.segments[*before].curve),
                                      startTangent(contour.segments[node].curve))) < kKinkAngle)
                knot.second = 2;
            ++node;
        }
        return toContour(fit());
    }

    void addCorners() {
        std::vector<double> wobbles;
        for (int i = 1; i + 1 < m_track.size(); ++i) {
            const Vec2 chord = m_track.point(i + 1) - m_track.point(i - 1);
            wobbles.push_back(
                std::abs(cross(normalized(chord), m_track.point(i) - m_track.point(i - 1))));
        }
        // Corners are sought by a fit that is well clear of the noise, and only clear ones count.
        constexpr double kInWobbles = 4;
        constexpr double kInResolutions = 3;
        constexpr double kFidelity = 0.05;
        constexpr double kClearCorner = radiansFromDegrees(50);
        // In samples. A nearer knot would leave an interval that nothing settles.
        constexpr int kClearance = 3;
        const double tolerance =
            std::max({kInWobbles * quantile(std::move(wobbles), 0.5),
                      kInResolutions * m_options.resolution, kDistanceEpsilon});
        for (const int corner : findCorners(m_track, {.tolerance = tolerance,
                                                      .fidelity = kFidelity,
                                                      .cornerAngle = kClearCorner,
                                                      .aim = FitAim::TrueShape})) {
            std::erase_if(m_multiplicity, [&](const auto& knot) {
                return knot.first > 0 && knot.second == 2 &&
                       std::abs(knot.first - corner) < kClearance;
            });
            m_multiplicity[corner] = 3;
        }
    }

    [[nodiscard]] BSpline fit() const {
        const double whole = m_track.lengthBetween(0, m_end);
        std::vector<double> knots;
        for (const auto& [index, count] : m_multiplicity)
            knots.insert(knots.end(), index == 0 && !m_track.isClosed() ? 4 : count,
                         m_samples[index].parameter);
        BSpline spline;
        if (m_track.isClosed()) {
            spline = BSpline::periodic(3, knots, whole, std::vector<Vec2>(knots.size()));
        } else {
            spline = {3, knots, std::vector<Vec2>(knots.size())};
            spline.knots.insert(spline.knots.end(), 4, whole);
        }
        return withFittedPoints(spline, m_samples).value_or(spline);
    }

    [[nodiscard]] std::vector<Interval> measure(const BSpline& spline) const {
        std::vector<Interval> intervals;
        Vec2 previous;
        for (int i = 0; i < m_track.size(); ++i) {
            if (m_multiplicity.contains(i)) {
                intervals.push_back({i});
                previous = {};
            }
            const Vec2 r = pointAt(spline, m_samples[i].parameter) - m_samples[i].point;
            intervals.back().end = i + 1;
            intervals.back().squares += {r.x * r.x, r.y * r.y};
            intervals.back().neighbourProducts += {r.x * previous.x, r.y * previous.y};
            previous = r;
        }
        return intervals;
    }

    /// The paper's equation 5, summed over x and y, with Sugiura's correction for few samples.
    [[nodiscard]] double aic(const std::vector<Interval>& intervals) const {
        const double floor =
            m_track.size() * std::pow(std::max(m_options.resolution, kDistanceEpsilon), 2) / 2;
        const double unknowns = 2.0 * std::ssize(m_multiplicity);
        Vec2 sum;
        for (const Interval& interval : intervals)
            sum += interval.squares;
        return m_track.size() *
                   (std::log(std::max(sum.x, floor)) + std::log(std::max(sum.y, floor))) +
               4 * unknowns * m_track.size() / std::max(m_track.size() - unknowns - 1, 0.5);
    }

    /// How much the interval needs another knot; not positive if it needs none.
    [[nodiscard]] double need(const Interval& interval) const {
        constexpr int kFewestToSplit = 5;
        const int count = interval.end - interval.first;
        const double meanSquare = (interval.squares.x + interval.squares.y) / count;
        if (count < kFewestToSplit ||
            meanSquare <= std::pow(std::max(m_options.resolution, kDistanceEpsilon), 2))
            return 0;
        if (m_options.criterion == StopCriterion::Aic)
            return meanSquare;
        const Vec2 excess = interval.neighbourProducts - interval.squares / std::sqrt(count - 1);
        return std::max(excess.x, excess.y);
    }

    /// The paper splits one interval at a time. A share of them keeps the time linear on long data.
    bool splitWorst(std::vector<Interval> intervals) {
        constexpr std::size_t kIntervalsPerSplit = 12;
        const std::size_t most = 1 + intervals.size() / kIntervalsPerSplit;
        std::erase_if(intervals, [&](const Interval& interval) { return need(interval) <= 0; });
        std::ranges::stable_sort(intervals, std::greater(),
                                 [&](const Interval& interval) { return need(interval); });
        intervals.resize(std::min(intervals.size(), most));
        for (const Interval& interval : intervals)
            m_multiplicity[(interval.first + interval.end) / 2] = 2;
        return !intervals.empty();
    }

    const Track& m_track;
    HermiteOptions m_options;
    /// The index at which the last interval ends.
    int m_end;
    std::vector<SplineSample> m_samples;
    /// Of the knot at each of these samples.
    std::map<int, int> m_multiplicity;
};

} // namespace

Contour fitHermite(std::span<const Vec2> points, bool closed, const HermiteOptions& options) {
    std::vector<Sample> samples = samplesAt(points);
    if (closed && samples.size() > 1 && samples.front().point == samples.back().point)
        samples.pop_back();
    const Track track(std::move(samples), closed);
    // Fewer points than unknowns leave nothing to smooth.
    constexpr int kFewestPoints = 8;
    // Those get a plain fit, to this share of their length.
    constexpr double kToleranceShare = 0.01;
    if (track.size() < kFewestPoints) {
        const double tolerance = std::max(
            {options.resolution, kToleranceShare * track.lengthBetween(0, track.size() - 1),
             kDistanceEpsilon});
        return fitCurves(points, closed, {.tolerance = tolerance});
    }
    return HermiteFitter(track, options).run();
}

} // namespace tawami
