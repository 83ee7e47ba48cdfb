#pragma once

#include "core/model/style.h"
#include "core/model/units.h"
#include "widgets/theme/words.h"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QToolButton>

#include <optional>

namespace tawami {

class Editor;

// The parts that panels are made of. Each reports only what the user does to it, never what
// `display` does, and its name is both its accessible name and its object name.

class NumberField : public QDoubleSpinBox {
public:
    struct Range {
        double least = -1e9;
        double most = 1e9;
        double step = 1;
        QString suffix;
    };

    NumberField(const QString& name, const QString& tip, const Range& range,
                const std::function<void(double)>& changed);

    void display(double value);
    /// Makes it a length along `axis`. Its value stays in pixels, but it shows the document's unit,
    /// and takes any, as in "12 mm".
    void followUnitsOf(const Editor& editor, double Vec2::* axis = &Vec2::x);

    [[nodiscard]] QSize sizeHint() const override;
    [[nodiscard]] QSize minimumSizeHint() const override { return sizeHint(); }

protected:
    /// Enter hands the keys back to the window, so that Ctrl+Z undoes the change and not the
    /// typing.
    void keyPressEvent(QKeyEvent* event) override;
    /// Without trailing zeros.
    [[nodiscard]] QString textFromValue(double value) const override;
    [[nodiscard]] double valueFromText(const QString& text) const override;
    QValidator::State validate(QString& text, int& position) const override;

private:
    /// In pixels.
    [[nodiscard]] std::optional<double> parseLength(const QString& text) const;

    std::optional<Units> m_units;
    double Vec2::* m_axis = &Vec2::x;
};

class ChoiceField : public QComboBox {
public:
    ChoiceField(const QString& name, const QString& tip, const QStringList& choices,
                const std::function<void(int)>& chosen);

    /// A tooltip for each choice.
    void explain(const QStringList& tips);

    template <class Enum>
    void display(Enum value) {
        setCurrentIndex(static_cast<int>(value));
    }
};

/// Wrapped, plain text in the colour of things that matter less.
class Note : public QLabel {
public:
    explicit Note(const QString& text = {});

protected:
    void paintEvent(QPaintEvent* event) override;
};

/// A titled form.
class Section : public QWidget {
public:
    explicit Section(const QString& title);

    /// Several fields share the row's width. With an empty label they span the whole form.
    void addRow(const QString& label, std::initializer_list<QWidget*> fields);
    void setRowVisible(QWidget* field, bool isVisible);

private:
    QFormLayout* m_form;
};

/// Stacks sections from the top of a panel.
void layOutPanel(QWidget& panel, std::initializer_list<QWidget*> sections);

void nameWidget(QWidget& widget, const QString& name, const QString& tip);

} // namespace tawami
