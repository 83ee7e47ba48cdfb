#pragma once

#include "core/geometry/path.h"

namespace tawami {

/// A non-uniform B-spline with `points.size() + degree + 1` knots, which may repeat.
///
/// A closed one repeats its first `degree` points at the end, and its knots repeat one period
/// later. Its segments are the knot spans of positive length, in order.
struct BSpline {
    int degree = 3;
    std::vector<double> knots;
    std::vector<Vec2> points;
    bool closed = false;

    /// The closed spline over one period of knots, with point i's basis function starting
    /// `degree` knots before knot i. Needs as many points as knots.
    static BSpline periodic(int degree, std::span<const double> knots, double period,
                            std::span<const Vec2> points);

    friend bool operator==(const BSpline&, const BSpline&) = default;

    /// The number of control points, not counting a closed spline's repeats.
    [[nodiscard]] std::size_t distinctPointCount() const {
        return points.size() - (closed ? degree : 0);
    }
    [[nodiscard]] double firstParameter() const { return knots[degree]; }
    [[nodiscard]] double lastParameter() const { return knots[points.size()]; }

    /// Moves one of the distinct points, and its repeats.
    void setPoint(std::size_t index, Vec2 position);
};

/// Several B-splines that are filled together, as the contours of a Path are.
struct SplinePath {
    std::vector<BSpline> contours;

    friend bool operator==(const SplinePath&, const SplinePath&) = default;
};

/// Throws std::invalid_argument with the cause unless the spline is one unbroken curve. Every
/// other function expects that.
void validate(const BSpline& spline);

/// The basis functions that are not zero at a parameter: those of `degree + 1` points in a row.
struct SplineBasis {
    std::size_t firstPoint = 0;
    ControlValues values{};
};

SplineBasis basisAt(const BSpline& spline, double parameter);
Vec2 pointAt(const BSpline& spline, double parameter);

/// The spline's parameter at `u` along one of its segments.
double parameterAt(const BSpline& spline, std::size_t segment, double u);

/// The same curve as Bézier segments.
Contour toContour(const BSpline& spline);
Path toPath(const SplinePath& splines);

SplinePath transformed(SplinePath splines, const Affine& map);

} // namespace tawami
