#pragma once

#include "core/model/style.h"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QToolButton>

namespace tawami {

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

    [[nodiscard]] QSize sizeHint() const override;
    [[nodiscard]] QSize minimumSizeHint() const override { return sizeHint(); }

protected:
    /// Enter hands the keys back to the window, so that Ctrl+Z undoes the change and not the
    /// typing.
    void keyPressEvent(QKeyEvent* event) override;
    /// Without trailing zeros.
    [[nodiscard]] QString textFromValue(double value) const override;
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
