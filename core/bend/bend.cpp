#include "core/bend/bend.h"

namespace tawami {

Bend::Bend(std::span<const BodyPart> parts, Vec2 grab, double reach, std::span<const Vec2> pins,
           const std::function<bool(Vec2)>& holds)
    : m_grab(grab), m_lattice(parts, grab, reach, pins, holds), m_solver(m_lattice) {
    // Next to what is held, the rest would have to be flung far to move the point at all.
    constexpr double kLeastResponse = 0.2;
    const std::optional<Lattice::Place> place = m_lattice.placeOf(grab);
    if (!place)
        return;
    m_place = *place;
    std::vector<Vec2> shifts;
    for (const double share : m_solver.shares())
        shifts.push_back({share, 0});
    const double response = BendField(m_lattice, std::move(shifts)).shiftAt(m_place).x;
    m_response = response < kLeastResponse ? 0 : response;
}

BendField Bend::fieldFor(Vec2 target) const {
    std::vector<Vec2> shifts = m_solver.shiftsFor(target - m_grab);
    // The hand's middle is not quite the grabbed point.
    const Vec2 miss =
        (target - m_grab - BendField(m_lattice, shifts).shiftAt(m_place)) / m_response;
    for (std::size_t i = 0; i < shifts.size(); ++i)
        shifts[i] += m_solver.shares()[i] * miss;
    return {m_lattice, std::move(shifts)};
}

} // namespace tawami
