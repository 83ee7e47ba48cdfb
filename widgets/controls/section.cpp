#include "widgets/controls/section.h"

#include "widgets/controls/number_field.h"
#include "widgets/theme/theme.h"

#include <QApplication>
#include <QBoxLayout>
#include <QLineEdit>
#include <QPainter>
#include <QScrollArea>
#include <QTimer>

namespace tawami {

namespace {

class Rule : public QWidget {
protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter(this).fillRect(rect(), tone(palette(), Tone::Rule));
    }
};

} // namespace

Note::Note(const QString& text) : QLabel(text) {
    setTextFormat(Qt::PlainText);
    setWordWrap(true);
}

void Note::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setPen(mutedText(palette()));
    painter.drawText(contentsRect(),
                     static_cast<int>(alignment()) | (wordWrap() ? Qt::TextWordWrap : 0), text());
}

Section::Section(const QString& title) : m_rows(new QVBoxLayout(this)) {
    m_rows->setContentsMargins({});
    m_rows->setSpacing(kFieldGap);
    if (title.isEmpty())
        return;
    auto* label = new QLabel(title);
    QFont bold = label->font();
    bold.setWeight(QFont::DemiBold);
    label->setFont(bold);
    m_heading = new QHBoxLayout;
    m_heading->addWidget(label, 1);
    m_rows->addLayout(m_heading);
}

void Section::addRow(const QString& label, std::initializer_list<QWidget*> fields) {
    auto* row = new QWidget;
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins({});
    layout->setSpacing(kFieldGap);
    if (!label.isEmpty()) {
        auto* caption = new Note(label);
        caption->setWordWrap(false);
        caption->setFixedSize(
            std::max(fontMetrics().horizontalAdvance(m_longestLabel), caption->sizeHint().width()),
            fieldHeight(fontMetrics()));
        layout->addWidget(caption, 0, Qt::AlignTop);
        if (auto* number = dynamic_cast<NumberField*>(*fields.begin()))
            number->scrubWith(*caption);
    }
    for (QWidget* field : fields)
        layout->addWidget(field,
                          field->sizePolicy().horizontalPolicy() == QSizePolicy::Fixed ? 0 : 1);
    m_rows->addWidget(row);
}

void Section::setRowVisible(QWidget* field, bool isVisible) {
    field->parentWidget()->setVisible(isVisible);
}

void Section::addToHeading(QWidget* widget) {
    m_heading->addWidget(widget);
}

void layOutPanel(QWidget& panel, std::initializer_list<QWidget*> sections) {
    auto* layout = new QVBoxLayout(&panel);
    layout->setContentsMargins(kPanelMargin, kPanelMargin, kPanelMargin, kPanelMargin);
    layout->setSpacing(kPanelMargin);
    for (QWidget* section : sections)
        layout->addWidget(section);
    layout->addStretch();
}

void nameWidget(QWidget& widget, const QString& name, const QString& tip) {
    widget.setObjectName(name);
    widget.setAccessibleName(name);
    widget.setToolTip(tip);
}

void selectAllOnClick(QLineEdit& field) {
    QObject::connect(qApp, &QApplication::focusChanged, &field, [&field](QWidget*, QWidget* now) {
        // After the click that brought the focus has put the caret down.
        if (now && now == (field.focusProxy() ? field.focusProxy() : &field) &&
            QGuiApplication::mouseButtons() != Qt::NoButton)
            QTimer::singleShot(0, &field, &QLineEdit::selectAll);
    });
}

void scrollIntoView(QWidget& widget) {
    constexpr int kLayoutMilliseconds = 30;
    QTimer::singleShot(kLayoutMilliseconds, &widget, [&widget] {
        for (QWidget* outer = widget.parentWidget(); outer; outer = outer->parentWidget()) {
            if (auto* area = qobject_cast<QScrollArea*>(outer))
                area->ensureWidgetVisible(&widget, 0, kFieldGap);
        }
    });
}

QWidget* makeRule(Qt::Orientation orientation) {
    auto* rule = new Rule;
    if (orientation == Qt::Horizontal)
        rule->setFixedHeight(1);
    else
        rule->setFixedWidth(1);
    return rule;
}

} // namespace tawami
