#pragma once

#include "core/geometry/vec2.h"

#include <QStringView>

#include <optional>

namespace tawami::svg {

/// Reads the numbers and letters of an attribute, passing over spaces and commas between them.
class Scanner {
public:
    explicit Scanner(QStringView text) : m_rest(text) {}

    [[nodiscard]] QStringView rest() const { return m_rest; }
    bool atEnd();
    /// Takes the character if it comes next.
    bool accept(QChar character);
    /// The next character if it is a letter.
    std::optional<QChar> letter();
    /// The letters that come next; may be empty.
    QStringView word();
    /// The letters or the per cent sign that touch the last number; may be empty.
    QStringView unit();
    /// NaN, infinity and what is beyond the limit are no numbers.
    std::optional<double> number();
    std::optional<Vec2> point();
    /// InkML's whole numbers after a #.
    std::optional<double> hexadecimal();
    /// An arc's 0 or 1, which needs no separator after it.
    std::optional<bool> flag();

private:
    QStringView take(qsizetype count);

    QStringView m_rest;
};

} // namespace tawami::svg
