#include "core/io/css/colours.h"

#include "core/io/css/colour_spaces.h"
#include "core/io/css/quantities.h"
#include "core/io/css/syntax.h"
#include "core/io/qt_types.h"

#include <QHash>

#include <bit>

namespace tawami::css {

namespace {

/// A colour as it was written, which may lie outside sRGB.
struct WideColour {
    const ColourSpace* space = nullptr;
    Channels channels{};
    double alpha = 1;

    static WideColour of(Colour colour) {
        return {findColourSpace("rgb"),
                {1.0 * colour.red, 1.0 * colour.green, 1.0 * colour.blue},
                colour.alpha / 255.0};
    }
    [[nodiscard]] Channels in(const ColourSpace* other) const {
        return other == space ? channels : other->fromXyz(space->toXyz(channels));
    }
    [[nodiscard]] Colour clipped() const {
        const auto byte = [](double value) {
            // Halves round up, also after the way through XYZ.
            constexpr double kConversionError = 1e-6;
            return static_cast<std::uint8_t>(
                value > 0 ? std::lround(std::min(value + kConversionError, 255.0)) : 0);
        };
        const auto [red, green, blue] = in(findColourSpace("rgb"));
        return {byte(red), byte(green), byte(blue), byte(255 * alpha)};
    }
    [[nodiscard]] bool isGrey() const {
        const Colour colour = clipped();
        return colour.red == colour.green && colour.green == colour.blue;
    }
};

std::optional<Colour> parseHexColour(QString digits) {
    if (digits.size() <= 4) {
        for (qsizetype i = digits.size(); i-- > 0;)
            digits.insert(i, digits[i]);
    }
    if (digits.size() == 6)
        digits += "ff";
    bool valid = false;
    const uint rgba = digits.toUInt(&valid, 16);
    if (!valid || digits.size() != 8)
        return std::nullopt;
    return fromQt(QColor::fromRgba(std::rotr(rgba, 8)));
}

std::optional<Colour> parseColourWord(const QString& word, const ColourContext& context) {
    // Those that Qt does not know, and the system's colours in a light scheme.
    static const QHash<QString, QString> others{
        {"rebeccapurple", "#663399"}, {"canvas", "white"},       {"canvastext", "black"},
        {"window", "white"},          {"windowtext", "black"},   {"field", "white"},
        {"fieldtext", "black"},       {"buttonface", "#efefef"}, {"buttontext", "black"},
        {"graytext", "gray"},         {"linktext", "#0000ee"}};
    if (word == "currentcolor")
        return context.current;
    if (word.startsWith('#'))
        return parseHexColour(word.mid(1));
    const QColor named = QColor::fromString(others.value(word, word));
    return named.isValid() ? std::optional(fromQt(named)) : std::nullopt;
}

std::optional<WideColour> parseWide(const QString& text, const ColourContext& context);

/// Such as "rgb(0 0 0 / 50%)", "color(display-p3 1 0 0)" or "hsl(from red h s 20%)".
std::optional<WideColour> parseChannels(const Function& function, const ColourContext& context) {
    QStringList words = wordsOf(function.arguments);
    words.removeOne("/");
    std::optional<WideColour> origin;
    if (words.value(0) == "from") {
        origin = parseWide(words.value(1), context);
        words = origin ? words.mid(2) : QStringList();
    }
    const bool isOldSpelling = function.name == "rgba" || function.name == "hsla";
    WideColour colour{findColourSpace(function.name == "color" && !words.isEmpty()
                                          ? words.takeFirst()
                                      : isOldSpelling ? function.name.chopped(1)
                                                      : function.name),
                      {},
                      origin ? origin->alpha : 1};
    if (!colour.space || words.size() < 3 || words.size() > 4)
        return std::nullopt;

    const Vocabulary names = [&](const QString& name) -> std::optional<double> {
        const qsizetype channel = name.size() == 1 ? colour.space->channelNames.indexOf(name) : -1;
        if (origin && (channel >= 0 || name == "alpha"))
            return channel >= 0 ? origin->in(colour.space)[channel] : origin->alpha;
        return name == "none" ? std::optional(0.0) : std::nullopt;
    };
    for (std::size_t i = 0; std::cmp_less(i, words.size()); ++i) {
        const auto value = evaluate(
            words[static_cast<qsizetype>(i)],
            [&](const QString& unit) {
                if (colour.space->hue == i)
                    return degreesIn(unit);
                return unit == "%" ? std::optional((i < 3 ? colour.space->fullScale[i] : 1) / 100)
                                   : std::nullopt;
            },
            names);
        if (!value)
            return std::nullopt;
        (i < 3 ? colour.channels[i] : colour.alpha) = i < 3 ? *value : std::clamp(*value, 0.0, 1.0);
    }
    return colour;
}

double turnOfHue(double from, double to, const QString& way) {
    const double shorter = std::remainder(to - from, 360);
    const bool goesRound = way == "longer" || (way == "increasing" && shorter < 0) ||
                           (way == "decreasing" && shorter > 0);
    return goesRound ? shorter - std::copysign(360, shorter) : shorter;
}

std::optional<WideColour> parseMix(QStringList parts, const ColourContext& context) {
    const QStringList method = wordsOf(parts[0].startsWith("in ") ? parts.takeFirst() : "in oklab");
    WideColour mix{findColourSpace(method.value(1))};
    if (!mix.space || parts.size() != 2)
        return std::nullopt;
    std::array<WideColour, 2> colours;
    std::array<std::optional<double>, 2> shares;
    for (int i = 0; i < 2; ++i) {
        QStringList words = wordsOf(parts[i]);
        if (words.size() == 2)
            shares[i] = parseShare(words.takeAt(words[0].endsWith('%') ? 0 : 1));
        const auto colour = words.size() == 1 ? parseWide(words[0], context) : std::nullopt;
        if (!colour)
            return std::nullopt;
        colours[i] = *colour;
    }
    const double first = shares[0].value_or(1 - shares[1].value_or(0.5));
    const double total = first + shares[1].value_or(1 - first);
    if (first < 0 || total < first || total == 0)
        return std::nullopt;

    const double t = 1 - first / total;
    const Channels a = colours[0].in(mix.space);
    const Channels b = colours[1].in(mix.space);
    mix.alpha = std::lerp(colours[0].alpha, colours[1].alpha, t);
    for (std::size_t i = 0; i < 3; ++i) {
        if (mix.space->hue != i)
            mix.channels[i] =
                std::lerp(a[i], b[i], mix.alpha > 0 ? t * colours[1].alpha / mix.alpha : t);
        else if (colours[0].isGrey() || colours[1].isGrey())
            mix.channels[i] = colours[0].isGrey() ? b[i] : a[i];
        else
            mix.channels[i] = a[i] + t * turnOfHue(a[i], b[i], method.value(2));
    }
    mix.alpha *= std::min(total, 1.0);
    return mix;
}

std::optional<WideColour> parseWide(const QString& text, const ColourContext& context) {
    const auto function = asFunction(text);
    if (!function) {
        const auto colour = parseColourWord(text, context);
        return colour ? std::optional(WideColour::of(*colour)) : std::nullopt;
    }
    const QStringList parts = splitAt(function->arguments, ',');
    if (function->name == "light-dark")
        return parts.size() == 2 ? parseWide(parts[context.isDark ? 1 : 0], context) : std::nullopt;
    return function->name == "color-mix" ? parseMix(parts, context)
                                         : parseChannels(*function, context);
}

} // namespace

std::optional<Colour> parseColour(const QString& text, const ColourContext& context) {
    const QStringList words = isNestedTooDeeply(text) ? QStringList() : wordsOf(text.toLower());
    // In SVG 1.1, a print colour may follow the screen colour.
    const bool hasPrintColour =
        words.size() == 2 && (words[1].startsWith("icc-") || words[1].startsWith("device-"));
    const auto colour =
        words.size() == 1 || hasPrintColour ? parseWide(words[0], context) : std::nullopt;
    return colour ? std::optional(colour->clipped()) : std::nullopt;
}

std::optional<Colour> parseTypedColour(const QString& text) {
    const auto code = parseColour('#' + text.trimmed());
    return code ? code : parseColour(text.trimmed());
}

QString hexOf(Colour colour) {
    const QString opaque =
        QString::asprintf("#%02x%02x%02x", colour.red, colour.green, colour.blue);
    return colour.alpha == Colour{}.alpha ? opaque
                                          : opaque + QString::asprintf("%02x", colour.alpha);
}

Colour faded(Colour colour, double opacity) {
    colour.alpha = static_cast<std::uint8_t>(std::lround(colour.alpha * opacity));
    return colour;
}

} // namespace tawami::css
