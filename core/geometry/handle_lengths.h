#pragma once

#include "core/geometry/affine.h"

namespace tawami {

/// Least squares for the lengths of a cubic's two handles, whose directions are given.
class HandleLengths {
public:
    HandleLengths(Vec2 leaving, Vec2 arriving) : m_leaving(leaving), m_arriving(arriving) {}

    /// Where the cubic is at `u` while its handles have no length.
    static Vec2 withoutHandles(Vec2 start, Vec2 end, double u) {
        return lerp(start, end, u * u * (3 - 2 * u));
    }

    /// Asks the handles to move the point at `u` by `gap`. A miss along the unit vector `tangent`
    /// counts only by `sliding`, since the parameter can follow it.
    void add(double u, Vec2 gap, Vec2 tangent = {1, 0}, double sliding = 1) {
        for (const auto& [axis, weight] :
             {std::pair{perpendicular(tangent), 1.0}, {tangent, sliding}}) {
            const Vec2 row =
                3 * u * (1 - u) * Vec2{(1 - u) * dot(m_leaving, axis), -u * dot(m_arriving, axis)};
            m_normal.xAxis += weight * row.x * row;
            m_normal.yAxis += weight * row.y * row;
            m_wanted += weight * dot(gap, axis) * row;
        }
    }

    /// A faint pull towards `usual` settles what the points leave open, as on a straight stretch.
    [[nodiscard]] Vec2 solved(double usual, double pull) const {
        const Affine normal{m_normal.xAxis + Vec2{pull, 0}, m_normal.yAxis + Vec2{0, pull}, {}};
        const std::optional<Affine> inverse = normal.inverse();
        return inverse ? inverse->mapVector(m_wanted + pull * Vec2{usual, usual})
                       : Vec2{usual, usual};
    }

private:
    Vec2 m_leaving;
    Vec2 m_arriving;
    Affine m_normal{{}, {}, {}};
    Vec2 m_wanted;
};

} // namespace tawami
