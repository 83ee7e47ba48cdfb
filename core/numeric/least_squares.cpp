#include "core/numeric/least_squares.h"

#include <Eigen/QR>
#include <Eigen/SparseCholesky>

namespace tawami {

namespace {

template <class Ordering>
std::optional<Eigen::MatrixXd> solvedInOrder(const Eigen::SparseMatrix<double>& normal,
                                             const Eigen::MatrixXd& rightSide) {
    constexpr double kSmallestPivot = 1e-14;
    const Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>, Eigen::Upper, Ordering> factors(
        normal);
    if (factors.info() != Eigen::Success ||
        !(factors.vectorD().minCoeff() > kSmallestPivot * factors.vectorD().maxCoeff()))
        return std::nullopt;
    return Eigen::MatrixXd(factors.solve(rightSide));
}

} // namespace

std::optional<std::vector<double>> shortestSolution(std::span<const LinearEquation> equations) {
    const auto columns = std::ssize(equations.front().coefficients);
    if (columns == 0)
        return std::nullopt;
    Eigen::MatrixXd matrix(std::ssize(equations), columns);
    Eigen::VectorXd values(matrix.rows());
    for (Eigen::Index row = 0; row < matrix.rows(); ++row) {
        matrix.row(row) = Eigen::RowVectorXd::Map(equations[row].coefficients.data(), columns);
        values(row) = equations[row].value;
    }
    const Eigen::VectorXd solution = matrix.completeOrthogonalDecomposition().solve(values);
    constexpr double kLargestResidual = 1e-10;
    if (!((matrix * solution - values).norm() <= kLargestResidual * values.norm()))
        return std::nullopt;
    return std::vector<double>(solution.begin(), solution.end());
}

BandedLeastSquares::BandedLeastSquares(std::size_t unknownCount, std::size_t bandwidth)
    : m_bandwidth(bandwidth), m_band(unknownCount * bandwidth), m_rightSide(unknownCount) {}

void BandedLeastSquares::add(std::size_t first, std::span<const double> coefficients, Vec2 value,
                             double weight) {
    std::size_t row = first % m_rightSide.size();
    for (std::size_t i = 0; i < coefficients.size(); ++i) {
        const double factor = weight * coefficients[i];
        m_rightSide[row] += factor * value;
        for (std::size_t j = i; j < coefficients.size(); ++j)
            m_band[row * m_bandwidth + j - i] += factor * coefficients[j];
        row = row + 1 == m_rightSide.size() ? 0 : row + 1;
    }
}

void BandedLeastSquares::addDifference(std::size_t from, std::size_t to, Vec2 value,
                                       double weight) {
    add(from, std::array{-1.0}, value, weight);
    add(to, std::array{1.0}, value, weight);
    m_links.push_back({static_cast<int>(from), static_cast<int>(to), weight});
}

std::optional<std::vector<Vec2>> BandedLeastSquares::solve() const {
    const int count = static_cast<int>(m_rightSide.size());
    std::vector<Eigen::Triplet<double>> entries;
    entries.reserve(m_band.size());
    for (const auto& [first, second, weight] : m_links)
        entries.emplace_back(std::min(first, second), std::max(first, second), -weight);
    Eigen::MatrixXd rightSide(count, 2);
    for (int row = 0; row < count; ++row) {
        rightSide.row(row) << m_rightSide[row].x, m_rightSide[row].y;
        for (int offset = 0; offset < static_cast<int>(m_bandwidth); ++offset) {
            const int column = (row + offset) % count;
            // A band that laps the matrix meets the diagonal from both sides.
            const double copies = offset > 0 && column == row ? 2 : 1;
            entries.emplace_back(std::min(row, column), std::max(row, column),
                                 copies * m_band[row * m_bandwidth + offset]);
        }
    }
    Eigen::SparseMatrix<double> normal(count, count);
    normal.setFromTriplets(entries.begin(), entries.end());

    // In their natural order the unknowns fill in nothing but the last few columns, unless links
    // join distant ones.
    const std::optional<Eigen::MatrixXd> solution =
        m_links.empty() ? solvedInOrder<Eigen::NaturalOrdering<int>>(normal, rightSide)
                        : solvedInOrder<Eigen::AMDOrdering<int>>(normal, rightSide);
    if (!solution)
        return std::nullopt;
    std::vector<Vec2> points(count);
    for (int i = 0; i < count; ++i)
        points[i] = {(*solution)(i, 0), (*solution)(i, 1)};
    return points;
}

} // namespace tawami
