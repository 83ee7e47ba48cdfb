#pragma once

#include "core/geometry/sampling.h"
#include "core/io/painting.h"
#include "core/io/svg_format.h"
#include "core/operations/morph/morphing.h"
#include "core/raster/borders.h"
#include "tests/support/renderers.h"
#include "tests/support/suite.h"

namespace tawami::test {

inline constexpr Rect kMorphPage{{0, 0}, {200, 200}};

inline MorphEnd endOf(const std::vector<Object>& objects) {
    Document drawing;
    drawing.setPage(kMorphPage);
    for (const Object& object : objects)
        drawing.add(object);
    return required(drawnEndOf(drawing));
}

inline MorphEnd endOf(const QByteArray& svg) {
    return required(drawnEndOf(fromSvg(svgOf(svg)).document));
}

inline QImage frameOf(const MorphAnimation& animation, double share) {
    return toImage(animation.frameAt(share));
}

inline Mask inkOf(const QImage& image) {
    Mask mask(image.width(), image.height());
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x)
            mask[{x, y}] = qAlpha(image.pixel(x, y)) > 127;
    }
    return mask;
}

/// Pieces, and holes.
inline std::array<int, 2> countsIn(const QImage& image) {
    std::array<int, 2> counts{};
    for (const Border& border : findBorders(inkOf(image))) {
        std::vector<Vec2> points;
        for (const Crack& crack : border)
            points.push_back(lerp(centreOf(crack.inside), centreOf(crack.outside), 0.5));
        counts[signedArea(points) < 0] += int{std::abs(signedArea(points)) > 4};
    }
    return counts;
}

} // namespace tawami::test
