#include "core/trace/detail/lines/pen_ways.h"

#include "core/trace/detail/lines/bridges.h"

#include <ranges>

namespace tawami::trace_detail {

namespace {

/// Joins the stretches by their bridges. End `2 * i + k` is end k of stretch i.
class WayBuilder {
public:
    WayBuilder(const LineParts& parts, const InkGauge& gauge, double roughness,
               const Progress& progress)
        : m_parts(parts), m_bridges(2 * parts.stretches.size()), m_isUsed(parts.stretches.size()),
          m_stubs(parts.tangles.size()) {
        std::vector<std::vector<std::size_t>> endsAt(parts.tangles.size());
        for (std::size_t end = 0; end < m_bridges.size(); ++end)
            endsAt[parts.stretches[end / 2].tangles[end % 2]].push_back(end);
        parallelFor(endsAt.size(), [&](std::size_t tangle) {
            progress.check();
            std::vector<StretchEnd> ends;
            for (const std::size_t end : endsAt[tangle])
                ends.push_back(StretchEnd::of(parts.stretches[end / 2], end % 2));
            auto [bridges, stubs] = untangle(parts.tangles[tangle], ends, gauge, roughness);
            for (std::vector<Sample>& stub : stubs)
                m_stubs[tangle].push_back({std::move(stub), {ends.front().radius}});
            for (std::size_t i = 0; i < ends.size(); ++i) {
                if (auto& partner = bridges[i].partner)
                    partner = endsAt[tangle][*partner];
                m_bridges[endsAt[tangle][i]] = std::move(bridges[i]);
            }
        });
    }

    std::vector<PenWay> ways() {
        std::vector<PenWay> ways;
        for (const std::vector<PenWay>& stubs : m_stubs)
            ways.insert(ways.end(), stubs.begin(), stubs.end());
        // What is left after the open ways are loops.
        for (const bool isClosed : {false, true}) {
            for (std::size_t end = 0; end < m_bridges.size(); ++end) {
                if (!m_isUsed[end / 2] && (isClosed || !m_bridges[end].partner))
                    ways.push_back(wayFrom(end, isClosed));
            }
        }
        return ways;
    }

private:
    PenWay wayFrom(std::size_t start, bool isClosed) {
        PenWay way{.isClosed = isClosed};
        const auto append = [&](const Sample& sample) {
            if (way.samples.empty() ||
                distance(way.samples.back().point, sample.point) > kLeastStep)
                way.samples.push_back(sample);
            else
                way.samples.back().isCorner = way.samples.back().isCorner || sample.isCorner;
        };
        if (!isClosed)
            std::ranges::for_each(m_bridges[start].samples | std::views::reverse, append);
        for (std::optional<std::size_t> entry = start; entry && !m_isUsed[*entry / 2];
             entry = m_bridges[*entry ^ 1U].partner) {
            m_isUsed[*entry / 2] = true;
            const Stretch& stretch = m_parts.stretches[*entry / 2];
            for (std::size_t i = 0; i < stretch.points.size(); ++i)
                append({stretch.points[*entry % 2 == 0 ? i : stretch.points.size() - 1 - i]});
            way.radii.insert(way.radii.end(), stretch.points.size(), stretch.radius);
            std::ranges::for_each(m_bridges[*entry ^ 1U].samples, append);
        }
        if (isClosed && way.samples.size() > 1 &&
            distance(way.samples.front().point, way.samples.back().point) <= kLeastStep)
            way.samples.pop_back();
        return way;
    }

    /// In pixels. Closer samples could run backwards.
    static constexpr double kLeastStep = 0.3;

    const LineParts& m_parts;
    std::vector<Bridge> m_bridges;
    std::vector<bool> m_isUsed;
    std::vector<std::vector<PenWay>> m_stubs;
};

} // namespace

std::vector<PenWay> penWaysOf(const LineParts& parts, const InkGauge& gauge, double roughness,
                              const Progress& progress) {
    return WayBuilder(parts, gauge, roughness, progress).ways();
}

} // namespace tawami::trace_detail
