#pragma once

#include "core/geometry/epsilon.h"
#include "core/morph/detail/rings.h"

namespace tawami::detail {

/// A polygon or a polyline that is addressed by the share of its length.
class MeasuredLine {
public:
    MeasuredLine(const Ring& points, bool isClosed);

    [[nodiscard]] double length() const { return m_length; }
    /// Of each vertex, from 0 to 1. A closed line ends with its first vertex again.
    [[nodiscard]] const std::vector<double>& shares() const { return m_shares; }
    [[nodiscard]] const Ring& points() const { return m_points; }
    /// On a closed line, shares wrap round.
    [[nodiscard]] Vec2 at(double share) const;
    /// The middle of its length.
    [[nodiscard]] Vec2 centre() const;
    /// The shares at which it turns sharply, in order.
    [[nodiscard]] std::vector<double> corners() const;
    /// At `count` equal steps, which leave out the end.
    [[nodiscard]] Ring sampled(std::size_t count) const;

private:
    Ring m_points;
    std::vector<double> m_shares;
    double m_length = 0;
    bool m_isClosed;
};

/// Finely flattened curves turn by less than this at a vertex.
inline constexpr double kCornerTurn = radiansFromDegrees(25);

Ring mapped(Ring ring, const Affine& map);
Ring backwards(Ring ring);
/// The length of the diagonal of its box.
double sizeOf(const Ring& ring);
Vec2 meanOf(const Ring& ring);
bool encloses(const Ring& ring, Vec2 point);
Vec2 nearestOn(const Ring& ring, Vec2 point, bool isClosed = true);
/// A point well inside, in the middle if that is.
Vec2 innerPoint(const Ring& ring);
/// How many pairs of edges cross.
int selfCrossings(const Ring& ring);

} // namespace tawami::detail
