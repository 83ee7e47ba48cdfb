#pragma once

#include "core/geometry/affine.h"
#include "core/raster/colour.h"

#include <QColor>
#include <QRectF>
#include <QTransform>

namespace tawami {

inline QPointF toQt(Vec2 p) {
    return {p.x, p.y};
}

inline QRectF toQt(const Rect& box) {
    return box.isEmpty() ? QRectF() : QRectF(toQt(box.min), toQt(box.max));
}

inline QTransform toQt(const Affine& map) {
    return {map.xAxis.x, map.xAxis.y, map.yAxis.x, map.yAxis.y, map.origin.x, map.origin.y};
}

inline QColor toQt(Colour colour) {
    return {colour.red, colour.green, colour.blue, colour.alpha};
}

inline Vec2 fromQt(QPointF p) {
    return {p.x(), p.y()};
}

inline Rect fromQt(const QRectF& box) {
    return Rect::spanning(fromQt(box.topLeft()), fromQt(box.bottomRight()));
}

inline Colour fromQt(const QColor& colour) {
    const auto byte = [](int value) { return static_cast<std::uint8_t>(value); };
    return {byte(colour.red()), byte(colour.green()), byte(colour.blue()), byte(colour.alpha())};
}

} // namespace tawami
