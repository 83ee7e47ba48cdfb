#include "core/morph/passage.h"

#include <numeric>

namespace tawami {

namespace {

/// The moment before `t`, and how far it is from there to the next.
std::pair<int, double> momentOf(double t) {
    const int moment =
        std::clamp(static_cast<int>(t * Passage::kMoments), 0, Passage::kMoments - 1);
    return {moment, t * Passage::kMoments - moment};
}

Ring straightBetween(const RingPair& pair, double t) {
    Ring ring(pair.source.size());
    for (std::size_t i = 0; i < ring.size(); ++i)
        ring[i] = pair.source[i] + t * (pair.destination[i] - pair.source[i]);
    return ring;
}

} // namespace

Passage::Passage(Correspondence correspondence, bool isClosed)
    : m_points(std::move(correspondence)), m_isClosed(isClosed) {
    m_detours.fill(Ring(m_points.coarse.source.size()));
}

Passage::Passage(Correspondence correspondence, bool isClosed, const CoarseAt& coarseAt)
    : Passage(std::move(correspondence), isClosed) {
    for (int moment = 1; moment < kMoments; ++moment) {
        const double t = static_cast<double>(moment) / kMoments;
        std::ranges::transform(coarseAt(t), straightBetween(m_points.coarse, t),
                               m_detours[moment].begin(), std::minus());
    }
}

Passage Passage::straight(RingPair points, bool isClosed) {
    std::vector<double> places(points.source.size());
    std::iota(places.begin(), places.end(), 0.0);
    return {{points, std::move(points), std::move(places)}, isClosed};
}

Passage Passage::through(const CoarseAt& pointsAt, bool isClosed) {
    return {straight({pointsAt(0), pointsAt(1)}, isClosed).m_points, isClosed, pointsAt};
}

Ring Passage::at(double t) const {
    const Ring detours = detoursAt(t);
    Ring ring = straightBetween(m_points.fine, t);
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const double place = std::floor(m_points.places[i]);
        const auto before = static_cast<std::ptrdiff_t>(place);
        ring[i] +=
            lerp(around(detours, before), around(detours, before + 1), m_points.places[i] - place);
    }
    return adjusted(std::move(ring), t);
}

Ring Passage::coarseAt(double t) const {
    Ring ring = straightBetween(m_points.coarse, t);
    std::ranges::transform(ring, detoursAt(t), ring.begin(), std::plus());
    return adjusted(std::move(ring), t);
}

Ring Passage::detoursAt(double t) const {
    const auto [moment, past] = momentOf(t);
    return straightBetween({m_detours[moment], m_detours[moment + 1]}, past);
}

Ring Passage::adjusted(Ring ring, double t) const {
    const auto [moment, past] = momentOf(t);
    for (Vec2& point : ring)
        point = lerp(m_adjustments[moment].map(point), m_adjustments[moment + 1].map(point), past);
    return ring;
}

} // namespace tawami
