#include "core/metaball/ball_optimiser.h"

#include <Eigen/SparseCholesky>

namespace tawami {

namespace {

using SparseMatrix = Eigen::SparseMatrix<double>;

Eigen::Vector2d toEigen(Vec2 v) {
    return {v.x, v.y};
}

Eigen::Vector3d toEigen(Vec3 v) {
    return {v.x, v.y, v.z};
}

Vec2 movedBack(Vec2 point, const Eigen::Vector4d& change) {
    return point - Vec2{change[0], change[1]};
}

Vec3 movedBack(Vec3 point, const Eigen::Vector<double, 5>& change) {
    return point - Vec3{change[0], change[1], change[2]};
}

template <class Ball>
class BallProblem {
public:
    using Point = PointOf<Ball>;
    using Balls = std::vector<Ball>;
    static constexpr int kAxes = sizeof(Point) / sizeof(double);
    /// A ball's unknowns are its centre, the logarithm of its radius, and its density.
    static constexpr int kPerBall = kAxes + 2;

    struct Evaluation {
        double energy = 0;
        double surfaceEnergy = 0;
        std::vector<Misfit<Point>> misfits;
        /// What each misfit's field is multiplied by to give it.
        std::vector<double> factors;
        /// The field's gradient at each surface point.
        std::vector<Point> slopes;
    };

    struct System {
        SparseMatrix hessian;
        Eigen::VectorXd gradient;
    };

    BallProblem(const FieldTarget<Point>& target, std::size_t freeCount)
        : m_target(target), m_count(static_cast<Eigen::Index>(freeCount)) {}

    /// On the surface the field should be the threshold; over its slope, the difference is a
    /// distance. A probe only has to be clearly on its own side.
    [[nodiscard]] Evaluation evaluate(const Balls& balls) const {
        // A probe should clear the threshold by a share of it, which grows with its depth up to a
        // limit.
        constexpr double kMarginScale = 0.3;
        constexpr double kWidestMargin = 0.4;
        // Below 1, so that the surface points count for more than the probes.
        constexpr double kProbeWeight = 0.24;
        const double flattest = m_target.flattestSlope;
        Evaluation result;
        const auto add = [&](Point point, double difference, double factor) {
            result.misfits.push_back({point, factor * difference});
            result.factors.push_back(factor);
            result.energy += std::pow(factor * difference, 2);
        };
        for (const Point point : m_target.surface) {
            const auto [value, slope] = sampleField(balls, point);
            result.slopes.push_back(slope);
            add(point, value - m_target.threshold,
                1 / std::sqrt(squaredLength(slope) + flattest * flattest));
        }
        result.surfaceEnergy = result.energy;
        const std::vector<double> field = fieldAtProbes(balls);
        for (std::size_t i = 0; i < field.size(); ++i) {
            const auto [point, depth] = m_target.probes[i];
            const double difference =
                field[i] - m_target.threshold * (1 + std::clamp(flattest / kMarginScale * depth,
                                                                -kWidestMargin, kWidestMargin));
            if (difference * depth < 0)
                add(point, difference, kProbeWeight / flattest);
        }
        return result;
    }

    [[nodiscard]] System linearise(const Balls& balls, const Evaluation& at) const {
        // Balls that share no point have no block, and most pairs share none.
        std::vector<int> blockOf(m_count * m_count, -1);
        std::vector<Block> blocks;
        System system{SparseMatrix(kPerBall * m_count, kPerBall * m_count),
                      Eigen::VectorXd::Zero(kPerBall * m_count)};
        std::vector<std::pair<Eigen::Index, Unknowns>> row;
        for (std::size_t m = 0; m < at.misfits.size(); ++m) {
            const Misfit<Point>& misfit = at.misfits[m];
            row.clear();
            for (Eigen::Index b = 0; b < m_count; ++b) {
                if (squaredLength(misfit.point - balls[b].centre) >= std::pow(balls[b].radius, 2))
                    continue;
                const Unknowns own = gradientOf(balls[b], misfit, at.factors[m],
                                                m < at.slopes.size() ? at.slopes[m] : Point{});
                row.emplace_back(b, own);
                system.gradient.template segment<kPerBall>(kPerBall * b) += misfit.excess * own;
                for (const auto& [other, gradient] : row) {
                    int& block = blockOf[b * m_count + other];
                    if (block < 0) {
                        block = static_cast<int>(blocks.size());
                        blocks.emplace_back(Block::Zero());
                    }
                    blocks[block].noalias() += own * gradient.transpose();
                }
            }
        }
        fillLowerHalf(system.hessian, blockOf, blocks);
        return system;
    }

