#pragma once

#include "core/model/morph.h"

#include <QWidget>

namespace tawami {

/// A thumbnail for each shape of a morph, in order, to click or to drag to another place.
class ShapeRow : public QWidget {
public:
    using Chosen = std::function<void(std::size_t shape)>;
    using Moved = std::function<void(std::size_t from, std::size_t to)>;

    ShapeRow(Chosen chosen, Moved moved);

    void display(const Morph& morph, std::size_t current);
    [[nodiscard]] QRect cellOf(std::size_t shape) const;
    [[nodiscard]] QSize sizeHint() const override;
    [[nodiscard]] QSize minimumSizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    struct Thumbnail {
        std::vector<Item> contents;
        QImage image;
    };

    [[nodiscard]] int side() const;
    [[nodiscard]] std::size_t shapeAt(QPoint position) const;

    Chosen m_chosen;
    Moved m_moved;
    std::vector<Thumbnail> m_thumbnails;
    std::size_t m_current = 0;
    /// While a button is down: the shape that it holds, and the place that it is over.
    std::optional<std::array<std::size_t, 2>> m_drag;
};

} // namespace tawami
