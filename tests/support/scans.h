#pragma once

#include "core/geometry/primitives.h"
#include "core/io/images.h"
#include "core/io/painting.h"
#include "tests/support/geometry.h"
#include "tests/support/random.h"

#include <QPainter>

namespace tawami::test {

/// Like a serif D: straight edges, right angles, an acute corner, curves and a hole. It fits 256².
inline Path letter() {
    Path path = pathOf({{{30.3, 24.6}, {120, 24.6}},
                        {{120, 24.6}, {190, 24.6}, {226, 70}, {226, 128}},
                        {{226, 128}, {226, 186}, {190, 230.2}, {120, 230.2}},
                        {{120, 230.2}, {22, 230.2}},
                        {{22, 230.2}, {56.5, 190}},
                        {{56.5, 190}, {56.5, 50}},
                        {{56.5, 50}, {30.3, 50}}},
                       true);
    path.contours.push_back(reversed(ellipse({{96, 62}, {184, 192}})));
    return path;
}

/// Black on white, with exact coverage.
inline QImage rendered(const Path& path, int width = 256, int height = 256) {
    constexpr int kFineness = 4;
    QImage image(kFineness * width, kFineness * height, QImage::Format_RGB32);
    image.fill(Qt::white);
    QPainter painter(&image);
    paintItem(painter, {0, {path, Style::ink()}}, Affine::scaling(kFineness),
              {{}, {1.0 * image.width(), 1.0 * image.height()}});
    painter.end();
    return image.scaled(width, height, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
}

inline GreyImage bilevel(GreyImage image) {
    for (std::uint8_t& value : image.values())
        value = value < 128 ? 0 : 255;
    return image;
}

/// With blur, uneven light, dust and noise.
inline GreyImage scanned(GreyImage clean) {
    Random random;
    for (int i = 0; i < 12; ++i) {
        const Pixel at{random.integer(0, clean.width() - 2), random.integer(0, 12)};
        for (const Pixel offset : {Pixel{0, 0}, {0, 1}, {1, 0}, {1, 1}})
            clean[at + offset] = 0;
    }
    GreyImage scan = clean;
    for (int y = 0; y < clean.height(); ++y) {
        for (int x = 0; x < clean.width(); ++x) {
            double sum = 0;
            for (int i = 0; i < 9; ++i) {
                const Pixel near{std::clamp(x + i % 3 - 1, 0, clean.width() - 1),
                                 std::clamp(y + i / 3 - 1, 0, clean.height() - 1)};
                sum += clean[near] * (i % 3 == 1 ? 2 : 1) * (i / 3 == 1 ? 2 : 1) / 16.0;
            }
            const double light = 1 - 0.55 * x / clean.width();
            scan[{x, y}] = static_cast<std::uint8_t>(
                std::clamp((40 + 0.75 * sum) * light + random.normal(2), 0.0, 255.0));
        }
    }
    return scan;
}

} // namespace tawami::test
