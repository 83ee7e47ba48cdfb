#include "core/fit/detail/spline_patch.h"

#include <Eigen/Cholesky>

namespace tawami::fit_detail {

namespace {

constexpr int kMost = SplinePatch::kPoints;
using PatchMatrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, 0, kMost, kMost>;
using PatchVector = Eigen::Matrix<double, Eigen::Dynamic, 1, 0, kMost, 1>;

double innerProduct(std::span<const Vec2> a, std::span<const Vec2> b) {
    double sum = 0;
    for (std::size_t i = 0; i < a.size(); ++i)
        sum += dot(a[i], b[i]);
    return sum;
}

/// The four cubic basis functions of one span, with its divisions done once.
class SpanBasis {
public:
    /// The three knots before the span's end and the three after its start.
    explicit SpanBasis(std::span<const double, 6> k)
        : m_k(k), m_per{1 / (k[3] - k[2]), 1 / (k[3] - k[1]), 1 / (k[4] - k[2]),
                        1 / (k[3] - k[0]), 1 / (k[4] - k[1]), 1 / (k[5] - k[2])} {}

    std::array<double, 4> operator()(double t) const {
        const double left = (m_k[3] - t) * m_per[0] * m_per[1];
        const double right = (t - m_k[2]) * m_per[0] * m_per[2];
        const double a = (m_k[3] - t) * left * m_per[3];
        const double b = ((t - m_k[1]) * left + (m_k[4] - t) * right) * m_per[4];
        const double c = (t - m_k[2]) * right * m_per[5];
        return {(m_k[3] - t) * a, (t - m_k[0]) * a + (m_k[4] - t) * b,
                (t - m_k[1]) * b + (m_k[5] - t) * c, (t - m_k[2]) * c};
    }

private:
    std::span<const double, 6> m_k;
    std::array<double, 6> m_per;
};

} // namespace

SplinePatch::SplinePatch(std::span<const Vec2> loop, std::vector<double> knots,
                         std::vector<Vec2> points, bool isWhole)
    : m_loop(loop), m_knots(std::move(knots)), m_points(std::move(points)), m_isWhole(isWhole) {}

double SplinePatch::squaredError() const {
    const std::vector<Vec2> errors = residuals(rows());
    return innerProduct(errors, errors);
}

void SplinePatch::removeMiddle() {
    m_knots.erase(m_knots.begin() + (m_isWhole ? 0 : kMiddle + 3));
    m_points.erase(m_points.begin() + (m_isWhole ? 0 : kMiddle));
}

double SplinePatch::optimise() {
    constexpr int kMostSteps = 5;
    constexpr double kProbe = 1e-3;
    std::vector<Vec2> errors = fitPoints();
    double error = innerProduct(errors, errors);
    const int count = freeKnotCount();
    // Levenberg–Marquardt. The floor damps a knot that moves nothing.
    constexpr double kFirstDamping = 0.01;
    constexpr double kDiagonalFloor = 0.01;
    constexpr double kAfterSuccess = 0.3;
    constexpr double kAfterFailure = 8;
    constexpr int kMostAttempts = 4;
    // A step that leaves more of the error than this is the last.
    constexpr double kStalled = 0.995;
    double damping = kFirstDamping;
    for (int step = 0; step < kMostSteps; ++step) {
        std::vector<std::vector<Vec2>> rates(count);
        PatchMatrix matrix(count, count);
        PatchVector gradient(count);
        for (int i = 0; i < count; ++i) {
            SplinePatch probe = *this;
            probe.m_knots[firstFreeKnot() + i] += kProbe;
            std::ranges::sort(probe.m_knots);
            rates[i] = probe.fitPoints();
            std::ranges::transform(rates[i], errors, rates[i].begin(),
                                   [](Vec2 a, Vec2 b) { return (a - b) / kProbe; });
            gradient[i] = innerProduct(rates[i], errors);
            for (int j = 0; j <= i; ++j)
                matrix(i, j) = innerProduct(rates[i], rates[j]);
        }
        const double before = error;
        for (int attempt = 0; attempt < kMostAttempts && error == before; ++attempt) {
            PatchMatrix damped = matrix;
            damped.diagonal().array() += damping * (matrix.diagonal().array() + kDiagonalFloor);
            const PatchVector move = damped.llt().solve(gradient);
            SplinePatch trial = *this;
            for (int i = 0; i < count; ++i)
                trial.m_knots[firstFreeKnot() + i] =
                    onKnotGrid(m_knots[firstFreeKnot() + i] - move[i]);
            std::vector<Vec2> trialErrors = trial.tidyKnots() ? trial.fitPoints() : errors;
            const double trialError = innerProduct(trialErrors, trialErrors);
            damping *= trialError < error ? kAfterSuccess : kAfterFailure;
            if (trialError < error) {
                *this = std::move(trial);
                errors = std::move(trialErrors);
                error = trialError;
            }
        }
        if (error > kStalled * before)
            break;
    }
    return error;
}

double SplinePatch::hop() {
    const SplinePatch original = *this;
    const int middle = m_isWhole ? 0 : kMiddle + 3;
    double error = optimise();
    for (int gap = std::max(firstFreeKnot() - 1, 0);
         gap + 1 < std::ssize(m_knots) && gap < firstFreeKnot() + freeKnotCount(); ++gap) {
        if (gap == middle || gap + 1 == middle)
            continue;
        SplinePatch trial = original;
        trial.m_knots[middle] =
            onKnotGrid(0.5 * (original.m_knots[gap] + original.m_knots[gap + 1]));
        if (const double trialError = trial.tidyKnots() ? trial.optimise() : kInfinity;
            trialError < error) {
            *this = std::move(trial);
            error = trialError;
        }
    }
    return error;
}

double SplinePatch::mergeMiddleWithNext() {
    const int middle = m_isWhole ? 0 : kMiddle + 3;
    const double from = m_knots[middle];
    const double to = m_knots[middle + 1];
    for (double& knot : freeKnots())
        knot = knot == from || knot == to ? onKnotGrid(0.5 * (from + to)) : knot;
    if (!tidyKnots())
        return kInfinity;
    const std::vector<Vec2> errors = fitPoints();
    return innerProduct(errors, errors);
}

/// A whole patch lists its rows by the loop's order, so that they stay comparable as knots move.
std::vector<SplinePatch::Row> SplinePatch::rows() const {
    const int size = static_cast<int>(m_loop.size());
    const std::vector<double> knots =
        m_isWhole ? BSpline::periodic(3, m_knots, size, m_points).knots : m_knots;
    const int spans = static_cast<int>(knots.size()) - 7;
    int j = static_cast<int>(std::ceil(knots[3]));
    std::vector<Row> result(m_isWhole ? size : static_cast<int>(std::ceil(knots[3 + spans])) - j);
    int place = (j % size + size) % size;
    std::size_t next = 0;
    for (int span = 0; span < spans; ++span) {
        if (knots[span + 4] <= j)
            continue;
        const SpanBasis basis(std::span<const double>(knots).subspan(span + 1).first<6>());
        for (; j < knots[span + 4] && next < result.size();
             ++j, ++next, place = place + 1 < size ? place + 1 : 0)
            result[m_isWhole ? place : next] = {span, basis(j), m_loop[place]};
    }
    return result;
}

std::vector<Vec2> SplinePatch::residuals(std::span<const Row> rows) const {
    std::array<Vec2, kPoints + 3> points;
    for (int i = 0; i < pointCount() + 3; ++i)
        points[i] = m_points[i % pointCount()];
    std::vector<Vec2> result(rows.size());
    std::ranges::transform(rows, result.begin(), [&](const Row& row) {
        Vec2 sum = -row.target;
        for (int i = 0; i < 4; ++i)
            sum += row.basis[i] * points[row.firstPoint + i];
        return sum;
    });
    return result;
}

std::vector<Vec2> SplinePatch::fitPoints() {
    // Solving for the change lets a point with no samples stay where it is.
    constexpr double kInertia = 1e-7;
    const std::vector<Row> all = rows();
    const std::vector<Vec2> errors = residuals(all);
    std::array<std::array<double, 4>, kPoints + 3> band{};
    std::array<Vec2, kPoints + 3> pull{};
    for (std::size_t r = 0; r < all.size(); ++r) {
        const auto& [first, basis, target] = all[r];
        for (int i = 0; i < 4; ++i) {
            pull[first + i] += basis[i] * errors[r];
            for (int j = i; j < 4; ++j)
                band[first + i][j - i] += basis[i] * basis[j];
        }
    }
    const int count = pointCount();
    PatchMatrix matrix = kInertia * PatchMatrix::Identity(count, count);
    Eigen::Matrix<double, Eigen::Dynamic, 2, 0, kMost, 2> right = decltype(right)::Zero(count, 2);
    for (int i = 0; i < count + 3; ++i) {
        right.row(i % count) += Eigen::RowVector2d(pull[i].x, pull[i].y);
        for (int offset = 0; offset < 4; ++offset) {
            matrix(i % count, (i + offset) % count) += band[i][offset];
            matrix((i + offset) % count, i % count) += offset > 0 ? band[i][offset] : 0;
        }
    }
    const int first = m_isWhole ? 0 : 3;
    const int free = count - 2 * first;
    right = PatchMatrix(matrix.block(first, first, free, free))
                .llt()
                .solve(right.middleRows(first, free).eval());
    for (int i = 0; i < free; ++i)
        m_points[first + i] -= {right(i, 0), right(i, 1)};
    return residuals(all);
}

bool SplinePatch::tidyKnots() {
    const std::span<double> free = freeKnots();
    if (!std::ranges::all_of(free, [](double knot) { return std::isfinite(knot); }))
        return false;
    std::ranges::sort(free);
    const auto period = static_cast<double>(m_loop.size());
    if (!m_isWhole) {
        for (double& knot : free)
            knot = std::clamp(knot, m_knots[firstFreeKnot() - 1],
                              m_knots[firstFreeKnot() + freeKnotCount()]);
    } else if (free.back() - free.front() >= period) {
        return false;
    }
    // Four knots between two samples would let the curve jump unseen.
    constexpr double kLeastSpread = 1.5;
    const std::vector<double> knots =
        m_isWhole ? BSpline::periodic(3, m_knots, period, m_points).knots : m_knots;
    for (std::size_t i = 0; i + 3 < knots.size(); ++i) {
        if (knots[i + 3] - knots[i] < kLeastSpread)
            return false;
    }
    return true;
}

} // namespace tawami::fit_detail
