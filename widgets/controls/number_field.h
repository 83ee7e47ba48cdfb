#pragma once

#include "widgets/editor/editor.h"

#include <QDoubleSpinBox>

class QLabel;

namespace tawami {

/// A number that takes sums such as "400/2", and can be scrubbed. Like every field, it reports only
/// what the user does to it, and never what `display` does.
class NumberField : public QDoubleSpinBox {
public:
    struct Range {
        double least = -1e9;
        double most = 1e9;
        double step = 1;
        QString suffix;
    };
    /// The step is new for the first change of a drag, and continued for the rest.
    using Changed = std::function<void(double, Editor::Step)>;

    NumberField(const QString& name, const QString& tip, const Range& range,
                const Changed& changed);

    /// Nothing shows as "Mixed".
    void display(std::optional<double> value);

    void setMost(double most);
    /// A letter or a word inside the field, by which it is scrubbed.
    void setCaption(const QString& caption);
    /// Dragging sideways on `handle` changes the number.
    void scrubWith(QWidget& handle);
    /// Makes it a length along `axis`. Its value stays in pixels, but it shows the document's unit,
    /// and takes any, as in "12 mm".
    void followUnitsOf(const Editor& editor, double Vec2::* axis = &Vec2::x);

    void stepBy(int steps) override;
    [[nodiscard]] QSize sizeHint() const override;
    [[nodiscard]] QSize minimumSizeHint() const override { return sizeHint(); }

protected:
    bool eventFilter(QObject* handle, QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    [[nodiscard]] QString textFromValue(double value) const override;
    [[nodiscard]] double valueFromText(const QString& text) const override;
    QValidator::State validate(QString& text, int& position) const override;

private:
    [[nodiscard]] std::optional<double> parse(const QString& text) const;
    /// In the value's own unit, which for a length is pixels.
    [[nodiscard]] double shownUnit() const;

    Range m_range;
    QLabel* m_caption = nullptr;
    std::optional<Units> m_units;
    double Vec2::* m_axis = &Vec2::x;
    int m_scrubbedTo = 0;
    /// A run of steps, from a drag or the arrow keys, is one change.
    bool m_hasStepped = false;
    Editor::Step m_step = Editor::Step::New;
};

} // namespace tawami
