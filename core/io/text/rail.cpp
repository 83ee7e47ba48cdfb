#include "core/io/text/rail.h"

namespace tawami::text {

Rail::Rail(Path path) : m_path(std::move(path)) {
    for (const Contour& contour : m_path.contours)
        m_ends.push_back(length() + m_rulers.emplace_back(contour).length());
}

std::optional<Affine> Rail::frameAt(double distance) const {
    const std::size_t index = std::ranges::lower_bound(m_ends, distance) - m_ends.begin();
    if (distance < 0 || index == m_ends.size())
        return std::nullopt;
    const std::vector<Segment>& segments = m_path.contours[index].segments;
    const double place = m_rulers[index].placeAt(distance - (index > 0 ? m_ends[index - 1] : 0));
    const std::size_t segment = std::min(static_cast<std::size_t>(place), segments.size() - 1);
    const Bezier& curve = segments[segment].curve;
    const double t = place - static_cast<double>(segment);
    const Vec2 velocity = derivativeAt(curve, t);
    const Vec2 direction = velocity == Vec2{} ? startTangent(curve) : normalized(velocity);
    return Affine{direction, perpendicular(direction), pointAt(curve, t)};
}

} // namespace tawami::text
