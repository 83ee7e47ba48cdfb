#pragma once

#include "core/geometry/box_tree.h"
#include "core/geometry/intersections.h"

#include <map>

namespace tawami::trace_detail {

/// The places where each loop has been found to cross, over several rounds of putting that right.
class CrossingLog {
public:
    explicit CrossingLog(double reach) : m_reach(reach) {}

    /// Returns the loops concerned, once each.
    std::vector<std::size_t> add(std::span<const Intersection> crossings);

    [[nodiscard]] int countNear(std::size_t loop, Vec2 point) const;

private:
    double m_reach;
    std::map<std::size_t, BoxTree> m_places;
};

} // namespace tawami::trace_detail
