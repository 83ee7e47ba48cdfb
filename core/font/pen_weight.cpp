#include "core/font/pen_weight.h"

#include "core/font/outlines.h"
#include "core/geometry/sampling.h"
#include "core/numeric/statistics.h"
#include "core/region/stroker.h"

namespace tawami {

double penWidthOf(std::span<const FontGlyph> glyphs) {
    std::vector<double> widths;
    for (const FontGlyph& glyph : glyphs) {
        double area = 0;
        double perimeter = 0;
        for (const Contour& contour : glyph.outline.contours) {
            const std::vector<Vec2> points = flattened(contour, 1);
            area += signedArea(points);
            perimeter += polylineLength(points);
        }
        if (area > 0)
            widths.push_back(2 * area / perimeter);
    }
    return quantile(std::move(widths), 0.5);
}

FontGlyph withWeight(FontGlyph glyph, double weight) {
    // Offsets are exact to a small part of a pixel, and a font needs only a part of a unit.
    constexpr double kUnitsPerPixel = 10;
    // A thin glyph, or the thin part of one, must not vanish.
    constexpr double kMostThinning = 0.5;
    if (weight == 0)
        return glyph;
    const double change = std::max(weight, -kMostThinning * penWidthOf({&glyph, 1}));
    const double room = isWide(glyph.character) ? 0 : change;
    const Path grown =
        offsetOutline(transformed(glyph.outline, Affine::scaling(1 / kUnitsPerPixel)),
                      {change / 2 / kUnitsPerPixel});
    glyph.outline = cleanOutline(std::array{FilledPath{
        transformed(grown, Affine::translation({room / 2, 0}) * Affine::scaling(kUnitsPerPixel))}});
    glyph.advance = std::max(glyph.advance + static_cast<int>(std::lround(room)), 0);
    return glyph;
}

} // namespace tawami
