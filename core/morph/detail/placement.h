#pragma once

#include "core/morph/morph_guides.h"
#include "core/morph/polygons.h"
#include "core/warp/warp_field.h"

namespace tawami::morph_detail {

/// Lays points of the source over the destination: box on box, and then guide on guide.
class Placement {
public:
    /// Leaves them where they are.
    Placement() : Placement({{}, {1, 1}}, {{}, {1, 1}}, {}, {}) {}
    Placement(const Rect& from, const Rect& to, const Path& guides, const Path& partners)
        : m_map(Affine::between(from, to)), m_field(transformed(guides, m_map), {}),
          m_pose(m_field.pose(partners)) {}

    Ring operator()(Ring ring) const { return m_field.map(mapped(std::move(ring), m_map), m_pose); }
    Vec2 operator()(Vec2 point) const { return (*this)(Ring{point}).front(); }

private:
    Affine m_map;
    WarpField m_field;
    WarpField::Pose m_pose;
};

} // namespace tawami::morph_detail
