#include "core/trace/detail/crossing_log.h"

#include <set>

namespace tawami::trace_detail {

std::vector<std::size_t> CrossingLog::add(std::span<const Intersection> crossings) {
    std::set<std::size_t> crossed;
    for (const Intersection& crossing : crossings) {
        for (const std::size_t loop : std::set{crossing.firstContour, crossing.secondContour}) {
            crossed.insert(loop);
            m_places[loop].insert({crossing.point, crossing.point});
        }
    }
    return {crossed.begin(), crossed.end()};
}

int CrossingLog::countNear(std::size_t loop, Vec2 point) const {
    int count = 0;
    if (const auto places = m_places.find(loop); places != m_places.end()) {
        places->second.searchNear(point, m_reach, [&](BoxTree::Handle) {
            ++count;
            return m_reach;
        });
    }
    return count;
}

} // namespace tawami::trace_detail
