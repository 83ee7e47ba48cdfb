#include "core/fit/spline_points.h"

#include "core/numeric/least_squares.h"

namespace tawami {

std::optional<BSpline> withFittedPoints(BSpline spline, std::span<const SplineSample> samples) {
    const std::size_t order = spline.degree + 1;
    const double period = spline.closed ? spline.lastParameter() - spline.firstParameter() : 0;
    BandedLeastSquares system(spline.distinctPointCount(), order);
    for (const SplineSample& sample : samples) {
        double parameter = sample.parameter;
        if (parameter < spline.firstParameter())
            parameter += period;
        else if (parameter > spline.lastParameter())
            parameter -= period;
        const SplineBasis basis = basisAt(spline, parameter);
        system.add(basis.firstPoint, std::span(basis.values).first(order), sample.point,
                   sample.weight);
    }
    // A point that no sample reaches would be free to go anywhere, so it leans on its neighbour.
    constexpr double kLeaning = 1e-10;
    for (std::size_t i = 0; i + 1 < spline.distinctPointCount(); ++i)
        system.add(i, std::array{1.0, -1.0}, {}, kLeaning);
    const auto points = system.solve();
    if (!points)
        return std::nullopt;
    for (std::size_t i = 0; i < points->size(); ++i)
        spline.setPoint(i, (*points)[i]);
    return spline;
}

} // namespace tawami
