#pragma once

#include "core/geometry/path.h"

#include <deque>

namespace tawami::edit_detail {

/// A segment, and the arc length from the grabbed point to its two ends: negative before it.
struct ReachedSegment {
    std::size_t index = 0;
    double from = 0;
    double to = 0;
};

/// How much of a pull each point of a contour follows, by its arc length from the grabbed point:
/// all of it there, fading to nothing at the reach or at a pin.
class Falloff {
public:
    enum class Peak : unsigned char { Round, Pointed };

    /// Measures only as far as the reach. `path` must outlive this.
    Falloff(const Path& path, const PathLocation& grab, double reach,
            std::span<const PathLocation> pins, Peak peak = Peak::Round);

    /// In order along the contour. It may hold some that lie beyond a pin.
    [[nodiscard]] const std::deque<ReachedSegment>& segments() const { return m_segments; }
    [[nodiscard]] double reachBefore() const { return m_before; }
    [[nodiscard]] double reachAfter() const { return m_after; }
    /// Zero if a pin was grabbed.
    [[nodiscard]] double shorterReach() const { return std::min(m_before, m_after); }
    /// The length of a closed contour that is reached all round; otherwise infinite.
    [[nodiscard]] double period() const { return m_period; }

    /// Whether the falloff is as good as linear over the segment.
    [[nodiscard]] bool isShort(const ReachedSegment& segment) const;
    [[nodiscard]] double positionAt(const ReachedSegment& segment, double u) const;
    [[nodiscard]] double parameterAt(const ReachedSegment& segment, double position) const;

    [[nodiscard]] double shareAt(double position) const;
    /// The share's derivative, on the side of `position` on which `towards` lies.
    [[nodiscard]] double slopeAt(double position, double towards) const;
    /// The positions at which the share reaches zero, however they are counted round the contour.
    [[nodiscard]] std::array<double, 4> feet() const;

private:
    void stopAt(const PathLocation& pin);

    const Contour& m_contour;
    std::deque<ReachedSegment> m_segments;
    double m_before;
    double m_after;
    double m_period = kInfinity;
    Peak m_peak;
};

/// How far a pulled curve may be from the falloff, as a share of the move. Two copies of a shape
/// with different nodes then agree within 5%.
inline constexpr double kShareTolerance = 0.025;

/// A pin that is nearer than this, in pixels, is the grabbed point itself.
inline constexpr double kLeastReach = 1e-6;

} // namespace tawami::edit_detail
