#pragma once

#include "core/operations/morph/keyframes.h"

#include <QByteArray>

namespace tawami::svg {

/// How long a repeating morph rests at each end, in seconds.
inline constexpr double kMorphRest = 0.5;

/// Paths that interpolate, by SMIL. A viewer that does not animate shows the source.
QByteArray toMorphSvg(std::span<const KeyedShape> shapes, const Rect& page, double scale,
                      const Playback& playback);

} // namespace tawami::svg
