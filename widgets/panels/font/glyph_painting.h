#pragma once

#include "core/font/font.h"
#include "core/operations/font/lettering.h"

class QColor;
class QPainter;

namespace tawami {

/// Paints one character's parts in one colour, with its origin at `origin` and `em` pixels to the
/// em.
void paintGlyph(QPainter& painter, std::span<const Item> parts, Vec2 origin, double em,
                const QColor& colour);

/// The same for a glyph of a font.
void paintGlyph(QPainter& painter, const FontGlyph& glyph, Vec2 origin, double em,
                const QColor& colour);

/// In ems.
double advanceOf(std::span<const Item> parts);

} // namespace tawami
