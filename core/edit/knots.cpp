#include "core/edit/nodes.h"
#include "core/fit/spline_points.h"
#include "core/geometry/blossom.h"

namespace tawami {

namespace {

/// The knots that shape the curve: one period of a closed spline, or all of an open one's.
std::vector<double> ownKnots(const BSpline& spline) {
    if (!spline.closed)
        return spline.knots;
    const auto period = std::span(spline.knots).subspan(spline.degree, spline.distinctPointCount());
    return {period.begin(), period.end()};
}

/// A spline like `like` on other knots, with its points yet to be placed.
BSpline onKnots(const BSpline& like, const std::vector<double>& knots) {
    if (like.closed) {
        return BSpline::periodic(like.degree, knots, like.lastParameter() - like.firstParameter(),
                                 std::vector<Vec2>(knots.size()));
    }
    return {like.degree, knots, std::vector<Vec2>(knots.size() - like.degree - 1)};
}

} // namespace

BSpline withKnot(const BSpline& spline, double parameter) {
    if (parameter <= spline.firstParameter() || parameter >= spline.lastParameter() ||
        std::ranges::count(spline.knots, parameter) >= spline.degree)
        return spline;
    std::vector<double> knots = ownKnots(spline);
    knots.insert(std::ranges::upper_bound(knots, parameter), parameter);
    BSpline result = onKnots(spline, knots);
    for (std::size_t span = result.degree; span < result.points.size(); ++span) {
        if (result.knots[span] == result.knots[span + 1])
            continue;
        const std::size_t oldSpan = spanAt(spline, result.knots[span]);
        for (std::size_t i = span - result.degree; i <= span; ++i) {
            const std::size_t old = i + oldSpan - span;
            const auto window = std::span(result.knots).subspan(i + 1, result.degree);
            // A point that the new knot does not touch is kept to the last bit.
            const bool isKept =
                std::ranges::equal(window, std::span(spline.knots).subspan(old + 1, spline.degree));
            result.setPoint(i % result.distinctPointCount(),
                            isKept ? spline.points[old] : blossom(spline, oldSpan, window));
        }
    }
    return result;
}

std::optional<BSpline> withoutPoints(const BSpline& spline, const std::set<std::size_t>& points) {
    constexpr std::size_t kSamplesPerOrder = 4;
    const std::size_t order = spline.degree + 1;
    if (spline.distinctPointCount() < points.size() + order)
        return std::nullopt;
    std::vector<double> knots = ownKnots(spline);
    // Each point goes with the knot nearest the middle of its basis function.
    for (auto point = points.rbegin(); point != points.rend(); ++point) {
        const std::size_t middle = *point + order / 2;
        const std::size_t count = spline.distinctPointCount();
        const std::size_t knot =
            spline.closed ? std::min((middle + count - spline.degree) % count, knots.size() - 1)
                          : std::clamp(middle, order, knots.size() - order - 1);
        knots.erase(knots.begin() + static_cast<std::ptrdiff_t>(knot));
    }

    constexpr double kEndWeight = 1e3;
    const std::size_t perSpan = kSamplesPerOrder * order;
    std::vector<SplineSample> samples;
    for (std::size_t span = spline.degree; span < spline.points.size(); ++span) {
        const double width = spline.knots[span + 1] - spline.knots[span];
        for (std::size_t i = 0; i < perSpan && width > 0; ++i) {
            const double parameter = spline.knots[span] + width * (i + 0.5) / perSpan;
            samples.push_back({parameter, pointAt(spline, parameter)});
        }
    }
    if (!spline.closed) {
        for (const double end : {spline.firstParameter(), spline.lastParameter()})
            samples.push_back({end, pointAt(spline, end), kEndWeight});
    }
    return withFittedPoints(onKnots(spline, knots), samples);
}

} // namespace tawami
