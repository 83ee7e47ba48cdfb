#pragma once

#include "core/model/document.h"
#include "widgets/theme/theme.h"

class QImage;
class QPainter;

namespace tawami {

/// Draws a tool's marks over the artwork. Positions are in the document; sizes in screen pixels.
class Overlay {
public:
    enum class Mark : unsigned char { Square, Circle, Diamond };

    Overlay(QPainter& painter, const Affine& toScreen, const Rect& screen);

    /// The size of a screen pixel in the document.
    [[nodiscard]] double pixel() const { return 1 / m_toScreen.meanScale(); }
    [[nodiscard]] Rect visibleArea() const;

    void path(const Path& path, const QColor& colour, double width = 1);
    void area(const Path& path, const QColor& colour);
    void curve(const Bezier& curve, const QColor& colour, double width = 1);
    /// An object's outline, or its box if the outline is too long to draw on every frame.
    void outline(const Item& item, const QColor& colour, double width = 1);
    void line(Vec2 from, Vec2 to, const QColor& colour, Qt::PenStyle style = Qt::SolidLine);
    void box(const Rect& box, const QColor& colour, const QColor& fill = Qt::transparent);
    void mark(Vec2 at, Mark shape, double size, const QColor& edge, const QColor& fill);
    /// Covers what is there with the image, or a pale copy of it.
    void image(const QImage& pixels, const Affine& toDocument, bool isPale);
    /// Lays a translucent image over what is there.
    void wash(const QImage& pixels, const Affine& toDocument);
    void drawing(const Document& document, double opacity);
    void dots(std::span<const Vec2> points, const QColor& colour, double size);
    void pin(Vec2 at, const QColor& colour = kPinColour);
    /// Quiet text, below and to the right of `at`.
    void caption(Vec2 at, const QString& text);
    void label(Vec2 at, const QString& text);
    /// A small one that is centred on `at`.
    void tag(Vec2 at, const QString& text, const QColor& colour);

private:
    QPainter& m_painter;
    Affine m_toScreen;
    Rect m_screen;
};

QColor translucent(QColor colour, int alpha);

} // namespace tawami
