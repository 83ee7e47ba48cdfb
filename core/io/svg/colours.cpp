#include "core/io/svg/colours.h"

#include "core/io/qt_types.h"
#include "core/io/svg/scanner.h"

namespace tawami::svg {

namespace {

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

std::optional<Colour> parseColourFunction(const QString& text) {
    const bool isHsl = text.startsWith("hsl");
    const std::array<double, 4> fullScale =
        isHsl ? std::array{360.0, 100.0, 100.0, 1.0} : std::array{255.0, 255.0, 255.0, 1.0};
    Scanner scanner(QStringView(text).mid(text.indexOf('(') + 1));
    std::array<float, 4> parts{0, 0, 0, 1};
    for (std::size_t i = 0; i < parts.size(); ++i) {
        scanner.accept('/');
        const auto number = scanner.number();
        if (!number && i < 3)
            return std::nullopt;
        if (!number)
            break;
        const double share = *number / (scanner.unit() == u"%" ? 100 : fullScale[i]);
        parts[i] = static_cast<float>(isHsl && i == 0 ? share - std::floor(share)
                                                      : std::clamp(share, 0.0, 1.0));
    }
    return fromQt(isHsl ? QColor::fromHslF(parts[0], parts[1], parts[2], parts[3])
                        : QColor::fromRgbF(parts[0], parts[1], parts[2], parts[3]));
}

} // namespace

std::optional<Colour> parseColour(const QString& text) {
    const QString value = text.trimmed().toLower();
    if (value.startsWith("rgb") || value.startsWith("hsl"))
        return parseColourFunction(value);
    // A print colour may follow the screen colour.
    const QString word = value.section(' ', 0, 0);
    if (word.startsWith('#'))
        return parseHexColour(word.mid(1));
    const QColor named = QColor::fromString(word);
    return named.isValid() ? std::optional(fromQt(named)) : std::nullopt;
}

Colour faded(Colour colour, double opacity) {
    colour.alpha = static_cast<std::uint8_t>(std::lround(colour.alpha * opacity));
    return colour;
}

} // namespace tawami::svg
