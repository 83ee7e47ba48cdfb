#pragma once

#include "core/base/progress.h"
#include "core/fit/detail/spline_patch.h"

namespace tawami::fit_detail {

/// A closed cubic B-spline being fitted to a loop of points, point j at parameter j.
class KnotRing {
public:
    /// Starts with the fewest knots. The loop must outlive the ring.
    explicit KnotRing(const std::vector<Vec2>& loop);

    [[nodiscard]] int size() const { return static_cast<int>(m_entries.size()); }
    [[nodiscard]] double period() const { return static_cast<double>(m_loop.size()); }
    [[nodiscard]] double squaredError() const { return m_squaredError; }
    [[nodiscard]] BSpline spline() const;

    /// These are false if there is no room for more knots.
    bool addUniformKnots();
    bool splitWorstSpans();

    enum class Effort : unsigned char { Descend, Hop };
    void optimiseKnots(Effort effort, const Progress& progress);

    void priceAllRemovals();
    /// The least error that removing a knot adds, once its neighbours have moved to suit.
    [[nodiscard]] double cheapestRemoval() const;
    void removeCheapest();

    /// Makes knots that have come close together into multiple ones, adding at most this error.
    void gatherKnots(double allowance);

private:
    struct Entry {
        double knot = 0;
        Vec2 point;
        double removalCost = kInfinity;
        bool isPriceFresh = false;
    };

    [[nodiscard]] Entry entry(int index) const;
    [[nodiscard]] SplinePatch patchAround(int index) const;
    /// The patch around `index` without that knot, and how much error that adds.
    [[nodiscard]] std::pair<SplinePatch, double> withoutKnot(int index) const;

    void replaceAround(int index, const SplinePatch& patch, double addedError);
    /// Starts again with evenly spaced knots, no more than there are points.
    void spreadKnots(int count);
    /// Returns each span's squared error.
    std::vector<double> fitAllPoints();

    std::span<const Vec2> m_loop;
    std::vector<Entry> m_entries;
    double m_squaredError = 0;
};

} // namespace tawami::fit_detail
