#include "core/io/svg/scanner.h"

#include "core/io/detail/limits.h"

namespace tawami::svg {

bool Scanner::atEnd() {
    while (!m_rest.isEmpty() && (m_rest.front().isSpace() || m_rest.front() == ','))
        take(1);
    return m_rest.isEmpty();
}

bool Scanner::accept(QChar character) {
    if (atEnd() || m_rest.front() != character)
        return false;
    take(1);
    return true;
}

std::optional<QChar> Scanner::letter() {
    if (atEnd() || !m_rest.front().isLetter())
        return std::nullopt;
    return take(1).front();
}

QStringView Scanner::word() {
    return atEnd() ? QStringView() : unit();
}

QStringView Scanner::unit() {
    const auto* end =
        std::ranges::find_if(m_rest, [](QChar c) { return !c.isLetter() && c != '%'; });
    return take(end - m_rest.begin());
}

std::optional<double> Scanner::number() {
    if (atEnd())
        return std::nullopt;
    const auto isOneOf = [&](qsizetype i, QStringView characters) {
        return i < m_rest.size() && characters.contains(m_rest[i]);
    };
    const auto afterDigits = [&](qsizetype i) {
        while (i < m_rest.size() && m_rest[i].isDigit())
            ++i;
        return i;
    };
    qsizetype end = afterDigits(isOneOf(0, u"+-") ? 1 : 0);
    if (isOneOf(end, u"."))
        end = afterDigits(end + 1);
    // An "e" without digits starts a unit, as in "2em".
    if (const qsizetype digits = end + (isOneOf(end + 1, u"+-") ? 2 : 1);
        isOneOf(end, u"eE") && afterDigits(digits) > digits)
        end = afterDigits(digits);
    bool valid = false;
    const double value = m_rest.first(end).toDouble(&valid);
    if (!valid || !io_detail::isReasonable(value))
        return std::nullopt;

    take(end);
    return value;
}

std::optional<Vec2> Scanner::point() {
    const auto x = number();
    const auto y = number();
    return x && y ? std::optional(Vec2{*x, *y}) : std::nullopt;
}

std::optional<double> Scanner::hexadecimal() {
    const auto* end = std::ranges::find_if(m_rest, [](QChar c) {
        return std::isxdigit(static_cast<unsigned char>(c.toLatin1())) == 0;
    });
    bool valid = false;
    const double value = take(end - m_rest.begin()).toUInt(&valid, 16);
    return valid ? std::optional(value) : std::nullopt;
}

std::optional<bool> Scanner::flag() {
    if (accept('0'))
        return false;
    return accept('1') ? std::optional(true) : std::nullopt;
}

QStringView Scanner::take(qsizetype count) {
    return std::exchange(m_rest, m_rest.sliced(count)).first(count);
}

} // namespace tawami::svg
