#include "core/numeric/assignment.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace tawami {

namespace {

constexpr double kUnreached = std::numeric_limits<double>::infinity();

/// Shortest augmenting paths with potentials. There are no more rows than columns.
class Assignment {
public:
    Assignment(std::size_t rows, std::size_t columns, PairCost cost)
        : m_cost(std::move(cost)), m_rowPotentials(rows), m_columnPotentials(columns + 1),
          m_rows(columns + 1) {}

    void add(std::size_t newRow) {
        // The last column stands for the new row's place before it has one.
        const std::size_t start = m_rows.size() - 1;
        std::vector<double> slack(start, kUnreached);
        std::vector<std::size_t> cameFrom(start);
        std::vector<bool> isVisited(start + 1);
        std::size_t column = start;
        m_rows[start] = newRow;
        while (const std::optional<std::size_t> row = m_rows[column]) {
            isVisited[column] = true;
            std::size_t next = start;
            for (std::size_t j = 0; j < start; ++j) {
                if (isVisited[j])
                    continue;
                const double reduced =
                    m_cost(*row, j) - m_rowPotentials[*row] - m_columnPotentials[j];
                if (reduced < slack[j])
                    std::tie(slack[j], cameFrom[j]) = std::pair(reduced, column);
                // Among equals, a free column ends the search at once.
                if (next == start || slack[j] < slack[next] ||
                    (slack[j] == slack[next] && !m_rows[j]))
                    next = j;
            }
            shiftPotentials(slack[next], isVisited, slack);
            column = next;
        }
        for (; column != start; column = cameFrom[column])
            m_rows[column] = m_rows[cameFrom[column]];
    }

    [[nodiscard]] std::optional<std::size_t> rowOf(std::size_t column) const {
        return m_rows[column];
    }

private:
    void shiftPotentials(double by, const std::vector<bool>& isVisited,
                         std::vector<double>& slack) {
        for (std::size_t j = 0; j < m_rows.size(); ++j) {
            if (isVisited[j]) {
                m_rowPotentials[m_rows[j].value_or(0)] += by;
                m_columnPotentials[j] -= by;
            } else {
                slack[j] -= by;
            }
        }
    }

    PairCost m_cost;
    std::vector<double> m_rowPotentials;
    std::vector<double> m_columnPotentials;
    std::vector<std::optional<std::size_t>> m_rows;
};

/// The soft minimum of `value(i)`, weighted by mass.
template <class Value>
double softLeast(const std::vector<double>& masses, double blur, const Value& value) {
    double least = kUnreached;
    for (std::size_t i = 0; i < masses.size(); ++i)
        least = std::min(least, value(i));
    double sum = 0;
    for (std::size_t i = 0; i < masses.size(); ++i)
        sum += masses[i] * std::exp((least - value(i)) / blur);
    return least - blur * std::log(sum);
}

} // namespace

std::vector<std::optional<std::size_t>> cheapestAssignment(std::size_t rows, std::size_t columns,
                                                           const PairCost& cost,
                                                           const Progress& progress) {
    const bool isTransposed = rows > columns;
    const auto [fewer, more] = std::minmax(rows, columns);
    const auto gain = [&](std::size_t i, std::size_t j) {
        return std::min(0.0, isTransposed ? cost(j, i) : cost(i, j));
    };
    Assignment assignment(fewer, more, gain);
    for (std::size_t i = 0; i < fewer; ++i) {
        progress.check();
        assignment.add(i);
    }
    std::vector<std::optional<std::size_t>> result(rows);
    for (std::size_t j = 0; j < more; ++j) {
        if (const auto i = assignment.rowOf(j); i && gain(*i, j) < 0)
            result[isTransposed ? j : *i] = isTransposed ? *i : j;
    }
    return result;
}

std::vector<double> transportPlan(const std::vector<double>& rowMasses,
                                  const std::vector<double>& columnMasses, const PairCost& cost,
                                  double blur) {
    // The blur starts wide and shrinks, since a sharp plan converges slowly from nothing.
    constexpr double kShrink = 0.85;
    constexpr int kFinalPasses = 60;
    const std::size_t columns = columnMasses.size();
    if (rowMasses.empty() || columns == 0)
        return {};
    std::vector<double> plan(rowMasses.size() * columns);
    for (std::size_t k = 0; k < plan.size(); ++k)
        plan[k] = cost(k / columns, k % columns);
    std::vector<double> rowPrices(rowMasses.size());
    std::vector<double> columnPrices(columns);
    double width = std::ranges::max(plan);
    for (int passes = 0; passes < kFinalPasses; passes += int{width == blur}) {
        width = std::max(blur, kShrink * width);
        for (std::size_t i = 0; i < rowPrices.size(); ++i)
            rowPrices[i] = softLeast(columnMasses, width, [&](std::size_t j) {
                return plan[i * columns + j] - columnPrices[j];
            });
        for (std::size_t j = 0; j < columns; ++j)
            columnPrices[j] = softLeast(rowMasses, width, [&](std::size_t i) {
                return plan[i * columns + j] - rowPrices[i];
            });
    }
    for (std::size_t i = 0; i < rowPrices.size(); ++i) {
        for (std::size_t j = 0; j < columns; ++j) {
            double& entry = plan[i * columns + j];
            entry = rowMasses[i] * columnMasses[j] *
                    std::exp((rowPrices[i] + columnPrices[j] - entry) / blur);
        }
    }

    return plan;
}

} // namespace tawami
