#pragma once

#include <QString>

#include <functional>
#include <optional>

namespace tawami::css {

/// The size of a unit, or the value of a name, given in lower case; nothing if it is unknown.
using Vocabulary = std::function<std::optional<double>(const QString&)>;

/// A number with one of `units` or none, one of `names`, or calc(), min(), max() or clamp() of
/// those. Nothing for anything else, or for a result that is NaN or beyond the limit on numbers.
std::optional<double> evaluate(QStringView text, const Vocabulary& units,
                               const Vocabulary& names = {});

/// A number, or a percentage of `whole`.
std::optional<double> parseShare(QStringView text, double whole = 1);

/// The degrees in an angle's unit.
std::optional<double> degreesIn(const QString& unit);

/// What relative lengths are relative to, in pixels.
struct LengthBasis {
    double whole = 0;
    double fontSize = 16;
    double rootFontSize = 16;
};

/// In pixels at 96 to the inch. Shares of a browser's window, such as vw, are unknown.
std::optional<double> parseLength(QStringView text, const LengthBasis& basis = {});

} // namespace tawami::css
