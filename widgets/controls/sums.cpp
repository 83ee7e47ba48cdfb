#include "widgets/controls/sums.h"

#include <QRegularExpression>

#include <cmath>
#include <limits>

namespace tawami {

namespace {

/// A fault gives NaN, which spreads to the result.
class SumReader {
public:
    SumReader(QString text, const UnitValue& unitValue)
        : m_rest(std::move(text)), m_unitValue(unitValue) {}

    double whole() {
        const double value = sum();
        return m_rest.trimmed().isEmpty() ? value : kFault;
    }

private:
    static constexpr double kFault = std::numeric_limits<double>::quiet_NaN();

    bool takes(QStringView signs) {
        m_rest = m_rest.trimmed();
        const bool isNext = !m_rest.isEmpty() && signs.contains(m_rest.front());
        m_rest.remove(0, isNext ? 1 : 0);
        return isNext;
    }

    double sum() {
        for (double value = product();;) {
            if (takes(u"+"))
                value += product();
            else if (takes(u"-−"))
                value -= product();
            else
                return value;
        }
    }

    double product() {
        for (double value = factor();;) {
            if (takes(u"*×"))
                value *= factor();
            else if (takes(u"/÷"))
                value /= factor();
            else
                return value;
        }
    }

    double factor() {
        if (takes(u"+"))
            return factor();
        if (takes(u"-−"))
            return -factor();
        if (!takes(u"("))
            return quantity();
        const double value = sum();
        return takes(u")") ? value : kFault;
    }

    double quantity() {
        static const QRegularExpression form(R"(^([\d.,]+(?:e[-+]?\d+)?)\s*([a-z%°"²]*))");
        const QRegularExpressionMatch match = form.match(m_rest);
        bool isNumber = false;
        const double number = match.captured(1).replace(',', '.').toDouble(&isNumber);
        const QString unit = match.captured(2);
        m_rest = m_rest.mid(match.capturedLength());
        return isNumber ? number * (unit.isEmpty() ? 1 : m_unitValue(unit).value_or(kFault))
                        : kFault;
    }

    QString m_rest;
    const UnitValue& m_unitValue;
};

} // namespace

std::optional<double> valueOfSum(const QString& text, const UnitValue& unitValue) {
    // It bounds the depth of the brackets too.
    constexpr qsizetype kLongestSum = 200;
    if (text.size() > kLongestSum)
        return std::nullopt;
    const double value = SumReader(text.toLower(), unitValue).whole();
    return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

} // namespace tawami
