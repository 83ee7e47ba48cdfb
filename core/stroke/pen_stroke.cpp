#include "core/stroke/pen_stroke.h"

#include <algorithm>

namespace tawami {

namespace {

/// The indices of a longest run of stamps that never decrease.
std::vector<std::size_t> stampsInOrder(const std::vector<PenSample>& samples) {
    std::vector<std::size_t> tails;
    std::vector<std::size_t> previous(samples.size());
    for (std::size_t i = 0; i < samples.size(); ++i) {
        const auto place = std::ranges::upper_bound(tails, samples[i].time, {},
                                                    [&](std::size_t k) { return samples[k].time; });
        previous[i] = place == tails.begin() ? i : place[-1];
        if (place == tails.end())
            tails.push_back(i);
        else
            *place = i;
    }
    for (std::size_t k = tails.size(); k-- > 1;)
        tails[k - 1] = previous[tails[k]];
    return tails;
}

} // namespace

std::vector<double> orderedTimes(const PenStroke& stroke, double reach) {
    constexpr double kUsualInterval = 0.01;
    constexpr double kInstant = 1e-7;
    // An instant grows with a large stamp, to which it would otherwise add nothing.
    constexpr double kGrowthWithStamp = 1e-6;
    const std::vector<PenSample>& samples = stroke.samples;
    const std::vector<std::size_t> ordered =
        stroke.hasTimes ? stampsInOrder(samples) : std::vector<std::size_t>{0};
    std::vector<std::size_t> anchors;
    for (auto group = ordered.begin(); group != ordered.end();) {
        const PenSample& first = samples[*group];
        const auto end = std::find_if(group, ordered.end(),
                                      [&](std::size_t i) { return samples[i].time != first.time; });
        const bool isTight = std::all_of(group, end, [&](std::size_t i) {
            return distance(samples[i].point, first.point) <= reach;
        });
        anchors.insert(anchors.end(), group, isTight ? end : group + 1);
        group = end;
    }

    const auto slope = [&](std::size_t a, std::size_t b) {
        return (samples[b].time - samples[a].time) / static_cast<double>(b - a);
    };
    const bool hasDuration = samples[anchors.back()].time > samples[anchors.front()].time;
    const double usual = hasDuration ? slope(anchors.front(), anchors.back()) : kUsualInterval;
    std::vector<double> times(samples.size());
    std::size_t next = 0;
    for (std::size_t i = 0; i < times.size(); ++i) {
        while (next < anchors.size() && anchors[next] <= i)
            ++next;
        const std::size_t anchor = anchors[next == 0 ? 0 : next - 1];
        const double interval =
            next > 0 && next < anchors.size() ? slope(anchor, anchors[next]) : usual;
        times[i] = samples[anchor].time +
                   interval * (static_cast<double>(i) - static_cast<double>(anchor));
        if (i > 0)
            times[i] = std::max(
                times[i],
                times[i - 1] + kInstant * std::max(1.0, kGrowthWithStamp * std::abs(times[i - 1])));
    }
    return times;
}

} // namespace tawami
