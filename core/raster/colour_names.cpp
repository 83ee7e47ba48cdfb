#include "core/raster/colour_names.h"

#include "core/raster/oklab.h"

#include <algorithm>
#include <array>
#include <numbers>

namespace tawami {

namespace {

std::string everydayName(Colour colour) {
    // In Oklab: the chroma below which a colour is neutral, and where each hue ends, in degrees.
    constexpr double kLeastChroma = 0.035;
    constexpr std::array<std::pair<double, const char*>, 9> kHues{{{10, "Pink"},
                                                                   {40, "Red"},
                                                                   {78, "Orange"},
                                                                   {115, "Yellow"},
                                                                   {170, "Green"},
                                                                   {215, "Teal"},
                                                                   {283, "Blue"},
                                                                   {335, "Purple"},
                                                                   {361, "Pink"}}};
    constexpr double kBlack = 0.27;
    constexpr double kWine = 0.52;
    constexpr double kBrown = 0.64;
    constexpr double kPale = 0.76;
    constexpr double kWhite = 0.95;
    const Vec3 lab = toOklab(colour);
    if (std::hypot(lab.y, lab.z) < kLeastChroma)
        return lab.x < kBlack ? "Black" : lab.x > kWhite ? "White" : "Grey";
    const double hue = std::fmod(std::atan2(lab.z, lab.y) * 180 / std::numbers::pi + 360, 360);
    const std::string name =
        std::ranges::find_if(kHues, [&](const auto& entry) { return hue < entry.first; })->second;
    if ((name == "Orange" || name == "Yellow") && lab.x < kBrown)
        return "Brown";
    if (name == "Pink" && lab.x < kWine)
        return "Wine";
    return name == "Red" && lab.x > kPale ? "Pink" : name;
}

} // namespace

std::string describeColour(Colour colour) {
    std::string text = everydayName(colour) + " #";
    for (const unsigned channel : {colour.red, colour.green, colour.blue}) {
        for (const unsigned digit : {channel / 16, channel % 16})
            text += "0123456789abcdef"[digit];
    }
    return text;
}

} // namespace tawami
