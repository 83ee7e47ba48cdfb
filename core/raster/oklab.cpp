#include "core/raster/oklab.h"

#include <algorithm>

namespace tawami {

double linearFromSrgb(double value) {
    const double size = std::abs(value);
    return size <= 0.04045 ? value / 12.92
                           : std::copysign(std::pow((size + 0.055) / 1.055, 2.4), value);
}

double srgbFromLinear(double value) {
    const double size = std::abs(value);
    return size <= 0.0031308 ? 12.92 * value
                             : std::copysign(1.055 * std::pow(size, 1 / 2.4) - 0.055, value);
}

Vec3 toOklab(Colour colour) {
    const Vec3 light{linearFromSrgb(colour.red / 255.0), linearFromSrgb(colour.green / 255.0),
                     linearFromSrgb(colour.blue / 255.0)};
    const Vec3 cones{std::cbrt(dot(light, {0.4122214708, 0.5363325363, 0.0514459929})),
                     std::cbrt(dot(light, {0.2119034982, 0.6806995451, 0.1073969566})),
                     std::cbrt(dot(light, {0.0883024619, 0.2817188376, 0.6299787005}))};
    return {dot(cones, {0.2104542553, 0.7936177850, -0.0040720468}),
            dot(cones, {1.9779984951, -2.4285922050, 0.4505937099}),
            dot(cones, {0.0259040371, 0.7827717662, -0.8086757660})};
}

Colour perceptualMix(Colour from, Colour to, double share) {
    const double alpha = std::lerp(from.alpha, to.alpha, share);
    if (from == to || alpha == 0)
        return from;
    const Vec3 lab = toOklab(from) + share * to.alpha / alpha * (toOklab(to) - toOklab(from));
    const Vec3 cones{std::pow(dot(lab, {1, 0.3963377774, 0.2158037573}), 3),
                     std::pow(dot(lab, {1, -0.1055613458, -0.0638541728}), 3),
                     std::pow(dot(lab, {1, -0.0894841775, -1.2914855480}), 3)};
    const auto channel = [&](Vec3 weights) {
        return static_cast<std::uint8_t>(
            std::lround(255 * srgbFromLinear(std::clamp(dot(cones, weights), 0.0, 1.0))));
    };
    return {channel({4.0767416621, -3.3077115913, 0.2309699292}),
            channel({-1.2684380046, 2.6097574011, -0.3413193965}),
            channel({-0.0041960863, -0.7034186147, 1.7076147010}),
            static_cast<std::uint8_t>(std::lround(alpha))};
}

} // namespace tawami
