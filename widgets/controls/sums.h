#pragma once

#include <QString>

#include <functional>
#include <optional>

namespace tawami {

/// What one of a unit, such as "mm", is worth; nothing if it is not one.
using UnitValue = std::function<std::optional<double>(const QString& unit)>;

/// The value of a sum such as "400/2" or "(1in + 3) * 2". A comma is a decimal point too. Nothing
/// unless it is well formed and finite.
std::optional<double> valueOfSum(const QString& text, const UnitValue& unitValue);

} // namespace tawami
