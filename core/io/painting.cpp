#include "core/io/painting.h"

#include "core/io/errors.h"
#include "core/io/paint/device_path.h"
#include "core/io/paint/qt_surface.h"
#include "core/io/paint/scene.h"

#include <QGuiApplication>

namespace tawami {

QPainterPath toPainterPath(const Path& path, const Affine& toDevice, const Rect& area) {
    return paint::pathToFill(path, FillRule::EvenOdd, toDevice, area);
}

void paintItem(QPainter& painter, const Item& item, const Affine& toDevice, const Rect& area) {
    paint::QtSurface surface(painter);
    paint::Scene(surface, toDevice, area).paint(item);
}

void paintDocument(QPainter& painter, const Document& document, const Affine& toDevice,
                   const Rect& area) {
    paint::QtSurface surface(painter);
    paint::Scene(surface, toDevice, area).paint(document);
}

bool hasFonts() {
    return qobject_cast<QGuiApplication*>(QCoreApplication::instance()) != nullptr;
}

QImage toImage(const Document& document, double scale) {
    return toStretchedImage(document, {scale, scale});
}

QImage toStretchedImage(const Document& document, Vec2 scale) {
    constexpr double kLongestSide = 32000;
    constexpr double kMostPixels = 256e6;
    constexpr double kRounding = 1e-4;
    const Vec2 exact{scale.x * document.page().width(), scale.y * document.page().height()};
    const Vec2 size{std::max(1.0, std::ceil(exact.x - kRounding)),
                    std::max(1.0, std::ceil(exact.y - kRounding))};
    if (std::max(size.x, size.y) > kLongestSide || size.x * size.y > kMostPixels) {
        throw FormatError(QString("a picture of %1 × %2 pixels is too large; use a smaller scale")
                              .arg(size.x, 0, 'f', 0)
                              .arg(size.y, 0, 'f', 0));
    }
    QImage image = paint::blankImage(size);

    QPainter painter(&image);
    paintDocument(painter, document,
                  Affine::scaling(scale.x, scale.y) * Affine::translation(-document.page().min),
                  {{}, size});
    painter.end();
    return image;
}

} // namespace tawami
