#pragma once

#include "core/raster/oklab.h"

#include <QStringList>

#include <array>
#include <functional>
#include <optional>

namespace tawami::css {

using Channels = std::array<double, 3>;

/// One of the spaces of CSS Color 4. They convert by way of CIE XYZ under D65.
struct ColourSpace {
    /// What a relative colour calls the channels.
    QString channelNames;
    /// The value of each at 100%.
    Channels fullScale;
    /// The channel that is an angle in degrees.
    std::optional<std::size_t> hue;
    std::function<Channels(Channels)> toXyz;
    std::function<Channels(Channels)> fromXyz;
};

/// By the name of its function, such as "oklch", or its name in color(), such as "display-p3".
/// Null if there is none.
const ColourSpace* findColourSpace(const QString& name);

} // namespace tawami::css