    /// Damps each unknown by its relative change, so that large and small balls move alike.
    [[nodiscard]] SparseMatrix damped(SparseMatrix hessian, const Balls& balls,
                                      double damping) const {
        constexpr double kRangePerDensity = 2;
        // So that a ball of no density can still gain some.
        constexpr double kLeastDensityRange = 0.5;
        for (Eigen::Index b = 0; b < m_count; ++b) {
            Unknowns ranges = Unknowns::Constant(balls[b].radius);
            ranges.template tail<2>() << 1,
                kRangePerDensity * std::abs(balls[b].density) + kLeastDensityRange;
            for (int k = 0; k < kPerBall; ++k)
                hessian.coeffRef(kPerBall * b + k, kPerBall * b + k) +=
                    damping * balls[b].radius / (ranges[k] * ranges[k]);
        }
        return hessian;
    }

    [[nodiscard]] Balls stepped(Balls balls, const Eigen::VectorXd& step) const {
        // A smaller ball would slip between the surface points.
        constexpr double kSmallestRadius = 1.5;
        constexpr double kLargestRadius = 2 * kWorkingSize;
        for (Eigen::Index b = 0; b < m_count; ++b) {
            const Unknowns change = step.segment<kPerBall>(kPerBall * b);
            balls[b].centre = movedBack(balls[b].centre, change);
            balls[b].radius = std::clamp(balls[b].radius * std::exp(-change[kAxes]),
                                         kSmallestRadius, kLargestRadius);
            balls[b].density -= change[kAxes + 1];
        }
        return balls;
    }

private:
    using Unknowns = Eigen::Vector<double, kPerBall>;
    using Block = Eigen::Matrix<double, kPerBall, kPerBall>;

    [[nodiscard]] std::vector<double> fieldAtProbes(const Balls& balls) const {
        const std::vector<Probe<Point>>& probes = m_target.probes;
        const auto firstFrom = [&](double level) -> std::size_t {
            const auto levelOf = [](const Probe<Point>& probe) {
                return toEigen(probe.point)[kAxes - 1];
            };
            return std::ranges::lower_bound(probes, level, {}, levelOf) - probes.begin();
        };
        std::vector<double> field(probes.size());
        for (const Ball& ball : balls) {
            const double perSquaredRadius = 1 / (ball.radius * ball.radius);
            const double level = toEigen(ball.centre)[kAxes - 1];
            const std::size_t end = firstFrom(level + ball.radius);
            for (std::size_t i = firstFrom(level - ball.radius); i < end; ++i) {
                if (const double s =
                        squaredLength(probes[i].point - ball.centre) * perSquaredRadius;
                    s < 1)
                    field[i] += ball.density * wyvillField(s);
            }
        }
        return field;
    }

    /// The gradient of a misfit by one ball's unknowns. On the surface that includes the change of
    /// the field's slope, which the misfit is divided by.
    static Unknowns gradientOf(const Ball& ball, const Misfit<Point>& misfit, double factor,
                               Point slope) {
        const Point offset = misfit.point - ball.centre;
        const double per = 2 / (ball.radius * ball.radius);
        const double s = 0.5 * per * squaredLength(offset);
        const double first = ball.density * wyvillSlope(s);
        const double second = ball.density * (34 - 24 * s) / 9;
        const double along = dot(slope, offset);
        Unknowns byField;
        byField << toEigen(-per * first * offset), -2 * s * first, wyvillField(s);
        Unknowns bySlope;
        bySlope << toEigen(-per * (first * slope + second * per * along * offset)),
            -2 * per * along * (first + s * second), per * wyvillSlope(s) * along;
        return factor * byField - misfit.excess * factor * factor * bySlope;
    }

