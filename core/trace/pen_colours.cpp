#include "core/trace/pen_colours.h"

#include "core/raster/filters.h"
#include "core/raster/oklab.h"
#include "core/raster/tint.h"

namespace tawami {

Colour PenColours::among(std::span<const Vec2> points) {
    constexpr double kStrongShare = 0.8;
    // In Oklab, where lightness counts less, since it varies with the pressure.
    constexpr double kSameHue = 0.06;
    constexpr double kSameLightness = 0.25;
    // Oklab spreads out the darkest levels, which look alike in a line.
    constexpr double kBlack = 0.2;
    const Colour found = ranked(points, kStrongShare);
    const auto known = std::ranges::find_if(m_known, [&](Colour other) {
        const Vec3 gap = toOklab(other) - toOklab(found);
        const double lighter =
            std::max(toOklab(other).x, kBlack) - std::max(toOklab(found).x, kBlack);
        return std::abs(lighter) < kSameLightness && std::hypot(gap.y, gap.z) < kSameHue;
    });
    return known == m_known.end() ? m_known.emplace_back(found) : *known;
}

Colour PenColours::paper() const {
    constexpr int kSteps = 32;
    std::vector<Vec2> points;
    points.reserve(kSteps);
    for (int step = 0; step < kSteps; ++step)
        points.push_back((step + 0.5) / kSteps *
                         Vec2{1.0 * m_image.width(), 1.0 * m_image.height()});
    return ranked(points, 0.25);
}

Colour PenColours::ranked(std::span<const Vec2> points, double share) const {
    std::vector<Colour> colours(points.size());
    std::ranges::transform(points, colours.begin(), [&](Vec2 point) {
        return Tint::of(clampedAt(m_image, pixelAt(point))).toColour();
    });
    const auto chosen = colours.begin() + static_cast<std::ptrdiff_t>(
                                              share * static_cast<double>(colours.size() - 1));
    std::ranges::nth_element(colours, chosen, {}, [&](Colour colour) {
        return std::pair(colour.alpha,
                         (m_isLightOnDark ? 1 : -1) * (colour.red + colour.green + colour.blue));
    });
    return {chosen->red, chosen->green, chosen->blue};
}

} // namespace tawami
