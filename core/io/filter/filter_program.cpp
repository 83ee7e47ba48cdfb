#include "core/io/filter/filter_program.h"

#include "core/io/css/quantities.h"
#include "core/io/filter/primitives.h"

namespace tawami::filter {

namespace {

enum Result : std::uint8_t { SourceGraphic, SourceAlpha, Clear, FirstStep };

/// Each input of each step takes a picture's worth of time and memory.
constexpr std::size_t kMostInputs = 100;

QStringList inputNamesOf(const io_detail::XmlNode& element) {
    if (element.name == "feBlend" || element.name == "feComposite")
        return {element["in"], element["in2"]};
    if (element.name != "feMerge")
        return {element.name == "feFlood" ? "BackgroundImage" : element["in"]};
    QStringList names;
    for (const auto& node : element.children) {
        if (node->name == "feMergeNode")
            names.append((*node)["in"]);
    }
    return names.isEmpty() ? QStringList{"BackgroundImage"} : names;
}

} // namespace

std::optional<Program> Program::compile(const std::string& svg) {
    const auto root = io_detail::parseXml(QByteArray::fromStdString(svg));
    Program program;
    program.m_isRelativeToBox = (*root)["primitiveUnits"] == "objectBoundingBox";
    // Browsers give a clear picture for the background.
    QHash<QString, std::size_t> results{{"SourceGraphic", SourceGraphic},
                                        {"SourceAlpha", SourceAlpha},
                                        {"BackgroundImage", Clear},
                                        {"BackgroundAlpha", Clear}};
    std::size_t previous = SourceGraphic;
    std::size_t inputCount = 0;
    for (const auto& element : root->children) {
        if (element->name.isEmpty())
            continue;
        std::optional<Step> step = compilePrimitive(*element);
        for (const QString& name : inputNamesOf(*element)) {
            if (!step || name == "FillPaint" || name == "StrokePaint" || ++inputCount > kMostInputs)
                return std::nullopt;
            step->inputs.push_back(results.value(name, previous));
        }
        if (!step)
            return std::nullopt;
        const QString space = element->attributes.value("color-interpolation-filters",
                                                        (*root)["color-interpolation-filters"]);
        step->isLinear = space.isEmpty() || space.toLower() == "linearrgb";
        std::ranges::transform(std::array{"x", "y", "width", "height"}, step->subregion.begin(),
                               [&](const char* name) { return css::parseShare((*element)[name]); });

        previous = FirstStep + program.m_steps.size();
        if (const QString name = (*element)["result"]; !name.isEmpty())
            results[name] = previous;
        program.m_steps.push_back(std::move(*step));
    }
    return program;
}

double Program::reach(const Rect& box) const {
    double total = 0;
    for (const Step& step : m_steps)
        total += step.reach;
    return total * (m_isRelativeToBox ? std::max(box.width(), box.height()) : 1);
}

QImage Program::run(const QImage& source, const Setting& setting) const {
    const Affine toOwnSpace =
        m_isRelativeToBox ? Affine::between({{}, {1, 1}}, setting.box) : Affine{};
    const Rect region = toOwnSpace.inverse().value_or(Affine{}).mapRect(setting.region);
    const Affine toRaster = setting.toRaster * toOwnSpace;

    // A result is handed on, and not copied, when it is used for the last time.
    std::vector<int> uses(FirstStep + m_steps.size());
    for (const Step& step : m_steps) {
        for (const std::size_t input : step.inputs)
            ++uses[input];
    }
    std::vector<Raster> results(FirstStep);
    const auto take = [&](std::size_t input) -> Raster {
        if (input >= FirstStep)
            return --uses[input] == 0 ? std::move(results[input]) : Raster(results[input]);
        if (input == Clear)
            return {{source.width(), source.height()}};
        return input == SourceGraphic
                   ? rasterOf(source)
                   : recoloured(rasterOf(source), [](Rgba c) { return Rgba{0, 0, 0, c[3]}; });
    };

    for (const Step& step : m_steps) {
        std::vector<Raster> inputs;
        inputs.reserve(step.inputs.size());
        for (const std::size_t input : step.inputs)
            inputs.push_back(inSpace(take(input), step.isLinear));
        Raster result = step.run(std::move(inputs), toRaster);
        if (const auto& [x, y, width, height] = step.subregion; x || y || width || height) {
            const Vec2 corner{x.value_or(region.min.x), y.value_or(region.min.y)};
            const Vec2 size{width.value_or(region.width()), height.value_or(region.height())};
            result = cropped(std::move(result), toRaster.mapRect({corner, corner + size}));
        }
        results.push_back(std::move(result));
    }
    return imageOf(inSpace(m_steps.empty() ? take(Clear) : std::move(results.back()), false));
}

} // namespace tawami::filter
