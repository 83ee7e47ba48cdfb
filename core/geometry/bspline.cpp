#include "core/geometry/bspline.h"

#include "core/geometry/blossom.h"

#include <stdexcept>
#include <string>

namespace tawami {

namespace {

void require(bool condition, const std::string& cause) {
    if (!condition)
        throw std::invalid_argument(cause);
}

void validateClosure(const BSpline& spline) {
    // As a share of the period. Files round their knots.
    constexpr double kKnotTolerance = 1e-5;
    const std::size_t count = spline.distinctPointCount();
    require(std::equal(spline.points.begin() + static_cast<std::ptrdiff_t>(count),
                       spline.points.end(), spline.points.begin()),
            "a closed B-spline must repeat its first " + std::to_string(spline.degree) +
                " points at the end");
    // The outermost knot on each side has no effect on the curve.
    const double period = spline.lastParameter() - spline.firstParameter();
    for (std::size_t i = 1; i + count + 1 < spline.knots.size(); ++i) {
        require(std::abs(spline.knots[i + count] - spline.knots[i] - period) <=
                    kKnotTolerance * period,
                "a closed B-spline's knots must repeat one period later");
    }
}

} // namespace

BSpline BSpline::periodic(int degree, std::span<const double> knots, double period,
                          std::span<const Vec2> points) {
    const int count = static_cast<int>(knots.size());
    BSpline spline{.degree = degree, .closed = true};
    for (int i = -degree; i <= count + degree; ++i) {
        const int wrapped = (i % count + count) % count;
        const int laps = (i - wrapped) / count;
        spline.knots.push_back(knots[wrapped] + laps * period);
    }
    for (int i = 0; i < count + degree; ++i)
        spline.points.push_back(points[i % count]);
    return spline;
}

void BSpline::setPoint(std::size_t index, Vec2 position) {
    for (; index < points.size(); index += distinctPointCount())
        points[index] = position;
}

void validate(const BSpline& spline) {
    require(spline.degree >= 1 && spline.degree <= kMaxDegree,
            "a B-spline's degree must be 1 to " + std::to_string(kMaxDegree));
    const std::size_t order = spline.degree + 1;
    require(spline.points.size() >= order, "a B-spline needs more points than its degree");
    require(spline.knots.size() == spline.points.size() + order,
            "a B-spline of this degree and these points needs " +
                std::to_string(spline.points.size() + order) + " knots, not " +
                std::to_string(spline.knots.size()));
    require(std::ranges::is_sorted(spline.knots), "a B-spline's knots must not decrease");
    require(spline.firstParameter() < spline.lastParameter(),
            "a B-spline's knots must span a range");
    for (std::size_t i = order; i < spline.points.size(); ++i) {
        const double knot = spline.knots[i];
        const bool inner = spline.firstParameter() < knot && knot < spline.lastParameter();
        require(!inner || knot < spline.knots[i + spline.degree] ||
                    spline.points[i - 1] == spline.points[i],
                "a knot repeated more often than the degree breaks the B-spline in two");
    }
    if (spline.closed)
        validateClosure(spline);
}

SplineBasis basisAt(const BSpline& spline, double parameter) {
    const std::size_t span = spanAt(spline, parameter);
    return {span - spline.degree, basisInSpan(spline.knots, spline.degree, span, parameter)};
}

Vec2 pointAt(const BSpline& spline, double parameter) {
    const SplineBasis basis = basisAt(spline, parameter);
    Vec2 sum;
    for (int i = 0; i <= spline.degree; ++i)
        sum += basis.values[i] * spline.points[basis.firstPoint + i];
    return sum;
}

double parameterAt(const BSpline& spline, std::size_t segment, double u) {
    for (std::size_t span = spline.degree; span < spline.points.size(); ++span) {
        if (spline.knots[span] < spline.knots[span + 1] && segment-- == 0)
            return std::lerp(spline.knots[span], spline.knots[span + 1], u);
    }
    return spline.lastParameter();
}

Contour toContour(const BSpline& spline) {
    Contour contour{.closed = spline.closed};
    for (std::size_t span = spline.degree; span < spline.points.size(); ++span) {
        if (spline.knots[span] == spline.knots[span + 1])
            continue;
        std::array<Vec2, kMaxDegree + 1> points;
        ControlValues arguments;
        arguments.fill(spline.knots[span]);
        for (int i = 0; i <= spline.degree; ++i) {
            points[i] = blossom(spline, span, arguments);
            arguments[i] = spline.knots[span + 1];
        }
        if (!contour.segments.empty())
            points[0] = contour.segments.back().curve.end();
        contour.append(Bezier(std::span<const Vec2>(points).first(spline.degree + 1)));
    }
    if (spline.closed)
        contour.segments.back().curve.setEnd(contour.node(0));
    return contour;
}

Path toPath(const SplinePath& splines) {
    Path path;
    for (const BSpline& spline : splines.contours)
        path.contours.push_back(toContour(spline));
    return path;
}

SplinePath transformed(SplinePath splines, const Affine& map) {
    for (BSpline& spline : splines.contours) {
        for (Vec2& point : spline.points)
            point = map.map(point);
    }
    return splines;
}

} // namespace tawami
