#pragma once

#include "core/operations/morph/keyframes.h"

#include <QByteArray>

namespace tawami::svg {

/// Paths that interpolate, by SMIL. A viewer that does not animate shows the source.
QByteArray toMorphSvg(std::span<const KeyedShape> shapes, const Rect& page, double scale,
                      const Playback& playback);

} // namespace tawami::svg
