#pragma once

#include "core/geometry/path.h"

namespace tawami {

/// To about a part in ten thousand.
double arcLength(const Bezier& curve);
double arcLength(const Contour& contour);

/// Where the curve has run `length` from its start.
double parameterAtLength(const Bezier& curve, double length);

/// Positive where the curve turns clockwise on screen; zero where it stands still.
double curvatureAt(const Bezier& curve, double u);

/// Curves or a polyline, addressed by the length from their start. Lengths beyond the ends are held
/// there, and shares wrap round on a closed line.
class MeasuredLine {
public:
    struct Place {
        std::size_t segment = 0;
        double u = 0;
    };

    MeasuredLine() = default;
    explicit MeasuredLine(const Contour& contour);
    /// The contours one after another.
    explicit MeasuredLine(const Path& path);
    /// Repeated points count once. There must be one.
    MeasuredLine(std::span<const Vec2> points, bool isClosed);

    void append(Bezier curve);

    [[nodiscard]] double length() const { return m_starts.back(); }
    [[nodiscard]] bool isClosed() const { return m_isClosed; }
    [[nodiscard]] std::span<const Bezier> curves() const { return m_curves; }
    /// Where each curve starts, and where the last one ends.
    [[nodiscard]] std::vector<Vec2> nodes() const;
    /// The share of the length at each of those, from 0 to 1.
    [[nodiscard]] std::vector<double> shares() const;

    // All that follow need a curve.

    [[nodiscard]] double lengthAt(Place place) const;
    /// At a node, the start of the later segment.
    [[nodiscard]] Place placeAt(double length) const;
    /// With its origin on the line and its x axis along it.
    [[nodiscard]] Affine frameAt(double length) const;
    [[nodiscard]] Contour between(double from, double to) const;

    [[nodiscard]] Vec2 atShare(double share) const;
    /// At `count` equal steps, which leave out the end.
    [[nodiscard]] std::vector<Vec2> sampled(std::size_t count) const;

private:
    std::vector<Bezier> m_curves;
    std::vector<double> m_starts{0};
    bool m_isClosed = false;
};

} // namespace tawami
