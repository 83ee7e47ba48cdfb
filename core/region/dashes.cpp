#include "core/region/dashes.h"

#include "core/edit/nodes.h"
#include "core/geometry/measure.h"

#include <numeric>
#include <stdexcept>

namespace tawami::detail {

namespace {

class DashCutter {
public:
    explicit DashCutter(const Contour& contour) : m_contour(contour) {
        m_starts.push_back(0);
        for (const Segment& segment : contour.segments)
            m_starts.push_back(m_starts.back() + arcLength(segment.curve));
    }

    [[nodiscard]] double length() const { return m_starts.back(); }

    [[nodiscard]] Dash between(double from, double to) const {
        Dash dash;
        auto segment = static_cast<std::size_t>(
            std::upper_bound(m_starts.begin(), m_starts.end() - 1, from) - m_starts.begin() - 1);
        for (; segment < m_contour.segments.size() &&
               (dash.contour.segments.empty() || m_starts[segment] < to);
             ++segment) {
            const Bezier& curve = m_contour.segments[segment].curve;
            const double start = parameterAtLength(curve, from - m_starts[segment]);
            if (const Vec2 velocity = derivativeAt(curve, start);
                dash.contour.segments.empty() && velocity != Vec2{})
                dash.heading = normalized(velocity);
            dash.contour.append(
                portion(curve, start, parameterAtLength(curve, to - m_starts[segment])));
        }
        return dash;
    }

private:
    const Contour& m_contour;
    std::vector<double> m_starts;
};

} // namespace

std::vector<Dash> dashesOf(const Path& path, std::span<const double> pattern, double offset) {
    constexpr double kMostDashes = 100'000;
    // Twice through, since an odd number of lengths swaps dashes and gaps each time.
    const double period = 2 * std::accumulate(pattern.begin(), pattern.end(), 0.0);
    std::vector<Dash> dashes;
    for (const Contour& contour : path.contours) {
        if (!(period > 0)) {
            dashes.push_back({contour});
            continue;
        }
        const DashCutter cutter(contour);
        if (static_cast<double>(dashes.size()) +
                cutter.length() / period * static_cast<double>(pattern.size()) >
            kMostDashes)
            throw std::length_error("a stroke has more than 100,000 dashes");
        const std::size_t first = dashes.size();
        bool coversStart = false;
        bool coversEnd = false;
        double at = -std::fmod(std::fmod(offset, period) + period, period);
        for (std::size_t i = 0; at < cutter.length() || at <= 0; ++i) {
            const double from = at;
            at += pattern[i % pattern.size()];
            if (i % 2 == 1 || (at <= 0 && from < 0))
                continue;
            dashes.push_back(cutter.between(std::max(from, 0.0), std::min(at, cutter.length())));
            coversStart = coversStart || from <= 0;
            coversEnd = at >= cutter.length();
        }
        // A dash that runs through the start of a closed contour has a join there, not two caps.
        if (contour.closed && coversStart && coversEnd) {
            Dash last = std::move(dashes.back());
            dashes.pop_back();
            if (dashes.size() == first)
                dashes.push_back({contour});
            else
                dashes[first].contour = joined(std::move(last.contour), dashes[first].contour);
        }
    }
    return dashes;
}

} // namespace tawami::detail
