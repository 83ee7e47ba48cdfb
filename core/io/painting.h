#pragma once

#include "core/model/document.h"

#include <QImage>
#include <QPainterPath>

class QPainter;

namespace tawami {

/// Whether a QGuiApplication exists. Without one, Qt ends a program that uses a font.
bool hasFonts();

/// The path in device pixels, true to a twentieth of one inside `area`. Segments outside `area`
/// are cut short or left out, which does not change what a fill covers inside it.
QPainterPath toPainterPath(const Path& path, const Affine& toDevice, const Rect& area);

/// Paints an object, unless it is hidden, with its own effects but not those of its groups. Only
/// `area`, in device pixels, has to come out right. The painter has no transform of its own.
void paintItem(QPainter& painter, const Item& item, const Affine& toDevice, const Rect& area);
void paintDocument(QPainter& painter, const Document& document, const Affine& toDevice,
                   const Rect& area);

/// The page on a transparent ground, at `scale` image pixels to a document pixel. Throws
/// FormatError if the image would be too large.
QImage toImage(const Document& document, double scale = 1);

/// The same with one scale across and another down.
QImage toStretchedImage(const Document& document, Vec2 scale);

} // namespace tawami
