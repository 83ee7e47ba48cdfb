#pragma once

#include "core/raster/colour.h"

#include <QString>

#include <optional>

namespace tawami::svg {

/// A CSS colour: a name, 3 to 8 hexadecimal digits, rgb() or hsl().
std::optional<Colour> parseColour(const QString& text);

/// The colour with its alpha multiplied by `opacity`, from 0 to 1.
Colour faded(Colour colour, double opacity);

} // namespace tawami::svg
