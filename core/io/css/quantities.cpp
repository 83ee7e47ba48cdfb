#include "core/io/css/quantities.h"

#include "core/geometry/epsilon.h"
#include "core/io/css/syntax.h"
#include "core/io/detail/limits.h"
#include "core/io/svg/scanner.h"

#include <QHash>

namespace tawami::css {

namespace {

constexpr double kUnreadable = std::numeric_limits<double>::quiet_NaN();

class Calculator {
public:
    Calculator(const Vocabulary& units, const Vocabulary& names) : m_units(units), m_names(names) {}

    /// NaN if it cannot be read.
    [[nodiscard]] double term(QStringView text) const {
        text = text.trimmed();
        if (const auto function = asFunction(text))
            return call(*function);
        svg::Scanner scanner(text);
        const auto number = scanner.number();
        if (!number)
            return m_names ? m_names(text.toString().toLower()).value_or(kUnreadable) : kUnreadable;
        const QString unit = scanner.unit().toString().toLower();
        if (!scanner.atEnd())
            return kUnreadable;
        return unit.isEmpty() ? *number : *number * m_units(unit).value_or(kUnreadable);
    }

private:
    [[nodiscard]] double call(const Function& function) const {
        std::vector<double> values;
        for (const QString& argument : splitAt(function.arguments, ','))
            values.push_back(sum(argument));
        if (std::ranges::any_of(values, [](double value) { return std::isnan(value); }))
            return kUnreadable;
        if ((function.name == "calc" || function.name.isEmpty()) && values.size() == 1)
            return values[0];
        if (function.name == "min" || function.name == "max")
            return function.name == "min" ? std::ranges::min(values) : std::ranges::max(values);
        if (function.name == "clamp" && values.size() == 3)
            return std::max(values[0], std::min(values[1], values[2]));
        return kUnreadable;
    }

    /// Spaces must surround a plus or a minus, which tells them from signs.
    [[nodiscard]] double sum(const QString& text) const {
        double total = 0;
        double sign = 1;
        QString operand;
        for (const QString& word : splitAt(text.simplified(), ' ')) {
            if (word == "+" || word == "-")
                total +=
                    std::exchange(sign, word == "+" ? 1 : -1) * product(std::exchange(operand, {}));
            else
                operand += ' ' + word;
        }
        return total + sign * product(operand);
    }

    [[nodiscard]] double product(QStringView text) const {
        double result = 1;
        for (qsizetype start = 0; start <= text.size();) {
            const qsizetype end = findOutside(text, u"*/", start);
            const double factor = term(text.sliced(start, end - start));
            result *= start > 0 && text[start - 1] == '/' ? 1 / factor : factor;
            start = end + 1;
        }
        return result;
    }

    const Vocabulary& m_units;
    const Vocabulary& m_names;
};

} // namespace

std::optional<double> evaluate(QStringView text, const Vocabulary& units, const Vocabulary& names) {
    const double value = text.isEmpty() || isNestedTooDeeply(text)
                             ? kUnreadable
                             : Calculator(units, names).term(text);
    return io_detail::isReasonable(value) ? std::optional(value) : std::nullopt;
}

std::optional<double> parseShare(QStringView text, double whole) {
    return evaluate(text, [whole](const QString& unit) {
        return unit == "%" ? std::optional(whole / 100) : std::nullopt;
    });
}

std::optional<double> degreesIn(const QString& unit) {
    static const QHash<QString, double> sizes{
        {"deg", 1}, {"grad", 0.9}, {"rad", 1 / radiansFromDegrees(1)}, {"turn", 360}};
    return sizes.contains(unit) ? std::optional(sizes[unit]) : std::nullopt;
}

std::optional<double> parseLength(QStringView text, const LengthBasis& basis) {
    return evaluate(text, [&](const QString& unit) -> std::optional<double> {
        const std::initializer_list<std::pair<const char*, double>> sizes{
            {"px", 1},
            {"%", basis.whole / 100},
            {"mm", 96 / 25.4},
            {"cm", 96 / 2.54},
            {"in", 96},
            {"pt", 96.0 / 72},
            {"pc", 16},
            {"q", 96 / 101.6},
            {"em", basis.fontSize},
            {"ex", basis.fontSize / 2},
            {"ch", basis.fontSize / 2},
            {"rem", basis.rootFontSize}};
        for (const auto& [name, size] : sizes) {
            if (unit == QLatin1String(name))
                return size;
        }
        return std::nullopt;
    });
}

} // namespace tawami::css
