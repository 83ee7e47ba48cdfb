#pragma once

#include <QLabel>

class QBoxLayout;
class QLineEdit;

namespace tawami {

/// Wrapped, plain text in the colour of things that matter less.
class Note : public QLabel {
public:
    explicit Note(const QString& text = {});

protected:
    void paintEvent(QPaintEvent* event) override;
};

/// Rows of fields under a title, which may be empty.
class Section : public QWidget {
public:
    explicit Section(const QString& title);

    /// Several fields share the row's width. With an empty label they span the whole form. Dragging
    /// the label of a number changes it.
    void addRow(const QString& label, std::initializer_list<QWidget*> fields);
    /// Makes room for it in the rows that are added from now on.
    void setLongestLabel(const QString& label) { m_longestLabel = label; }
    /// Hides or shows the row that holds this field.
    static void setRowVisible(QWidget* field, bool isVisible);
    /// At the right of the title.
    void addToHeading(QWidget* widget);

private:
    QString m_longestLabel = "Smoothing";
    QBoxLayout* m_rows;
    QBoxLayout* m_heading = nullptr;
};

/// Stacks sections from the top of a dialog.
void layOutPanel(QWidget& panel, std::initializer_list<QWidget*> sections);

/// The name is both its accessible name and its object name.
void nameWidget(QWidget& widget, const QString& name, const QString& tip);

/// So that typing replaces what is there.
void selectAllOnClick(QLineEdit& field);

/// Once it has been laid out, if it is in an area that scrolls.
void scrollIntoView(QWidget& widget);

/// A hairline between two parts of the window.
QWidget* makeRule(Qt::Orientation orientation);

} // namespace tawami
