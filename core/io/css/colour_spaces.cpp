#include "core/io/css/colour_spaces.h"

#include "core/geometry/epsilon.h"
#include "core/geometry/vec2.h"

#include <map>

namespace tawami::css {

namespace {

/// By rows.
using Matrix = std::array<Channels, 3>;
using Curve = std::function<double(double)>;

Channels operator*(const Matrix& matrix, Channels v) {
    Channels result{};
    for (std::size_t row = 0; row < 3; ++row)
        result[row] = matrix[row][0] * v[0] + matrix[row][1] * v[1] + matrix[row][2] * v[2];
    return result;
}

Matrix inverseOf(const Matrix& m) {
    const auto cofactor = [&](std::size_t row, std::size_t column) {
        return m[(row + 1) % 3][(column + 1) % 3] * m[(row + 2) % 3][(column + 2) % 3] -
               m[(row + 1) % 3][(column + 2) % 3] * m[(row + 2) % 3][(column + 1) % 3];
    };
    const double determinant =
        m[0][0] * cofactor(0, 0) + m[0][1] * cofactor(0, 1) + m[0][2] * cofactor(0, 2);
    Matrix inverse{};
    for (std::size_t i = 0; i < 9; ++i)
        inverse[i / 3][i % 3] = cofactor(i % 3, i / 3) / determinant;
    return inverse;
}

Channels eachChannel(Channels v, const Curve& curve) {
    return {curve(v[0]), curve(v[1]), curve(v[2])};
}

Channels scaledBy(Channels v, Channels factors, double exponent = 1) {
    for (std::size_t i = 0; i < 3; ++i)
        v[i] *= std::pow(factors[i], exponent);
    return v;
}

constexpr Channels xyzOf(Vec2 chromaticity) {
    return {chromaticity.x / chromaticity.y, 1,
            (1 - chromaticity.x - chromaticity.y) / chromaticity.y};
}

constexpr Channels kD65 = xyzOf({0.3127, 0.3290});
constexpr Channels kD50 = xyzOf({0.3457, 0.3585});

/// Bradford's chromatic adaptation.
Channels adapted(Channels xyz, Channels from, Channels to) {
    constexpr Matrix kToCones{
        {{0.8951, 0.2664, -0.1614}, {-0.7502, 1.7135, 0.0367}, {0.0389, -0.0685, 1.0296}}};
    return inverseOf(kToCones) *
           scaledBy(scaledBy(kToCones * xyz, kToCones * to), kToCones * from, -1);
}

Curve power(double exponent) {
    return [exponent](double v) { return std::copysign(std::pow(std::abs(v), exponent), v); };
}

ColourSpace rgbSpace(const std::array<Vec2, 3>& primaries, Channels white, const Curve& toLinear,
                     const Curve& fromLinear) {
    Matrix matrix{};
    for (std::size_t i = 0; i < 9; ++i)
        matrix[i / 3][i % 3] = xyzOf(primaries[i % 3])[i / 3];
    const Channels strengths = inverseOf(matrix) * white;
    for (Channels& row : matrix)
        row = scaledBy(row, strengths);
    return {"rgb",
            {1, 1, 1},
            {},
            [=](Channels v) { return adapted(matrix * eachChannel(v, toLinear), white, kD65); },
            [=, inverse = inverseOf(matrix)](Channels xyz) {
                return eachChannel(inverse * adapted(xyz, kD65, white), fromLinear);
            }};
}

/// `space`, with its channels given another way.
ColourSpace respelled(const ColourSpace& space, const QString& names, Channels fullScale,
                      std::optional<std::size_t> hue,
                      const std::function<Channels(Channels)>& toSpace,
                      const std::function<Channels(Channels)>& fromSpace) {
    return {names, fullScale, hue, [=](Channels v) { return space.toXyz(toSpace(v)); },
            [=](Channels xyz) { return fromSpace(space.fromXyz(xyz)); }};
}

ColourSpace polar(const ColourSpace& lab, double fullChroma) {
    const double degree = radiansFromDegrees(1);
    return respelled(
        lab, "lch", {lab.fullScale[0], fullChroma, 360}, 2,
        [=](Channels v) {
            const Vec2 ab = std::max(v[1], 0.0) * unitVector(v[2] * degree);
            return Channels{v[0], ab.x, ab.y};
        },
        [=](Channels v) {
            return Channels{v[0], std::hypot(v[1], v[2]),
                            std::fmod(std::atan2(v[2], v[1]) / degree + 360, 360)};
        });
}

/// The colour of this hue whose channels run from `least` to `most`.
Channels withHue(double degrees, double least, double most) {
    return eachChannel({0, 120, 240}, [=](double primary) {
        return std::lerp(
            least, most,
            std::clamp(2 - std::abs(std::remainder(degrees - primary, 360)) / 60, 0.0, 1.0));
    });
}

double hueOf(Channels rgb) {
    const auto [least, most] = std::ranges::minmax(rgb);
    const std::size_t top = std::ranges::max_element(rgb) - rgb.begin();
    const double lean =
        most > least ? (rgb[(top + 1) % 3] - rgb[(top + 2) % 3]) / (most - least) : 0;
    return std::fmod(120.0 * top + 60 * lean + 360, 360);
}

double clampedShare(double percent) {
    return std::clamp(percent / 100, 0.0, 1.0);
}

ColourSpace hslSpace(const ColourSpace& srgb) {
    return respelled(
        srgb, "hsl", {360, 100, 100}, 0,
        [](Channels v) {
            const double lightness = clampedShare(v[2]);
            const double reach = clampedShare(v[1]) * std::min(lightness, 1 - lightness);
            return withHue(v[0], lightness - reach, lightness + reach);
        },
        [](Channels rgb) {
            const auto [least, most] = std::ranges::minmax(rgb);
            const double room = std::min(least + most, 2 - least - most);
            return Channels{hueOf(rgb), room > 1e-9 ? 100 * (most - least) / room : 0,
                            50 * (least + most)};
        });
}

ColourSpace hwbSpace(const ColourSpace& srgb) {
    return respelled(
        srgb, "hwb", {360, 100, 100}, 0,
        [](Channels v) {
            const double total = std::max(clampedShare(v[1]) + clampedShare(v[2]), 1.0);
            return withHue(v[0], clampedShare(v[1]) / total, 1 - clampedShare(v[2]) / total);
        },
        [](Channels rgb) {
            return Channels{hueOf(rgb), 100 * std::ranges::min(rgb),
                            100 * (1 - std::ranges::max(rgb))};
        });
}

ColourSpace cieLabSpace() {
    constexpr double kKnee = 6.0 / 29;
    return {"lab",
            {100, 125, 125},
            {},
            [](Channels v) {
                const double y = (v[0] + 16) / 116;
                const Channels relative =
                    eachChannel({y + v[1] / 500, y, y - v[2] / 200}, [](double t) {
                        return t > kKnee ? t * t * t : 3 * kKnee * kKnee * (t - 4.0 / 29);
                    });
                return adapted(scaledBy(relative, kD50), kD50, kD65);
            },
            [](Channels xyz) {
                const Channels f =
                    eachChannel(scaledBy(adapted(xyz, kD65, kD50), kD50, -1), [](double t) {
                        return t > kKnee * kKnee * kKnee ? std::cbrt(t)
                                                         : t / (3 * kKnee * kKnee) + 4.0 / 29;
                    });
                return Channels{116 * f[1] - 16, 500 * (f[0] - f[1]), 200 * (f[1] - f[2])};
            }};
}

/// Ottosson's.
ColourSpace okLabSpace() {
    static constexpr Matrix kToCones{{{0.8190224380, 0.3619062601, -0.1288737815},
                                      {0.0329836539, 0.9292868616, 0.0361446664},
                                      {0.0481771894, 0.2642395318, 0.6335478285}}};
    static constexpr Matrix kToLab{{{0.2104542683, 0.7936177747, -0.0040720430},
                                    {1.9779985324, -2.4285922420, 0.4505937096},
                                    {0.0259040425, 0.7827717125, -0.8086757549}}};
    return {"lab",
            {1, 0.4, 0.4},
            {},
            [](Channels v) {
                return inverseOf(kToCones) * eachChannel(inverseOf(kToLab) * v, power(3));
            },
            [](Channels xyz) { return kToLab * eachChannel(kToCones * xyz, power(1.0 / 3)); }};
}

ColourSpace xyzSpace(Channels white) {
    return {"xyz",
            {1, 1, 1},
            {},
            [=](Channels v) { return adapted(v, white, kD65); },
            [=](Channels v) { return adapted(v, kD65, white); }};
}

ColourSpace rec2020Space() {
    constexpr double kAlpha = 1.0992968;
    constexpr double kBeta = 0.0180540;
    return rgbSpace(
        {{{0.708, 0.292}, {0.170, 0.797}, {0.131, 0.046}}}, kD65,
        [](double v) {
            return v < 4.5 * kBeta ? v / 4.5 : std::pow((v + kAlpha - 1) / kAlpha, 1 / 0.45);
        },
        [](double v) { return v < kBeta ? 4.5 * v : kAlpha * std::pow(v, 0.45) - kAlpha + 1; });
}

std::map<QString, ColourSpace> allColourSpaces() {
    constexpr std::array<Vec2, 3> kSrgb{{{0.64, 0.33}, {0.30, 0.60}, {0.15, 0.06}}};
    const ColourSpace srgb = rgbSpace(kSrgb, kD65, linearFromSrgb, srgbFromLinear);
    constexpr Channels kBytes{255, 255, 255};
    return {
        {"srgb", srgb},
        {"rgb", respelled(
                    srgb, "rgb", kBytes, {}, [=](Channels v) { return scaledBy(v, kBytes, -1); },
                    [=](Channels v) { return scaledBy(v, kBytes); })},
        {"hsl", hslSpace(srgb)},
        {"hwb", hwbSpace(srgb)},
        {"srgb-linear", rgbSpace(kSrgb, kD65, power(1), power(1))},
        {"display-p3", rgbSpace({{{0.68, 0.32}, {0.265, 0.69}, {0.15, 0.06}}}, kD65, linearFromSrgb,
                                srgbFromLinear)},
        {"a98-rgb", rgbSpace({{{0.64, 0.33}, {0.21, 0.71}, {0.15, 0.06}}}, kD65, power(563.0 / 256),
                             power(256.0 / 563))},
        {"prophoto-rgb",
         rgbSpace({{{0.734699, 0.265301}, {0.159597, 0.840403}, {0.036598, 0.000105}}}, kD50,
                  power(1.8), power(1 / 1.8))},
        {"rec2020", rec2020Space()},
        {"lab", cieLabSpace()},
        {"lch", polar(cieLabSpace(), 150)},
        {"oklab", okLabSpace()},
        {"oklch", polar(okLabSpace(), 0.4)},
        {"xyz", xyzSpace(kD65)},
        {"xyz-d65", xyzSpace(kD65)},
        {"xyz-d50", xyzSpace(kD50)}};
}

} // namespace

const ColourSpace* findColourSpace(const QString& name) {
    static const std::map<QString, ColourSpace> spaces = allColourSpaces();
    const auto found = spaces.find(name);
    return found == spaces.end() ? nullptr : &found->second;
}

} // namespace tawami::css
