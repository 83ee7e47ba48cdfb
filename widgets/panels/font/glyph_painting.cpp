#include "widgets/panels/font/glyph_painting.h"

#include "core/io/painting.h"
#include "core/io/qt_types.h"

#include <QPainter>

namespace tawami {

void paintGlyph(QPainter& painter, std::span<const Item> parts, Vec2 origin, double em,
                const QColor& colour) {
    const Glyph glyph = glyphOf(parts[0]);
    const Affine toDevice = Affine::translation(origin) * Affine::scaling(em / glyph.em) *
                            Affine::translation(-glyph.origin);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const Item& part : parts) {
        for (const auto& [path, rule] : inkOf(part)) {
            QPainterPath shape =
                toPainterPath(path, toDevice, Rect{origin, origin}.inflated(3 * em));
            shape.setFillRule(rule == FillRule::EvenOdd ? Qt::OddEvenFill : Qt::WindingFill);
            painter.fillPath(shape, colour);
        }
    }
}

void paintGlyph(QPainter& painter, const FontGlyph& glyph, Vec2 origin, double em,
                const QColor& colour) {
    const Affine toDevice =
        Affine::translation(origin) * Affine::scaling(em / kUnitsPerEm, -em / kUnitsPerEm);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.fillPath(toPainterPath(glyph.outline, toDevice, Rect{origin, origin}.inflated(3 * em)),
                     colour);
}

double advanceOf(std::span<const Item> parts) {
    const Glyph glyph = glyphOf(parts[0]);
    return glyph.advance / glyph.em;
}

} // namespace tawami
