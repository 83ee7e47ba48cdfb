#pragma once

#include "core/geometry/bspline.h"

namespace tawami::fit_detail {

/// Knots are multiples of a power of two, so that adding a period to one is exact.
inline double onKnotGrid(double knot) {
    constexpr double kSteps = 256;
    return std::round(knot * kSteps) / kSteps;
}

inline Vec2 pointOfLoop(std::span<const Vec2> loop, int index) {
    const int size = static_cast<int>(loop.size());
    return loop[(index % size + size) % size];
}

/// The part of a closed cubic B-spline that moving five neighbouring knots can change: nine free
/// control points between three fixed ones on each side. A smaller spline is a patch as a whole.
class SplinePatch {
public:
    static constexpr int kPoints = 15;
    /// The point that goes with the middle knot, unless the patch is whole; then that is point 0.
    static constexpr int kMiddle = 6;

    /// A whole patch has one period of knots. Any other also has three before and one after.
    SplinePatch(std::span<const Vec2> loop, std::vector<double> knots, std::vector<Vec2> points,
                bool isWhole);

    [[nodiscard]] int pointCount() const { return static_cast<int>(m_points.size()); }
    [[nodiscard]] Vec2 point(int i) const { return m_points[i]; }
    [[nodiscard]] double knot(int i) const { return m_knots[m_isWhole ? i : i + 3]; }

    /// With the points as they are.
    [[nodiscard]] double squaredError() const;
    void removeMiddle();

    // These fit the points too, and return the squared error.

    /// Moves the free knots, by Gauss–Newton steps with the points projected out.
    double optimise();
    /// Tries the middle knot in each gap between the others, which no descent would do.
    double hop();
    /// Infinite if that would make a knot more than triple.
    double mergeMiddleWithNext();

private:
    struct Row {
        int firstPoint = 0;
        std::array<double, 4> basis{};
        Vec2 target;
    };

    [[nodiscard]] std::vector<Row> rows() const;
    [[nodiscard]] std::vector<Vec2> residuals(std::span<const Row> rows) const;
    std::vector<Vec2> fitPoints();
    /// Sorts the knots; false if they have left their room or broken the curve.
    bool tidyKnots();
    [[nodiscard]] int firstFreeKnot() const { return m_isWhole ? 0 : kMiddle + 1; }
    [[nodiscard]] int freeKnotCount() const { return m_isWhole ? pointCount() : pointCount() - 10; }

    std::span<double> freeKnots() {
        return std::span<double>(m_knots).subspan(firstFreeKnot(), freeKnotCount());
    }

    std::span<const Vec2> m_loop;
    std::vector<double> m_knots;
    std::vector<Vec2> m_points;
    bool m_isWhole;
};

} // namespace tawami::fit_detail
