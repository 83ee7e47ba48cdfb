#include "core/io/filter/primitives.h"

#include "core/geometry/epsilon.h"
#include "core/io/css/colours.h"
#include "core/io/css/quantities.h"
#include "core/io/keywords.h"
#include "core/io/paint/cairo_surface.h"
#include "core/io/svg/scanner.h"

namespace tawami::filter {

namespace {

using io_detail::XmlNode;
using Inputs = std::vector<Raster>;

std::vector<double> numbersIn(const QString& text) {
    std::vector<double> numbers;
    svg::Scanner scanner(text);
    while (const auto number = scanner.number())
        numbers.push_back(*number);
    return numbers;
}

double numberOf(const XmlNode& element, const QString& name, double fallback) {
    return css::parseShare(element[name]).value_or(fallback);
}

/// One number stands for both. A negative one turns the primitive off.
Vec2 radiiIn(const QString& text) {
    const std::vector<double> numbers = numbersIn(text);
    return numbers.empty() || std::ranges::min(numbers) < 0 ? Vec2{}
                                                            : Vec2{numbers.front(), numbers.back()};
}

Vec2 inPixels(Vec2 radii, const Affine& toRaster) {
    return {radii.x * length(toRaster.xAxis), radii.y * length(toRaster.yAxis)};
}

/// A bell curve is as good as nothing this many deviations out.
constexpr double kBlurReach = 3;

/// Porter and Duff's operators keep of each picture a share that is linear in the other's alpha.
struct Share {
    float constant = 0;
    float perAlpha = 0;
};

Raster composited(Raster front, const Raster& back, Share ofFront, Share ofBack) {
    return combined(std::move(front), back, [=](const Rgba& a, const Rgba& b) {
        Rgba sum{};
        for (std::size_t c = 0; c < sum.size(); ++c)
            sum[c] = a[c] * (ofFront.constant + ofFront.perAlpha * b[3]) +
                     b[c] * (ofBack.constant + ofBack.perAlpha * a[3]);
        return sum;
    });
}

Raster over(Raster front, const Raster& back) {
    return composited(std::move(front), back, {1, 0}, {1, -1});
}

/// Fills a picture with the flood colour: all of it, or only as far as it is opaque.
std::function<Raster(Raster)> floodOf(const XmlNode& element, bool keepsShape) {
    const Colour colour = css::parseColour(element["flood-color"]).value_or(Colour{});
    const auto opacity =
        static_cast<float>(numberOf(element, "flood-opacity", 1) * colour.alpha / 255);
    return [=](Raster raster) {
        const bool isLinear = std::exchange(raster.isLinear, false);
        return inSpace(recoloured(std::move(raster),
                                  [&](Rgba old) {
                                      return Rgba{colour.red / 255.0F, colour.green / 255.0F,
                                                  colour.blue / 255.0F,
                                                  opacity * (keepsShape ? old[3] : 1)};
                                  }),
                       isLinear);
    };
}

Step blurStep(const XmlNode& element) {
    const Vec2 deviation = radiiIn(element["stdDeviation"]);
    return {[=](Inputs in, const Affine& toRaster) {
                return blurred(std::move(in[0]), inPixels(deviation, toRaster));
            },
            kBlurReach * std::max(deviation.x, deviation.y)};
}

Step offsetStep(const XmlNode& element) {
    const Vec2 offset{numberOf(element, "dx", 0), numberOf(element, "dy", 0)};
    return {[=](const Inputs& in, const Affine& toRaster) {
                return shifted(in[0], toRaster.mapVector(offset));
            },
            length(offset)};
}

Step floodStep(const XmlNode& element) {
    return {[flood = floodOf(element, false)](Inputs in, const Affine&) {
        return flood(std::move(in[0]));
    }};
}

Step dropShadowStep(const XmlNode& element) {
    const Vec2 deviation = radiiIn(element.attributes.value("stdDeviation", "2"));
    const Vec2 offset{numberOf(element, "dx", 2), numberOf(element, "dy", 2)};
    return {[=, flood = floodOf(element, true)](Inputs in, const Affine& toRaster) {
                const Raster shadow = flood(blurred(shifted(in[0], toRaster.mapVector(offset)),
                                                    inPixels(deviation, toRaster)));
                return over(std::move(in[0]), shadow);
            },
            kBlurReach * std::max(deviation.x, deviation.y) + length(offset)};
}

Step mergeStep(const XmlNode& /*element*/) {
    return {[](Inputs in, const Affine&) {
        for (std::size_t i = 1; i < in.size(); ++i)
            in[0] = over(std::move(in[i]), in[0]);
        return std::move(in[0]);
    }};
}

Step blendStep(const XmlNode& element) {
    const BlendMode mode = fromKeyword<BlendMode>(element["mode"]).value_or(BlendMode::Normal);
    return {[mode](Inputs in, const Affine&) {
        if (mode == BlendMode::Normal)
            return over(std::move(in[0]), in[1]);
        QImage backdrop = imageOf(in[1]);
        paint::blendOnto(backdrop, imageOf(in[0]), mode, 1);
        return Raster{rasterOf(backdrop).pixels, in[0].isLinear};
    }};
}

Step compositeStep(const XmlNode& element) {
    static const QHash<QString, std::pair<Share, Share>> operators{
        {"over", {{1, 0}, {1, -1}}}, {"in", {{0, 1}, {}}},        {"out", {{1, -1}, {}}},
        {"atop", {{0, 1}, {1, -1}}}, {"xor", {{1, -1}, {1, -1}}}, {"lighter", {{1, 0}, {1, 0}}}};
    if (element["operator"] != "arithmetic")
        return {[shares = operators.value(element["operator"], operators["over"])](Inputs in,
                                                                                   const Affine&) {
            return composited(std::move(in[0]), in[1], shares.first, shares.second);
        }};
    const std::array k{numberOf(element, "k1", 0), numberOf(element, "k2", 0),
                       numberOf(element, "k3", 0), numberOf(element, "k4", 0)};
    return {[k](Inputs in, const Affine&) {
        return combined(std::move(in[0]), in[1], [&](const Rgba& a, const Rgba& b) {
            Rgba sum{};
            for (std::size_t c = 0; c < sum.size(); ++c)
                sum[c] = static_cast<float>(k[0] * a[c] * b[c] + k[1] * a[c] + k[2] * b[c] + k[3]);
            return sum;
        });
    }};
}

Step morphologyStep(const XmlNode& element) {
    const Vec2 radius = radiiIn(element["radius"]);
    return {[=, dilates = element["operator"] == "dilate"](Inputs in, const Affine& toRaster) {
                return spread(std::move(in[0]), inPixels(radius, toRaster), dilates);
            },
            std::max(radius.x, radius.y)};
}

/// Four rows of five.
std::vector<double> colourMatrixOf(const XmlNode& element) {
    constexpr std::array kLuminance{0.213, 0.715, 0.072};
    constexpr std::array kQuarterTurnOfHue{-0.213, -0.715, 0.928, 0.143, 0.140,
                                           -0.283, -0.787, 0.715, 0.072};
    std::vector<double> values = numbersIn(element["values"]);
    const QString type = element.attributes.value("type", "matrix");
    std::vector<double> matrix(20);
    if (type == "matrix" && values.size() == matrix.size())
        return values;
    if (type == "luminanceToAlpha") {
        std::ranges::copy(kLuminance, matrix.begin() + 15);
        return matrix;
    }
    Vec2 chroma{1, 0};
    if (values.size() == 1 && type != "matrix")
        chroma =
            type == "saturate" ? Vec2{values[0], 0} : unitVector(radiansFromDegrees(values[0]));
    for (std::size_t i = 0; i < 9; ++i)
        matrix[i / 3 * 5 + i % 3] = std::lerp(kLuminance[i % 3], i / 3 == i % 3 ? 1 : 0, chroma.x) +
                                    chroma.y * kQuarterTurnOfHue[i];
    matrix[18] = 1;
    return matrix;
}

Step colourMatrixStep(const XmlNode& element) {
    return {[matrix = colourMatrixOf(element)](Inputs in, const Affine&) {
        return recoloured(std::move(in[0]), [&](Rgba old) {
            Rgba colour{};
            for (std::size_t c = 0; c < colour.size(); ++c) {
                const double* row = &matrix[5 * c];
                colour[c] = static_cast<float>(row[0] * old[0] + row[1] * old[1] + row[2] * old[2] +
                                               row[3] * old[3] + row[4]);
            }
            return colour;
        });
    }};
}

std::function<double(double)> transferOf(const XmlNode* function) {
    const QString type = function ? (*function)["type"] : QString();
    const std::vector<double> table =
        function ? numbersIn((*function)["tableValues"]) : std::vector<double>();
    const auto count = static_cast<double>(table.size());
    if (type == "table" && count > 1)
        return [=](double v) {
            const double place = std::min(std::floor(v * (count - 1)), count - 2);
            const auto i = static_cast<std::size_t>(place);
            return std::lerp(table[i], table[i + 1], v * (count - 1) - place);
        };
    if ((type == "discrete" || type == "table") && count > 0)
        return [=](double v) {
            return table[static_cast<std::size_t>(std::min(v * count, count - 1))];
        };
    if (function && type == "linear")
        return [slope = numberOf(*function, "slope", 1),
                intercept = numberOf(*function, "intercept", 0)](double v) {
            return slope * v + intercept;
        };
    if (function && type == "gamma")
        return [amplitude = numberOf(*function, "amplitude", 1),
                exponent = numberOf(*function, "exponent", 1),
                offset = numberOf(*function, "offset", 0)](double v) {
            return amplitude * std::pow(v, exponent) + offset;
        };
    return [](double v) { return v; };
}

Step componentTransferStep(const XmlNode& element) {
    const std::array transfers{
        transferOf(element.firstChild("feFuncR")), transferOf(element.firstChild("feFuncG")),
        transferOf(element.firstChild("feFuncB")), transferOf(element.firstChild("feFuncA"))};
    return {[transfers](Inputs in, const Affine&) {
        return recoloured(std::move(in[0]), [&](Rgba colour) {
            for (std::size_t c = 0; c < colour.size(); ++c)
                colour[c] = static_cast<float>(transfers[c](colour[c]));
            return colour;
        });
    }};
}

} // namespace

std::optional<Step> compilePrimitive(const io_detail::XmlNode& element) {
    static const QHash<QString, Step (*)(const XmlNode&)> compilers{
        {"feBlend", blendStep},
        {"feColorMatrix", colourMatrixStep},
        {"feComponentTransfer", componentTransferStep},
        {"feComposite", compositeStep},
        {"feDropShadow", dropShadowStep},
        {"feFlood", floodStep},
        {"feGaussianBlur", blurStep},
        {"feMerge", mergeStep},
        {"feMorphology", morphologyStep},
        {"feOffset", offsetStep}};
    const auto compile = compilers.value(element.name);
    return compile ? std::optional(compile(element)) : std::nullopt;
}

} // namespace tawami::filter
