#pragma once

#include "core/raster/colour.h"

#include <QString>

#include <optional>

namespace tawami::css {

struct ColourContext {
    /// What "currentColor" stands for.
    Colour current;
    /// Whether light-dark() gives its second colour.
    bool isDark = false;
};

/// A colour of CSS Color 4 or 5. What sRGB cannot show is clipped, as browsers do.
std::optional<Colour> parseColour(const QString& text, const ColourContext& context = {});

/// The same as a person types it, perhaps without the # of a hex code.
std::optional<Colour> parseTypedColour(const QString& text);

/// "#rrggbb", or "#rrggbbaa" unless it is opaque.
QString hexOf(Colour colour);

/// The colour with its alpha multiplied by `opacity`, from 0 to 1.
Colour faded(Colour colour, double opacity);

} // namespace tawami::css
