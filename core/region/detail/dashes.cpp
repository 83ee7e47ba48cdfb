#include "core/region/detail/dashes.h"

#include "core/edit/nodes.h"
#include "core/geometry/measure.h"

#include <numeric>
#include <stdexcept>

namespace tawami::region_detail {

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
        const MeasuredLine line(contour);
        if (static_cast<double>(dashes.size()) +
                line.length() / period * static_cast<double>(pattern.size()) >
            kMostDashes)
            throw std::length_error("a stroke has more than 100,000 dashes");
        const std::size_t first = dashes.size();
        bool coversStart = false;
        bool coversEnd = false;
        double at = -std::fmod(std::fmod(offset, period) + period, period);
        for (std::size_t i = 0; at < line.length() || at <= 0; ++i) {
            const double from = at;
            at += pattern[i % pattern.size()];
            if (i % 2 == 1 || (at <= 0 && from < 0))
                continue;
            const Vec2 heading = line.frameAt(from).xAxis;
            dashes.push_back(
                {line.between(from, at), heading == Vec2{} ? Dash{}.heading : heading});
            coversStart = coversStart || from <= 0;
            coversEnd = at >= line.length();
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

} // namespace tawami::region_detail
