#include "core/io/svg/properties.h"

#include "core/io/css/colours.h"
#include "core/io/css/quantities.h"
#include "core/io/keywords.h"
#include "core/io/svg/filter_reader.h"
#include "core/io/svg/transforms.h"

#include <QHash>
#include <QSet>

namespace tawami::svg {

namespace {

using Test = std::function<bool(const QString&)>;

bool anything(const QString& /*value*/) {
    return true;
}

/// One of the words, in any letter case, or else what `other` accepts.
Test oneOf(const QString& words, const Test& other = {}) {
    return [list = words.split(' '), other](const QString& value) {
        return list.contains(value, Qt::CaseInsensitive) || (other && other(value));
    };
}

Test listOf(const Test& each) {
    return [each](const QString& value) { return std::ranges::all_of(css::wordsOf(value), each); };
}

template <class Enum>
bool isKeyword(const QString& value) {
    return fromKeyword<Enum>(value).has_value();
}

bool isLength(const QString& value) {
    return css::parseLength(value).has_value();
}

bool isSize(const QString& value) {
    return css::parseLength(value, {.whole = 1}) >= 0;
}

bool isZero(const QString& value) {
    return css::parseLength(value, {.whole = 1}) == 0;
}

bool isShare(const QString& value) {
    return css::parseShare(value).has_value();
}

bool isColour(const QString& value) {
    return css::parseColour(value).has_value();
}

bool isUrl(const QString& value) {
    return css::asUrl(value).has_value();
}

bool isPaint(const QString& value) {
    static const Test isPlain = oneOf("none context-fill context-stroke", isColour);
    const QStringList words = css::wordsOf(value);
    return isUrl(words.value(0)) ? words.size() == 1 || isPlain(words[1]) : isPlain(value);
}

bool isClear(const QString& value) {
    const auto colour = css::parseColour(value);
    return colour && colour->alpha == 0;
}

constexpr const char* kBaselines =
    "auto baseline alphabetic ideographic middle central mathematical hanging text-top text-bottom "
    "text-before-edge text-after-edge before-edge after-edge use-script no-change reset-size";
constexpr const char* kStretches = "ultra-condensed extra-condensed condensed semi-condensed "
                                   "semi-expanded expanded extra-expanded ultra-expanded";

using Table = QHash<QString, Property>;

void addAll(Table& table, Property kind, std::initializer_list<std::pair<const char*, Test>> rows) {
    for (const auto& [names, accepts] : rows) {
        kind.accepts = accepts;
        for (const QString& name : QString(names).split(' '))
            table.insert(name, kind);
    }
}

void addGraphicProperties(Table& table) {
    addAll(table, {.isInherited = true},
           {{"fill stroke", isPaint},
            {"color", isColour},
            {"fill-opacity stroke-opacity", isShare},
            {"fill-rule clip-rule", isKeyword<FillRule>},
            {"stroke-width", isSize},
            {"stroke-linecap", isKeyword<LineCap>},
            {"stroke-linejoin", isKeyword<LineJoin>},
            {"stroke-miterlimit", isShare},
            {"stroke-dasharray", oneOf("none", listOf(isSize))},
            {"stroke-dashoffset", isLength},
            {"paint-order", oneOf("normal", listOf(oneOf("fill stroke markers")))},
            {"marker-start marker-mid marker-end", oneOf("none", isUrl)},
            {"visibility", oneOf("visible hidden collapse")},
            {"color-interpolation", oneOf("auto srgb")},
            {"color-interpolation-filters", oneOf("auto srgb linearrgb")},
            {"color-scheme image-rendering", anything}});
    addAll(
        table, {},
        {{"opacity stop-opacity flood-opacity", isShare},
         {"stop-color flood-color lighting-color", isColour},
         {"display overflow shape-rendering d", anything},
         {"x y cx cy r", isLength},
         {"width height rx ry", oneOf("auto", isLength)},
         {"transform", [](const QString& value) { return parseTransform(value).has_value(); }},
         {"transform-origin", listOf(oneOf("left center right top bottom", isLength))},
         {"transform-box", oneOf("view-box fill-box content-box")},
         {"vector-effect", oneOf("none non-scaling-stroke")},
         {"clip-path mask", oneOf("none", isUrl)},
         {"mask-type", isKeyword<SoftMask::Kind>},
         {"filter", oneOf("none",
                          [](const QString& value) {
                              return isUrl(value) || filterOfFunctions(value, {}).has_value();
                          })},
         {"mix-blend-mode", isKeyword<BlendMode>},
         {"isolation", oneOf("auto isolate")},
         {"clip z-index", oneOf("auto")},
         {"background background-color background-image", oneOf("none", isClear)},
         {"translate scale rotate offset-path animation animation-name box-shadow border outline",
          oneOf("none 0")}});
}

void addTextProperties(Table& table) {
    addAll(table, {.isInherited = true, .isForText = true},
           {{"font-family", anything},
            {"font-size", [](const QString& value) { return fontSizeOf(value, 1, 1).has_value(); }},
            {"font-weight", oneOf("normal bold bolder lighter", isShare)},
            {"font-style",
             [](const QString& value) {
                 return oneOf("normal italic oblique")(value.section(' ', 0, 0));
             }},
            {"font-stretch", oneOf(QString("normal ") + kStretches, isShare)},
            {"font-variant-caps", oneOf("normal small-caps")},
            {"font-kerning", oneOf("auto normal none")},
            {"letter-spacing word-spacing", oneOf("normal", isLength)},
            {"text-anchor", oneOf("start middle end")},
            {"text-transform", oneOf("none uppercase lowercase capitalize")},
            {"dominant-baseline", oneOf(kBaselines)},
            {"direction", oneOf("ltr rtl")},
            {"writing-mode",
             oneOf("horizontal-tb vertical-rl vertical-lr lr lr-tb rl rl-tb tb tb-rl")},
            {"text-orientation", oneOf("mixed upright sideways sideways-right")},
            {"white-space-collapse",
             oneOf("collapse preserve preserve-spaces preserve-breaks break-spaces")},
            {"font-feature-settings font-variation-settings font-variant-ligatures "
             "font-variant-numeric "
             "font-variant-position font-variant-alternates font-variant-east-asian "
             "font-variant-emoji",
             oneOf("normal")},
            {"font-size-adjust text-shadow", oneOf("none")},
            {"kerning glyph-orientation-horizontal", oneOf("auto 0 0deg")}});
    addAll(
        table, {.isForText = true},
        {{"alignment-baseline", oneOf(kBaselines)},
         {"baseline-shift", oneOf("baseline sub super", isLength)},
         {"text-decoration-line", listOf(oneOf("none underline overline line-through"))},
         {"text-decoration-style", oneOf("solid")},
         {"unicode-bidi", oneOf("normal embed bidi-override isolate isolate-override plaintext")},
         {"inline-size", oneOf("auto", isZero)},
         {"shape-inside shape-subtract", oneOf("auto none")}});
}

/// For behaviour, for quality, for the page around the drawing, or for text that browsers do not
/// wrap.
constexpr const char* kHarmless =
    "block-progression bottom box-sizing buffered-rendering color-profile color-rendering cursor "
    "enable-background flex float font-optical-sizing font-synthesis left line-height margin "
    "margin-bottom margin-left margin-right margin-top max-height max-width min-height min-width "
    "overflow-wrap padding pointer-events position right shape-margin shape-padding solid-color "
    "solid-opacity text-align text-align-last text-decoration-color text-indent text-overflow "
    "text-rendering "
    "text-wrap text-wrap-mode top touch-action transition user-select vertical-align will-change "
    "word-break";

Table allProperties() {
    Table table;
    addGraphicProperties(table);
    addTextProperties(table);
    addAll(table, {}, {{kHarmless, anything}});
    return table;
}

/// Style, weight and the like in any order; a size, perhaps with a line height; and the families.
std::vector<css::Declaration> fontLonghands(const css::Declaration& font) {
    QHash<QString, QString> values;
    QString rest = font.value;
    const auto takeWord = [&] {
        const qsizetype end = css::findOutside(rest, u" \t\r\n/", 1);
        return std::exchange(rest, rest.mid(end).trimmed()).left(end);
    };
    while (!rest.isEmpty() && !values.contains("font-size")) {
        const QString word = takeWord();
        const char* name = oneOf("normal")(word)           ? ""
                           : oneOf("italic oblique")(word) ? "font-style"
                           : oneOf("small-caps")(word)     ? "font-variant-caps"
                           : oneOf(kStretches)(word)       ? "font-stretch"
                           : oneOf("bold bolder lighter")(word) || word.toInt() > 0 ? "font-weight"
                                                                                    : "font-size";
        values[name] = word;
    }
    if (rest.startsWith('/')) {
        rest = rest.mid(1).trimmed();
        takeWord();
    }
    if (rest.isEmpty() || !fontSizeOf(values["font-size"], 1, 1))
        return {font};
    std::vector<css::Declaration> longhands{{"font-family", rest}};
    for (const char* name :
         {"font-size", "font-style", "font-variant-caps", "font-stretch", "font-weight"})
        longhands.push_back({name, values.value(name, "normal")});
    return longhands;
}

} // namespace

const Property* findProperty(const QString& name) {
    static const Table table = allProperties();
    // A program's own properties, such as Inkscape's, mean nothing to a browser.
    static const Property vendors{.accepts = anything};
    const auto found = table.constFind(name);
    if (found != table.constEnd())
        return &*found;
    return name.startsWith('-') && !name.startsWith("-webkit-") ? &vendors : nullptr;
}

bool isPresentationAttribute(const QString& name) {
    // Geometry is read from its attribute directly, and on text these are lists.
    static const QSet<QString> others{"x",     "y",      "cx", "cy",     "r",     "rx",  "ry",
                                      "width", "height", "d",  "rotate", "scale", "p-id"};
    if (others.contains(name) || name.startsWith("data-") || name.startsWith("aria-"))
        return false;
    return findProperty(name) || name == "xml:space" || (name.contains('-') && !name.contains(':'));
}

std::vector<css::Declaration> longhandsOf(const css::Declaration& declaration) {
    static const QHash<QString, QString> aliases{{"font-variant", "font-variant-caps"},
                                                 {"font-width", "font-stretch"},
                                                 {"mask-image", "mask"},
                                                 {"-webkit-filter", "filter"},
                                                 {"-webkit-clip-path", "clip-path"},
                                                 {"-webkit-mask", "mask"},
                                                 {"-webkit-transform", "transform"},
                                                 {"-webkit-transform-origin", "transform-origin"},
                                                 {"-webkit-user-select", "user-select"},
                                                 {"-webkit-tap-highlight-color", "cursor"},
                                                 {"-webkit-font-smoothing", "text-rendering"}};
    const auto& [name, value, isImportant] = declaration;
    if (name == "font")
        return fontLonghands(declaration);
    if (name == "marker")
        return {{"marker-start", value}, {"marker-mid", value}, {"marker-end", value}};
    if (name == "white-space" || name == "xml:space")
        return {{"white-space-collapse",
                 oneOf("pre pre-wrap break-spaces preserve")(value) ? "preserve" : "collapse"}};
    if (name == "glyph-orientation-vertical")
        return {{"text-orientation", value == "auto"          ? "mixed"
                                     : value.startsWith("90") ? "sideways"
                                     : value.startsWith('0')  ? "upright"
                                                              : value}};
    if (name == "text-decoration") {
        QStringList lines = css::wordsOf(value);
        lines.removeIf([](const QString& word) { return word == "solid" || isColour(word); });
        return {{"text-decoration-line", lines.join(' ')}};
    }
    return {{aliases.value(name, name), value}};
}

bool isSupported(const css::Declaration& declaration) {
    return std::ranges::all_of(longhandsOf(declaration), [](const css::Declaration& longhand) {
        const Property* property = findProperty(longhand.property);
        return longhand.property.startsWith("--") ||
               (property && property->accepts(longhand.value));
    });
}

std::optional<double> fontSizeOf(const QString& value, double parentSize, double rootSize) {
    constexpr double kStep = 1.2;
    static const QHash<QString, double> named{{"xx-small", 9},  {"x-small", 10},  {"small", 13},
                                              {"medium", 16},   {"large", 18},    {"x-large", 24},
                                              {"xx-large", 32}, {"xxx-large", 48}};
    const QString word = value.toLower();
    if (named.contains(word))
        return named[word];
    if (word == "larger" || word == "smaller")
        return word == "larger" ? parentSize * kStep : parentSize / kStep;
    const auto size = css::parseLength(value, {parentSize, parentSize, rootSize});
    return size >= 0 ? size : std::nullopt;
}

} // namespace tawami::svg
