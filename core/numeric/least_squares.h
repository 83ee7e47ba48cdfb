#pragma once

#include "core/geometry/vec2.h"

#include <optional>
#include <span>
#include <vector>

namespace tawami {

struct LinearEquation {
    std::vector<double> coefficients;
    double value = 0;
};

/// The shortest vector that satisfies every equation; nothing if they contradict each other.
std::optional<std::vector<double>> shortestSolution(std::span<const LinearEquation> equations);

/// Least squares for unknown points, where each observation involves a few consecutive unknowns.
/// They may wrap around from the last to the first. Time and memory are linear in their number.
class BandedLeastSquares {
public:
    BandedLeastSquares(std::size_t unknownCount, std::size_t bandwidth);

    /// Asks that Σ coefficients[i] · unknown[first + i] be `value`.
    void add(std::size_t first, std::span<const double> coefficients, Vec2 value,
             double weight = 1);

    /// Asks that unknown[to] − unknown[from] be `value`. The two need not be near each other.
    void addDifference(std::size_t from, std::size_t to, Vec2 value, double weight);

    /// Nothing if the observations leave some unknown undetermined.
    [[nodiscard]] std::optional<std::vector<Vec2>> solve() const;

private:
    struct Link {
        int first = 0;
        int second = 0;
        double weight = 0;
    };

    std::size_t m_bandwidth;
    std::vector<Link> m_links;
    std::vector<double> m_band; ///< Row i of the normal matrix, from its diagonal rightwards.
    std::vector<Vec2> m_rightSide;
};

} // namespace tawami
