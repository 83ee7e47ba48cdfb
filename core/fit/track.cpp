#include "core/fit/track.h"

#include <stdexcept>

namespace tawami {

std::vector<Sample> samplesAt(std::span<const Vec2> points) {
    std::vector<Sample> samples;
    samples.reserve(points.size());
    for (const Vec2 point : points) {
        if (samples.empty() || samples.back().point != point)
            samples.push_back({point});
    }
    return samples;
}

std::vector<Sample> densified(std::span<const Sample> samples, bool closed, double tolerance,
                              float slack) {
    // However fine the tolerance, one step adds no more samples than this.
    constexpr double kMostParts = 64;
    // In tolerances. With longer steps a curve could cut a corner between two samples.
    constexpr double kLongestStep = 3.6;
    const double longest = kLongestStep * tolerance;
    std::vector<Sample> result;
    result.reserve(samples.size());
    for (std::size_t i = 0; i < samples.size(); ++i) {
        result.push_back(samples[i]);
        if (i + 1 == samples.size() && !closed)
            break;
        const Sample& from = samples[i];
        const Sample& to = samples[(i + 1) % samples.size()];
        const int parts = static_cast<int>(
            std::min(std::ceil(distance(from.point, to.point) / longest), kMostParts));
        // Between two loose samples, the new ones are as loose.
        constexpr float kGuessedWeight = 0.25F;
        const float stepSlack = std::max(slack, std::min(from.slack, to.slack));
        const float weight = slack > 1 ? kGuessedWeight : stepSlack > 1 ? from.weight : 1;
        for (int part = 1; part < parts; ++part) {
            const double t = static_cast<double>(part) / parts;
            result.push_back({lerp(from.point, to.point, t), std::lerp(from.time, to.time, t),
                              weight, stepSlack});
        }
    }
    return result;
}

std::vector<Sample> thinned(std::span<const Sample> samples, double tolerance) {
    constexpr std::size_t kRun = 4;
    // In tolerances. More would take too much of the slack.
    constexpr double kMostStray = 0.25;
    constexpr float kLeastSlack = 0.1F;
    // The samples on both sides have to be in line too, which keeps a corner's neighbourhood dense.
    const auto meanOf = [&](std::size_t first) -> std::optional<Sample> {
        if (first < 1 || first + kRun >= samples.size())
            return std::nullopt;
        Sample mean{.weight = kRun};
        for (const Sample& sample : samples.subspan(first, kRun))
            mean.point += sample.point / kRun;
        const Vec2 direction = normalized(samples[first + kRun].point - samples[first - 1].point);

        for (std::size_t i = first - 1; i <= first + kRun; ++i) {
            const double offset =
                std::abs(cross(direction, samples[i].point - mean.point)) / tolerance;
            if (offset > kMostStray || samples[i].weight != 1 || samples[i].slack != 1 ||
                samples[i].isCorner ||
                (i >= first && dot(direction, samples[i].point - samples[i - 1].point) <= 0))
                return std::nullopt;
        }
        return mean;
    };
    std::vector<Sample> result;
    for (std::size_t i = 0; i < samples.size();) {
        const auto mean = meanOf(i);
        result.push_back(mean.value_or(samples[i]));
        i += mean ? kRun : 1;
    }
    // A curve that keeps within the slack of the new chords is then near every old sample.
    for (std::size_t i = 0, first = 0; i < result.size(); ++i) {
        const std::size_t count = result[i].weight == kRun ? kRun : 1;
        for (std::size_t k = 0; count > 1 && k < count; ++k) {
            Sample& other = result[2 * k < count ? i - 1 : i + 1];
            const Vec2 point = samples[first + k].point;
            const auto slack = static_cast<float>(
                1 -
                distance(point, nearestOnChord(result[i].point, other.point, point)) / tolerance);
            for (Sample* end : {&result[i], &other})
                end->slack = std::min(end->slack, std::max(slack, kLeastSlack));
        }
        first += count;
    }
    return result;
}

Track::Track(std::vector<Sample> samples, bool closed, bool isTimed, double gapSlack)
    : m_samples(std::move(samples)), m_size(static_cast<int>(m_samples.size())), m_closed(closed),
      m_isTimed(isTimed), m_gapSlack(gapSlack) {
    if (m_samples.empty())
        throw std::invalid_argument("there are no points to fit");
    m_lengths.resize(m_size + 1);
    m_sums.resize(m_size + 1);
    for (int i = 0; i < m_size; ++i) {
        m_lengths[i + 1] = m_lengths[i] + distance(point(i), point(i + 1));
        m_sums[i + 1] = {m_sums[i].point + m_samples[i].weight * point(i),
                         m_sums[i].weight + m_samples[i].weight};
    }
}

} // namespace tawami