    void fillLowerHalf(SparseMatrix& matrix, const std::vector<int>& blockOf,
                       const std::vector<Block>& blocks) const {
        matrix.reserve((std::ssize(blocks) + m_count) * kPerBall * kPerBall);
        for (Eigen::Index column = 0; column < matrix.cols(); ++column) {
            const Eigen::Index own = column / kPerBall;
            matrix.startVec(column);
            for (Eigen::Index b = own; b < m_count; ++b) {
                const int block = blockOf[b * m_count + own];
                for (int k = 0; (block >= 0 || b == own) && k < kPerBall; ++k)
                    matrix.insertBack(kPerBall * b + k, column) =
                        block >= 0 ? blocks[block](k, column % kPerBall) : 0;
            }
        }
        matrix.finalize();
    }

    const FieldTarget<Point>& m_target;
    Eigen::Index m_count;
};

} // namespace

template <class Ball>
BallReport<PointOf<Ball>> optimiseBalls(std::vector<Ball>& balls,
                                        const FieldTarget<PointOf<Ball>>& target,
                                        const BallSteps& steps, const Progress& progress) {
    // Times the mean squared misfit: the worse the start, the more careful the first step.
    constexpr double kFirstDamping = 20;
    constexpr double kDampingAfterSuccess = 0.35;
    constexpr double kDampingAfterFailure = 5;
    constexpr int kAttemptsPerStep = 2;
    if (target.surface.empty() || balls.size() <= steps.held)
        return {};
    const BallProblem<Ball> problem(target, balls.size() - steps.held);
    auto current = problem.evaluate(balls);
    typename BallProblem<Ball>::System system;
    Eigen::SimplicialLDLT<SparseMatrix> solver;
    double damping = kFirstDamping * current.energy / std::ssize(current.misfits) + 1;
    bool hasMoved = true;
    for (int attempt = 0, taken = 0;
         taken < steps.count && attempt < kAttemptsPerStep * steps.count; ++attempt) {
        progress.check();
        if (hasMoved)
            system = problem.linearise(balls, current);

        solver.compute(problem.damped(system.hessian, balls, damping));
        std::vector<Ball> trial = problem.stepped(balls, solver.solve(system.gradient));
        auto next = problem.evaluate(trial);
        hasMoved = next.energy < current.energy;
        damping *= hasMoved ? kDampingAfterSuccess : kDampingAfterFailure;
        if (hasMoved) {
            balls = std::move(trial);
            current = std::move(next);
            ++taken;
        }
    }
    return {std::sqrt(current.surfaceEnergy / std::ssize(target.surface)),
            std::move(current.misfits)};
}

template <class Ball>
std::vector<double> worthOfBalls(const std::vector<Ball>& balls,
                                 const FieldTarget<PointOf<Ball>>& target) {
    // Keeps the Hessian invertible, and stops the others from adjusting without bound.
    constexpr double kDamping = 30;
    const BallProblem<Ball> problem(target, balls.size());
    const auto system = problem.linearise(balls, problem.evaluate(balls));
    const Eigen::SimplicialLDLT<SparseMatrix> solver(
        problem.damped(system.hessian, balls, kDamping));
    std::vector<double> worth;
    for (Eigen::Index b = 0; b < std::ssize(balls); ++b) {
        // Forcing one density to zero costs its square over that entry of the inverse Hessian.
        const Eigen::Index density = BallProblem<Ball>::kPerBall * (b + 1) - 1;
        const Eigen::VectorXd column =
            solver.solve(Eigen::VectorXd::Unit(system.gradient.size(), density));
        worth.push_back(std::pow(balls[b].density, 2) / column[density]);
    }
    return worth;
}

template BallReport<Vec2> optimiseBalls(std::vector<Metacircle>&, const FieldTarget<Vec2>&,
                                        const BallSteps&, const Progress&);
template BallReport<Vec3> optimiseBalls(std::vector<Metaball>&, const FieldTarget<Vec3>&,
                                        const BallSteps&, const Progress&);
template std::vector<double> worthOfBalls(const std::vector<Metacircle>&, const FieldTarget<Vec2>&);

} // namespace tawami
