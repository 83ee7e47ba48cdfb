#pragma once

#include "core/operations/morph/keyframes.h"

#include <QImage>
#include <QStringList>

namespace tawami::io_detail {

// Lottie's frame numbers are the morph's. Whether it loops is up to the player.

/// `toPixels` takes the page to a canvas of `size`.
QByteArray toLottie(std::span<const KeyedShape> shapes, const Affine& toPixels, QSize size,
                    const Playback& playback, QStringList& notices);

/// One embedded PNG for each frame, for a morph that has no outlines.
QByteArray toLottie(std::span<const QByteArray> images, QSize size, const Playback& playback);

} // namespace tawami::io_detail
