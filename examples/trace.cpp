// Traces a red ring from pixels: in colour, and as the line of a pen.

#include <core/operations/sources/pixel_tracing.h>

#include <iostream>

int main() {
    using namespace tawami;

    constexpr int kSide = 100;
    std::vector<std::uint8_t> rgba;
    for (int y = 0; y < kSide; ++y) {
        for (int x = 0; x < kSide; ++x) {
            const double offRing = std::abs(distance({x + 0.5, y + 0.5}, {50, 50}) - 30);
            const auto paper = static_cast<std::uint8_t>(255 * std::clamp(offRing - 2.5, 0.0, 1.0));
            rgba.insert(rgba.end(), {255, paper, paper, 255});
        }
    }
    const RgbaPixels pixels{rgba, kSide, kSide};

    const PixelTrace shapes = tracePixels(pixels, {.kind = TraceKind::Colour});
    const PixelTrace lines = tracePixels(pixels, {.tolerance = 0.5, .kind = TraceKind::Line});
    for (const std::string& notice : lines.notices)
        std::cerr << notice << '\n';

    const double width = lines.drawing.items().at(0)->style.stroke.width;
    std::cout << shapes.drawing.items().size() << " shapes, or a line " << width << " wide\n";
    // Colours are stacked: the ground, a red disc, and a white disc on that.
    return shapes.drawing.items().size() == 3 && std::abs(width - 6) < 0.3 ? 0 : 1;
}
