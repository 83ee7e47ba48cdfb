#include "core/raster/borders.h"

#include <cstring>
#include <stdexcept>

namespace tawami {

namespace {

constexpr std::uint8_t kLeftSideVisited = 2;
constexpr Pixel kLeft{-1, 0};

Border followBorder(Mask& mask, Pixel start, int& cracksLeft) {
    const auto isInside = [&](Pixel p) { return mask.contains(p) && mask[p] != 0; };
    Border border;
    Pixel pixel = start;
    Pixel outward = kLeft;
    do {
        if (--cracksLeft < 0)
            throw std::length_error("there are more than 10,000,000 pixels of edges, which is the "
                                    "limit; crop, shrink or blur the image");
        border.push_back({pixel, pixel + outward});
        if (outward == kLeft)
            mask[pixel] = kLeftSideVisited;
        const Pixel forward{-outward.y, outward.x};
        if (isInside(pixel + forward + outward)) {
            pixel = pixel + forward + outward;
            outward = {-forward.x, -forward.y};
        } else if (isInside(pixel + forward)) {
            pixel = pixel + forward;
        } else {
            outward = forward;
        }
    } while (pixel != start || outward != kLeft);
    return border;
}

/// The first column from `x` on that holds `value`, or the row's length.
int nextColumn(std::span<const std::uint8_t> row, int x, std::uint8_t value) {
    const auto rest = row.subspan(x);
    const auto* found =
        static_cast<const std::uint8_t*>(std::memchr(rest.data(), value, rest.size()));
    return static_cast<int>(found ? found - row.data() : std::ssize(row));
}

} // namespace

std::vector<Border> findBorders(Mask mask) {
    int cracksLeft = 10'000'000;
    std::vector<Border> borders;
    for (int y = 0; y < mask.height() && mask.width() > 0; ++y) {
        const auto row = mask.row(y);
        for (int x = nextColumn(row, 0, 1); x < mask.width(); x = nextColumn(row, x, 1)) {
            if (x == 0 || row[x - 1] == 0)
                borders.push_back(followBorder(mask, {x, y}, cracksLeft));
            x = nextColumn(row, x, 0);
        }
    }
    return borders;
}

} // namespace tawami
