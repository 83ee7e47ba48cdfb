#pragma once

#include "core/io/paint/surface.h"

namespace tawami::paint {

/// A PDF of one page, whose surface has `deviceSize`. Cairo writes it, since Qt's writer has no
/// transparency groups or translucent gradients, and rounds the page. Throws FormatError.
QByteArray pdfOf(Vec2 points, Vec2 deviceSize, const std::function<void(Surface&)>& paint);

/// Both are premultiplied. Qt lacks four of the modes.
void blendOnto(QImage& backdrop, const QImage& layer, BlendMode blend, double opacity);

} // namespace tawami::paint
