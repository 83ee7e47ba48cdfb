#pragma once

#include "core/model/style.h"

#include <QWidget>

namespace tawami {

/// Stands for no paint in a row of swatches.
inline constexpr Colour kNoColour{0, 0, 0, 0};

/// The squares that show through what is transparent.
QBrush checkerboard();

/// A rounded sample of a paint. No paint is struck through.
void paintSwatch(QPainter& painter, const QRectF& area, const Paint& paint, const QPen& edge);

/// Small squares of colour, in as many rows as they need.
class Swatches : public QWidget {
public:
    /// `clicked` gets a colour's place in the list.
    Swatches(const QString& name, const QString& tip,
             std::function<void(std::size_t, Qt::KeyboardModifiers)> clicked);

    void display(std::vector<Colour> colours);
    [[nodiscard]] const std::vector<Colour>& colours() const { return m_colours; }
    [[nodiscard]] QRect areaOf(std::size_t index) const;
    /// Rings one of them.
    void setCurrent(std::optional<std::size_t> index);

    [[nodiscard]] bool hasHeightForWidth() const override { return true; }
    [[nodiscard]] int heightForWidth(int width) const override;
    [[nodiscard]] QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    std::function<void(std::size_t, Qt::KeyboardModifiers)> m_clicked;
    std::vector<Colour> m_colours;
    std::optional<std::size_t> m_current;
};

} // namespace tawami
