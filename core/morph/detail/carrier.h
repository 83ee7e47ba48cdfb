#pragma once

#include "core/morph/morph_guides.h"
#include "core/warp/warp_field.h"

namespace tawami::detail {

/// Points of the source or the destination, which the guides take along as they travel.
class Carrier {
public:
    /// Without guides, the points stay where they are.
    Carrier(const Path& guides, std::vector<Vec2> points)
        : m_field(guides, {}), m_binding(m_field.bind(std::move(points))) {}

    [[nodiscard]] std::vector<Vec2> along(const Path& guides) const {
        return WarpField::map(m_binding, m_field.pose(guides));
    }

private:
    WarpField m_field;
    WarpField::Binding m_binding;
};

} // namespace tawami::detail
