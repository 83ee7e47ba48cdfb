#include "core/edit/detail/falloff.h"

#include "core/geometry/measure.h"

namespace tawami::edit_detail {

Falloff::Falloff(const Path& path, const PathLocation& grab, double reach,
                 std::span<const PathLocation> pins, Peak peak)
    : m_contour(path.contours[grab.contour]), m_before(reach), m_after(reach), m_peak(peak) {
    const auto lengthOf = [&](std::size_t segment) {
        return arcLength(m_contour.segments[segment].curve);
    };
    const auto [front, back] = split(curveAt(path, grab), grab.u);
    m_segments.push_back({grab.segment, -arcLength(front), arcLength(back)});
    const std::size_t count = m_contour.segments.size();
    while (m_segments.size() < count && m_segments.back().to < reach) {
        const ReachedSegment last = m_segments.back();
        const auto next = m_contour.segmentAfter(m_contour.nodeAfter(last.index));
        if (!next)
            break;
        m_segments.push_back({*next, last.to, last.to + lengthOf(*next)});
    }
    while (m_segments.size() < count && m_segments.front().from > -reach) {
        const ReachedSegment first = m_segments.front();
        const auto previous = m_contour.segmentBefore(first.index);
        if (!previous)
            break;
        m_segments.push_front({*previous, first.from - lengthOf(*previous), first.from});
    }
    if (m_contour.closed && m_segments.size() == count) {
        // The two sides add up where they overlap, so at this reach the contour moves as a whole.
        m_period = m_segments.back().to - m_segments.front().from;
        m_before = m_after = std::min(reach, m_period);
    }
    for (const PathLocation& pin : pins) {
        if (pin.contour == grab.contour)
            stopAt(pin);
        if (pin == grab)
            m_before = m_after = 0;
    }
}

void Falloff::stopAt(const PathLocation& pin) {
    const auto segment = std::ranges::find(m_segments, pin.segment, &ReachedSegment::index);
    if (segment == m_segments.end())
        return;
    const double position = positionAt(*segment, pin.u);
    m_after = std::min(m_after, position >= 0 ? position : m_period + position);
    m_before = std::min(m_before, position <= 0 ? -position : m_period - position);
}

bool Falloff::isShort(const ReachedSegment& segment) const {
    constexpr double kShareOfReach = 0.02;
    return segment.to - segment.from < kShareOfReach * shorterReach();
}

double Falloff::positionAt(const ReachedSegment& segment, double u) const {
    if (u <= 0 || u >= 1)
        return u <= 0 ? segment.from : segment.to;
    // As a share of both parts, so that the estimates' errors leave no step at the end.
    const auto [front, back] = split(m_contour.segments[segment.index].curve, u);
    const double before = arcLength(front);
    return std::lerp(segment.from, segment.to,
                     before > 0 ? before / (before + arcLength(back)) : 0);
}

double Falloff::parameterAt(const ReachedSegment& segment, double position) const {
    if (position <= segment.from || position >= segment.to)
        return position <= segment.from ? 0 : 1;
    return parameterAtLength(m_contour.segments[segment.index].curve, position - segment.from);
}

double Falloff::shareAt(double position) const {
    double share = 0;
    for (const double turn : {position - m_period, position, position + m_period}) {
        const double rest = 1 - (turn < 0 ? -turn / m_before : turn / m_after);
        if (rest > 0)
            share += rest * rest * (m_peak == Peak::Round ? 3 - 2 * rest : 1);
    }
    return share;
}

double Falloff::slopeAt(double position, double towards) const {
    constexpr double kNudge = 1e-6;
    double slope = 0;
    for (const double turn : {position - m_period, position, position + m_period}) {
        const double reach = turn + kNudge * (towards - position) < 0 ? -m_before : m_after;
        const double rest = 1 - turn / reach;
        if (rest > 0)
            slope -= rest * (m_peak == Peak::Round ? 6 * (1 - rest) : 2) / reach;
    }
    return slope;
}

std::array<double, 4> Falloff::feet() const {
    return {-m_before, m_after, m_period - m_before, m_after - m_period};
}

} // namespace tawami::edit_detail
