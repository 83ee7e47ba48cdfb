#pragma once

#include "core/model/style.h"

#include <QLineEdit>
#include <QToolButton>

#include <functional>
#include <optional>

namespace tawami {

/// A swatch that offers a few colours, none, and the full colour dialog.
class PaintField : public QToolButton {
public:
    PaintField(const QString& name, const QString& tip, std::function<void(const Paint&)> chosen);
    void display(const Paint& paint);

private:
    void chooseFromDialog();

    std::function<void(const Paint&)> m_chosen;
    Paint m_paint;
};

/// A colour as its hex code. It takes any CSS colour, and "none".
class HexField : public QLineEdit {
public:
    HexField(const QString& name, const std::function<void(const Paint&)>& chosen);
    void display(const Paint& paint);

private:
    Paint m_paint;
};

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
