#pragma once

#include "widgets/editor/editor.h"

#include <QColor>
#include <QWidget>

namespace tawami {

/// A square of saturation and brightness, above a bar of hue and one of opacity.
class ColourPicker : public QWidget {
public:
    enum class Part : unsigned char { Square, Hue, Opacity };
    /// A drag is one step, continued.
    using Picked = std::function<void(Colour, Part, Editor::Step)>;

    ColourPicker(const QString& name, Picked picked);

    void display(Colour colour);
    [[nodiscard]] QRect areaOf(Part part) const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    void pickAt(QPointF position, Part part, Editor::Step step);

    Picked m_picked;
    /// As hue, saturation and value, so that the hue outlasts a trip through grey.
    QColor m_colour = QColor::fromHsvF(0, 0, 0);
    std::optional<Part> m_held;
    bool m_hasChanged = false;
};

} // namespace tawami
