// Makes a sticker's cutting line: a badge with a ribbon, united, grown by 8 and rounded.

#include <core/geometry/bounds.h>
#include <core/geometry/primitives.h>
#include <core/region/shapes.h>

#include <iostream>

int main() {
    using namespace tawami;

    const Path badge{{ellipse({{0, 0}, {100, 100}})}};
    const Path ribbon{{polyline(std::array<Vec2, 3>{{{20, 150}, {50, 60}, {80, 150}}})}};
    const std::array<FilledPath, 2> parts{
        {{badge}, {strokeOutline(ribbon, {.width = 16, .cap = LineCap::Butt})}}};

    const Path whole = combineShapes(parts, BooleanOperation::Union);
    const Path line = roundCorners(offsetShape({whole}, {.distance = 8, .tolerance = 0.01}), 3);

    std::cout << segmentCount(line) << " segments, " << bounds(line).width() << " wide\n";
    return std::abs(bounds(line).width() - 116) < 0.01 ? 0 : 1;
}
