#include "core/fit/refit.h"

#include "core/fit/fit_track.h"
#include "core/geometry/bernstein.h"
#include "core/geometry/cubics.h"
#include "core/numeric/least_squares.h"

namespace tawami {

namespace {

class Rounder {
public:
    explicit Rounder(const Contour& contour)
        : m_contour(contour), m_size(static_cast<int>(contour.segments.size())) {}

    /// The contour's curves, with a cubic in place of each edge that bends.
    [[nodiscard]] std::vector<Bezier> curves() const {
        // One unknown tangent at each end of each segment, in the paper's three-term equations.
        BandedLeastSquares system(2 * m_contour.segments.size(), 4);
        for (int i = 0; i < m_size; ++i)
            addEquations(system, i);
        const auto tangents = system.solve();
        std::vector<Bezier> result;
        for (int i = 0; i < m_size; ++i) {
            const Bezier& edge = curve(i);
            const double third = edgeLength(i) / 3;
            result.push_back(tangents && bends(i)
                                 ? Bezier{edge.start(), edge.start() + third * (*tangents)[2 * i],
                                          edge.end() - third * (*tangents)[2 * i + 1], edge.end()}
                                 : edge);
        }
        return result;
    }

private:
    [[nodiscard]] const Bezier& curve(int i) const {
        return m_contour.segments[(i + 4 * m_size) % m_size].curve;
    }
    [[nodiscard]] double edgeLength(int i) const {
        return distance(curve(i).start(), curve(i).end());
    }
    [[nodiscard]] double turnAt(int node) const {
        return std::abs(angleBetween(endTangent(curve(node - 1)), startTangent(curve(node))));
    }
    [[nodiscard]] double curvatureAt(int node) const {
        return 2 * turnAt(node) / (edgeLength(node - 1) + edgeLength(node));
    }

    [[nodiscard]] bool isCorner(int node) const {
        constexpr double kSharpest = radiansFromDegrees(50);
        return (!m_contour.closed && (node <= 0 || node >= m_size)) ||
               curve(node - 1).degree() > 1 || curve(node).degree() > 1 || turnAt(node) > kSharpest;
    }

    /// A lone edge between straight ones is a chamfer, not a curve.
    [[nodiscard]] bool bends(int i) const {
        return mayBend(i) &&
               ((!isCorner(i) && mayBend(i - 1)) || (!isCorner(i + 1) && mayBend(i + 1)));
    }

    [[nodiscard]] bool mayBend(int i) const {
        const auto stopsBending = [&](int node, int neighbour, int beyond) {
            // A heuristic. An edge is straight if it is much longer than its neighbour, and also
            // meets it at more than a flattened curve turns, or bends far less than what follows.
            constexpr double kLonger = 2;
            constexpr double kLongerAtCoarseTurn = 2.5;
            constexpr double kLongerBesideCorner = 4;
            constexpr double kFlatter = 0.35;
            constexpr double kCoarsest = radiansFromDegrees(30);
            return isCorner(node) ||
                   (edgeLength(i) > kLongerAtCoarseTurn * edgeLength(neighbour) &&
                    turnAt(node) > kCoarsest) ||
                   (edgeLength(i) > kLonger * edgeLength(neighbour) &&
                    (isCorner(beyond) ? edgeLength(i) > kLongerBesideCorner * edgeLength(neighbour)
                                      : curvatureAt(node) < kFlatter * curvatureAt(beyond)));
        };
        return !stopsBending(i, i - 1, i - 1) || !stopsBending(i + 1, i + 1, i + 2);
    }

    void addEquations(BandedLeastSquares& system, int i) const {
        const Vec2 direction = normalized(curve(i).end() - curve(i).start());
        const std::size_t start = 2 * static_cast<std::size_t>(i);
        if (!bends(i)) {
            system.add(start, std::array{1.0}, direction);
            system.add(start + 1, std::array{1.0}, direction);
        }
        // A free end has no curvature: equation 4.2.
        if (bends(i) && isCorner(i))
            system.add(start, std::array{2.0, 1.0}, 3 * direction);
        if (bends(i) && isCorner(i + 1))
            system.add(start, std::array{1.0, 2.0}, 3 * direction);
        if (isCorner(i + 1) || (!bends(i) && !bends(i + 1)))
            return;
        system.add(start + 1, std::array{1.0, -1.0}, {});
        if (bends(i) && bends(i + 1)) {
            // The curvature is the same on both sides: equation 4.1.
            const double share = edgeLength(i + 1) / (edgeLength(i) + edgeLength(i + 1));
            const Vec2 next = normalized(curve(i + 1).end() - curve(i + 1).start());
            system.add(start, std::array{share, 2 * share, 2 * (1 - share), 1 - share},
                       3 * lerp(next, direction, share));
        }
    }

    const Contour& m_contour;
    int m_size;
};

/// Where a polynomial cubic's curvature changes sign, in order, and then 1: the paper's appendix B.
std::vector<double> inflectionsAndEnd(const Bezier& curve) {
    std::vector<double> places;
    if (curve.degree() == 3 && !curve.isRational()) {
        const Vec2 first = curve.point(1) - curve.point(0);
        const Vec2 second = curve.point(2) - curve.point(1);
        const Vec2 third = curve.point(3) - curve.point(2);
        Polynomial bending(2);
        bending.coefficients = {cross(first, second), cross(first, third) / 2,
                                cross(second, third)};
        // Nearer to an end, the node there will do.
        constexpr double kEndMargin = 0.01;
        forEachCrossing(bending, [&](double u, bool) {
            if (u > kEndMargin && u < 1 - kEndMargin)
                places.push_back(u);
        });
    }
    places.push_back(1);
    return places;
}

} // namespace

Contour refitted(const Contour& contour, const FitOptions& options) {
    constexpr double kFlatteningShare = 0.03;
    Contour clean = contour;
    std::erase_if(clean.segments,
                  [](const Segment& segment) { return startTangent(segment.curve) == Vec2{}; });
    if (clean.segments.empty())
        return contour;
    std::vector<Sample> samples{{clean.node(0)}};
    for (const Bezier& curve : Rounder(clean).curves()) {
        double from = 0;
        for (const double to : inflectionsAndEnd(curve)) {
            std::vector<Vec2> points;
            appendFlattened(portion(curve, std::exchange(from, to), to),
                            kFlatteningShare * options.tolerance, points);
            for (const Vec2 point : points)
                samples.push_back({point});
            samples.back().isLandmark = to < 1;
        }
    }
    if (contour.closed)
        samples.pop_back();
    FitOptions inner = options;
    inner.tolerance *= 1 - kFlatteningShare;
    return fitTrack({densified(samples, contour.closed, inner.tolerance), contour.closed}, inner);
}

} // namespace tawami
