#include "core/bend/rigid_solver.h"

#include <Eigen/SparseCholesky>

#include <deque>
#include <numbers>

namespace tawami {

namespace {

/// One row for each corner, in cell sizes. Held corners stay zero.
using Shifts = Eigen::Matrix<double, Eigen::Dynamic, 2>;

struct CellSide {
    int from;
    int to;
    Vec2 rest;
};

constexpr std::array<CellSide, 4> kCellSides{
    {{0, 1, {1, 0}}, {2, 3, {1, 0}}, {0, 2, {0, 1}}, {1, 3, {0, 1}}}};

/// The radius of the hand on a broad body, as a share of the size of what bends.
constexpr double kPalmShare = 0.5;

Vec2 turnedBy(Vec2 turn, Vec2 vector) {
    return vector.x * turn + vector.y * perpendicular(turn);
}

Vec2 rowOf(const Shifts& shifts, int row) {
    return {shifts(row, 0), shifts(row, 1)};
}

void addToRow(Shifts& shifts, int row, Vec2 change) {
    shifts(row, 0) += change.x;
    shifts(row, 1) += change.y;
}

double inner(const Shifts& a, const Shifts& b) {
    return a.cwiseProduct(b).sum();
}

} // namespace

class RigidSolver::System {
public:
    explicit System(const Lattice& lattice)
        : m_lattice(lattice), m_count(std::ssize(lattice.corners())), m_isFree(m_count) {
        for (Eigen::Index i = 0; i < m_count; ++i)
            m_isFree[i] = lattice.corners()[i].isHeld ? 0 : 1;
        std::ranges::copy_if(
            lattice.cells(), std::back_inserter(m_cells), [&](const Lattice::Cell& cell) {
                return std::ranges::any_of(cell.corners,
                                           [&](int corner) { return m_isFree[corner] > 0; });
            });
        const double limbRadius = std::max(lattice.depth() / lattice.cellSize(), 1.5);
        const Eigen::VectorXd palm =
            handOf(std::max(limbRadius, kPalmShare * std::sqrt(m_cells.size())));
        m_hand = handOf(limbRadius);
        stiffenNearAnchor();
        m_shares = Eigen::VectorXd::Constant(
            m_count, m_isFree.sum() == static_cast<double>(m_count) ? 1 : 0);
        m_isAnchored = m_shares.sum() == 0 && m_hand.sum() > 0;
        if (!m_isAnchored)
            return;
        factor();
        m_broadness = broadnessUnder(palm);
        m_hand += m_broadness * (palm - m_hand);

        const Eigen::VectorXd response = m_laplacian.solve(m_hand);
        m_shares = response / m_hand.dot(response);
        listCurls(response);
    }

    [[nodiscard]] std::span<const double> shares() const {
        return {m_shares.data(), static_cast<std::size_t>(m_count)};
    }

    [[nodiscard]] Shifts solve(Vec2 move) const {
        Shifts straight = m_shares * Eigen::RowVector2d(move.x, move.y);
        if (!m_isAnchored || m_broadness == 1)
            return straight;
        // A limb that is pushed at its root has to buckle, which no small step finds.
        const Curl& curl = *std::ranges::min_element(
            m_curls, {}, [&](const Curl& c) { return squaredLength(c.move - move) + c.cost; });
        Shifts curled = shiftsOf(curl);
        curled += m_shares * (Eigen::RowVector2d(move.x, move.y) - m_hand.transpose() * curled);
        Shifts gradient;
        const Shifts rigid = minimised(
            energyOf(curled, gradient) < energyOf(straight, gradient) ? curled : straight);
        return rigid + m_broadness * (straight - rigid);
    }

private:
    /// A turn that grows from the anchor to the hand, and where it takes the hand.
    struct Curl {
        double linear = 0;
        double square = 0;
        Vec2 move;
        double cost = 0;

        [[nodiscard]] double angleAt(double share) const {
            return (linear + square * share) * share;
        }
    };

    /// Weights within a radius, in cells, since a pull on one point would only raise a spike.
    [[nodiscard]] Eigen::VectorXd handOf(double radius) const {
        Eigen::VectorXd hand = Eigen::VectorXd::Zero(m_count);
        for (const Lattice::Cell& cell : m_cells) {
            const double nearness =
                std::max(1 - std::pow(cell.distance / m_lattice.cellSize() / radius, 2), 0.0);
            for (const int corner : cell.corners)
                hand[corner] += m_isFree[corner] * cell.weight * nearness * nearness;
        }
        if (hand.sum() > 0)
            hand /= hand.sum();
        return hand;
    }

