#include "core/edit/detail/pinned_drag.h"

#include "core/edit/detail/tangent_runs.h"
#include "core/edit/joins.h"
#include "core/numeric/least_squares.h"

#include <map>

namespace tawami::edit_detail {

namespace {

/// Linear conditions on how far each free control point moves for a unit move of the pointer.
class MoveConditions {
public:
    /// Frees the grabbed segment's points and, more reluctantly, its neighbours' inner points.
    MoveConditions(const Contour& contour, std::size_t grabbed) : m_contour(contour) {
        constexpr double kNeighbourMobility = 0.5;
        for (const std::size_t segment : segmentsAround(contour, grabbed, 1)) {
            for (int i = 1; i < contour.segments[segment].curve.degree(); ++i)
                m_mobility[{segment, i}] = segment == grabbed ? 1 : kNeighbourMobility;
        }
        m_mobility[{grabbed, 0}] = 1;
        m_mobility[{contour.nodeAfter(grabbed), 0}] = 1;
    }

    void requireMove(ContourPlace place, double amount) {
        const Bezier& curve = m_contour.segments[place.segment].curve;
        const ControlValues basis = basisAt(curve, place.u);
        beginEquation(amount);
        for (int i = 0; i <= curve.degree(); ++i)
            addTerm(controlOf(m_contour, place.segment, i), basis[i]);
    }

    /// A node that keeps its ratio between its neighbours stays in line with them.
    void requireSmooth(std::size_t node) {
        const ControlRef before = controlBefore(m_contour, node);
        const ControlRef after = controlAfter(m_contour, node);
        const double ratio = ratioAlong(positionOf(m_contour, before), m_contour.node(node),
                                        positionOf(m_contour, after));
        beginEquation(0);
        addTerm(before, 1 - ratio);
        addTerm(after, ratio);
        addTerm({node, 0}, -1);
    }

    [[nodiscard]] std::optional<std::map<ControlRef, double>> solve() const {
        const auto solution = shortestSolution(m_equations);
        if (!solution)
            return std::nullopt;
        std::map<ControlRef, double> moves = m_mobility;
        auto value = solution->begin();
        for (auto& move : moves)
            move.second *= *value++;
        return moves;
    }

private:
    void beginEquation(double value) {
        m_equations.push_back({std::vector<double>(m_mobility.size()), value});
    }

    void addTerm(ControlRef ref, double coefficient) {
        if (const auto free = m_mobility.find(ref); free != m_mobility.end()) {
            m_equations.back().coefficients[std::distance(m_mobility.begin(), free)] +=
                free->second * coefficient;
        }
    }

    const Contour& m_contour;
    std::map<ControlRef, double> m_mobility;
    std::vector<LinearEquation> m_equations;
};

} // namespace

std::optional<Contour> dragAmongPins(Contour contour, ContourPlace grab, Vec2 target,
                                     std::span<const ContourPlace> pins, bool keepSmooth) {
    // A control point that moves this many times as far as the pointer makes the curve whip about.
    constexpr double kCalmLeverage = 12;
    constexpr int kMaxRaises = 5;
    // A higher degree has to earn its extra points.
    constexpr double kWorthRaising = 0.5;
    std::vector<std::size_t> smoothNodes;
    for (std::size_t node = 0; keepSmooth && node < contour.nodeCount(); ++node) {
        if (isSmooth(contour, node))
            smoothNodes.push_back(node);
    }

    const Vec2 move = target - pointAt(contour, grab);
    std::optional<Contour> best;
    double leastLeverage = kInfinity;
    for (int raises = 0; raises <= kMaxRaises && leastLeverage > kCalmLeverage; ++raises) {
        MoveConditions conditions(contour, grab.segment);
        conditions.requireMove(grab, 1);
        for (const ContourPlace pin : pins)
            conditions.requireMove(pin, 0);
        for (const std::size_t node : smoothNodes)
            conditions.requireSmooth(node);
        if (const auto moves = conditions.solve()) {
            Contour result = contour;
            double leverage = 0;
            for (const auto& [ref, share] : *moves) {
                place(result, ref, positionOf(contour, ref) + share * move);
                leverage = std::max(leverage, std::abs(share));
            }
            if (leverage < kWorthRaising * leastLeverage) {
                leastLeverage = leverage;
                best = std::move(result);
            }
        }
        Bezier& curve = contour.segments[grab.segment].curve;
        curve = elevated(curve, std::max(3, curve.degree() + 1));
    }
    return best;
}

} // namespace tawami::edit_detail
