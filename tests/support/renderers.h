#pragma once

#include "core/io/painting.h"
#include "core/io/svg_format.h"

#include <QImage>
#include <QPainter>
#include <QProcess>

namespace tawami::test {

/// On a page of 200 × 200.
inline QByteArray svgOf(const QByteArray& body) {
    return "<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink' "
           "xmlns:inkscape='http://www.inkscape.org/namespaces/inkscape' width='200' "
           "height='200'>" +
           body + "</svg>";
}

inline QByteArray outputOf(const QString& program, const QStringList& arguments,
                           const QByteArray& input) {
    QProcess process;
    process.start(program, arguments);
    process.write(input);
    process.closeWriteChannel();
    if (!process.waitForFinished(-1) || process.exitCode() != 0)
        throw std::runtime_error(program.toStdString() +
                                 " failed: " + process.readAllStandardError().toStdString());
    return process.readAllStandardOutput();
}

inline QImage drawnByLibrsvg(const QByteArray& svg, int zoom = 1) {
    return QImage::fromData(outputOf("rsvg-convert", {"-z", QString::number(zoom)}, svg));
}

inline QImage drawnByPoppler(const QByteArray& pdf, int zoom = 1) {
    return QImage::fromData(
        outputOf("pdftoppm", {"-png", "-r", QString::number(96 * zoom), "-"}, pdf));
}

/// The share of pixels that look different on white, by more than anti-aliasing would.
inline double shareDiffering(const QImage& a, const QImage& b, int tolerance = 40) {
    const auto onWhite = [&](const QImage& image) {
        QImage result(a.size(), QImage::Format_RGB32);
        result.fill(Qt::white);
        QPainter(&result).drawImage(0, 0, image);
        return result;
    };
    const QImage first = onWhite(a);
    const QImage second = onWhite(b);
    int differing = 0;
    for (int y = 0; y < a.height(); ++y) {
        for (int x = 0; x < a.width(); ++x) {
            const QRgb p = first.pixel(x, y);
            const QRgb q = second.pixel(x, y);
            differing += static_cast<int>(
                std::max({std::abs(qRed(p) - qRed(q)), std::abs(qGreen(p) - qGreen(q)),
                          std::abs(qBlue(p) - qBlue(q))}) > tolerance);
        }
    }
    return a.size() == b.size() ? 1.0 * differing / (a.width() * a.height()) : 1;
}

} // namespace tawami::test