    /// From 0 for a limb to 1 for a broad body. That has nothing to turn: kept rigid, it would
    /// gather into a thorn as cloth does, so it swells evenly instead.
    [[nodiscard]] double broadnessUnder(const Eigen::VectorXd& hand) const {
        // In lengths for a width, between the hand and the anchor.
        constexpr double kBroad = 0.25;
        constexpr double kSlender = 0.5;
        // Each inner side counts for two cells.
        const double slenderness = 2 * hand.dot(m_laplacian.solve(hand));
        return std::clamp((kSlender - slenderness) / (kSlender - kBroad), 0.0, 1.0);
    }

    /// The strain then fades out, where it would otherwise peak and leave a dent.
    void stiffenNearAnchor() {
        constexpr int kRings = 5;
        constexpr double kStiffest = 7;
        Eigen::VectorXd nearness = 1 - m_isFree.array();
        const auto greatestAt = [](const Eigen::VectorXd& values, const Lattice::Cell& cell) {
            return values(cell.corners).maxCoeff();
        };
        for (int ring = 0; ring < kRings; ++ring) {
            const Eigen::VectorXd inner = nearness;
            for (const Lattice::Cell& cell : m_cells) {
                for (const int corner : cell.corners)
                    nearness[corner] =
                        std::max(nearness[corner], greatestAt(inner, cell) - 1.0 / kRings);
            }
        }
        for (Lattice::Cell& cell : m_cells)
            cell.weight *= std::pow(kStiffest, std::pow(greatestAt(nearness, cell), 2));
    }

    void factor() {
        std::vector<Eigen::Triplet<double>> entries;
        entries.reserve(m_count + 4 * kCellSides.size() * m_cells.size());
        for (int i = 0; i < m_count; ++i)
            entries.emplace_back(i, i, 1 - m_isFree[i]);
        for (const Lattice::Cell& cell : m_cells) {
            for (const CellSide& side : kCellSides) {
                for (const auto& [a, b] :
                     {std::pair{cell.corners[side.from], cell.corners[side.to]},
                      {cell.corners[side.to], cell.corners[side.from]}}) {
                    entries.emplace_back(a, a, cell.weight * m_isFree[a]);
                    if (m_isFree[a] * m_isFree[b] > 0)
                        entries.emplace_back(a, b, -cell.weight);
                }
            }
        }
        Eigen::SparseMatrix<double> matrix(m_count, m_count);
        matrix.setFromTriplets(entries.begin(), entries.end());
        m_laplacian.compute(matrix);
    }

    [[nodiscard]] double shareOf(const Lattice::Cell& cell) const {
        double sum = 0;
        for (const int corner : cell.corners)
            sum += m_shares[corner];
        return std::clamp(sum / 4, 0.0, 1.0);
    }

    void listCurls(const Eigen::VectorXd& response) {
        constexpr int kBands = 16;
        constexpr int kSteps = 12;
        // As a share of the limb's length: the miss that is worth a radian of bending.
        constexpr double kMissPerRadian = 0.04;
        std::array<Vec2, kBands + 1> levers{};
        Vec2 limb;
        for (const Lattice::Cell& cell : m_cells) {
            for (const CellSide& side : kCellSides) {
                const Vec2 lever =
                    cell.weight *
                    (response[cell.corners[side.to]] - response[cell.corners[side.from]]) *
                    side.rest;
                levers.at(std::lround(kBands * shareOf(cell))) += lever;
                limb += lever;
            }
        }
        for (int i = -kSteps; i <= kSteps; ++i) {
            for (int j = -kSteps; j <= kSteps; ++j) {
                Curl curl{0.5 * i, 0.75 * j};
                if (std::abs(curl.angleAt(1)) > std::numbers::pi)
                    continue;
                for (int band = 0; band <= kBands; ++band)
                    curl.move +=
                        turnedBy(unitVector(curl.angleAt(1.0 * band / kBands)), levers.at(band)) -
                        levers.at(band);
                const double bending = curl.linear * curl.linear + 2 * curl.linear * curl.square +
                                       4 * curl.square * curl.square / 3;
                curl.cost = bending * squaredLength(kMissPerRadian * limb);
                m_curls.push_back(curl);
            }
        }
    }

    [[nodiscard]] Shifts shiftsOf(const Curl& curl) const {
        Shifts loads = Shifts::Zero(m_count, 2);
        for (const Lattice::Cell& cell : m_cells) {
            const Vec2 turn = unitVector(curl.angleAt(shareOf(cell)));
            for (const CellSide& side : kCellSides) {
                const Vec2 load = cell.weight * (turnedBy(turn, side.rest) - side.rest);
                addToRow(loads, cell.corners[side.to], load);
                addToRow(loads, cell.corners[side.from], -load);
            }
        }
        return m_laplacian.solve(Shifts(m_isFree.asDiagonal() * loads));
    }

    double energyOf(const Shifts& shifts, Shifts& gradient) const {
        // With this, a limb that is stretched thins by half as much.
        constexpr double kAreaStiffness = 2;
        gradient = Shifts::Zero(m_count, 2);
        double energy = 0;
        for (const Lattice::Cell& cell : m_cells) {
            std::array<Vec2, 4> sides;
            for (std::size_t i = 0; i < sides.size(); ++i)
                sides[i] = kCellSides[i].rest + rowOf(shifts, cell.corners[kCellSides[i].to]) -
                           rowOf(shifts, cell.corners[kCellSides[i].from]);
            const Vec2 across = (sides[0] + sides[1]) / 2;
            const Vec2 down = (sides[2] + sides[3]) / 2;
            const Vec2 turn = normalized(across - perpendicular(down));
            const double growth = cross(across, down) - 1;
            energy += cell.weight * kAreaStiffness * growth * growth / 2;
            for (std::size_t i = 0; i < sides.size(); ++i) {
                const Vec2 strain = sides[i] - turnedBy(turn, kCellSides[i].rest);
                const Vec2 force = cell.weight * (strain + kAreaStiffness * growth / 2 *
                                                               (i < 2 ? -perpendicular(down)
                                                                      : perpendicular(across)));
                energy += cell.weight * squaredLength(strain) / 2;
                addToRow(gradient, cell.corners[kCellSides[i].to], force);
                addToRow(gradient, cell.corners[kCellSides[i].from], -force);
            }
        }
        // The hand takes up whatever force would move it.
        gradient = m_isFree.asDiagonal() * gradient;
        gradient -= m_hand * (m_shares.transpose() * gradient);
        return energy;
    }

    [[nodiscard]] Shifts minimised(Shifts shifts) const {
        constexpr int kMostSteps = 110;
        constexpr std::size_t kRemembered = 6;
        constexpr int kMostHalvings = 12;
        constexpr double kSettled = 1e-7;
        struct Step {
            Shifts change;
            Shifts gradientChange;
            double curvature = 0;
            double weight = 0;
        };
        std::deque<Step> steps;
        Shifts gradient;
        Shifts nextGradient;
        double energy = energyOf(shifts, gradient);
        for (int count = 0; count < kMostSteps; ++count) {
            Shifts direction = gradient;
            for (Step& step : steps) {
                step.weight = inner(step.change, direction) / step.curvature;
                direction -= step.weight * step.gradientChange;
            }
            direction = m_laplacian.solve(direction).eval();
            for (auto step = steps.rbegin(); step != steps.rend(); ++step)
                direction +=
                    (step->weight - inner(step->gradientChange, direction) / step->curvature) *
                    step->change;
            if (!(inner(direction, gradient) > kSettled * energy))
                break;
            double next = energyOf(shifts - direction, nextGradient);
            for (int halvings = 0; !(next < energy) && halvings < kMostHalvings; ++halvings)
                next = energyOf(shifts - (direction /= 2), nextGradient);
            if (!(next < energy))
                break;
            shifts -= direction;
            if (const double curvature = inner(direction, gradient - nextGradient); curvature > 0)
                steps.push_front({-direction, nextGradient - gradient, curvature});
            steps.resize(std::min(steps.size(), kRemembered));
            gradient.swap(nextGradient);
            energy = next;
        }
        return shifts;
    }

    const Lattice& m_lattice;
    Eigen::Index m_count;
    /// Those that have a corner to move.
    std::vector<Lattice::Cell> m_cells;
    Eigen::VectorXd m_isFree;
    /// The weights whose mean of the corners is the hand's place.
    Eigen::VectorXd m_hand;
    Eigen::VectorXd m_shares;
    /// Otherwise the whole moves, or nothing can.
    bool m_isAnchored = false;
    double m_broadness = 0;
    Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> m_laplacian;
    std::vector<Curl> m_curls;
};

RigidSolver::RigidSolver(const Lattice& lattice)
    : m_system(std::make_unique<System>(lattice)), m_cellSize(lattice.cellSize()) {}

RigidSolver::~RigidSolver() = default;

std::vector<Vec2> RigidSolver::shiftsFor(Vec2 move) const {
    const Shifts solved = m_system->solve(move / m_cellSize);
    std::vector<Vec2> shifts(solved.rows());
    for (int i = 0; i < solved.rows(); ++i)
        shifts[i] = m_cellSize * rowOf(solved, i);
    return shifts;
}

std::span<const double> RigidSolver::shares() const {
    return m_system->shares();
}

} // namespace tawami
