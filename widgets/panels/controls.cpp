#include "widgets/panels/controls.h"

#include "core/io/keywords.h"
#include "core/io/qt_types.h"
#include "widgets/editor/editor.h"
#include "widgets/theme/theme.h"

#include <QKeyEvent>
#include <QLineEdit>
#include <QPainter>

namespace tawami {

NumberField::NumberField(const QString& name, const QString& tip, const Range& range,
                         const std::function<void(double)>& changed) {
    nameWidget(*this, name, tip);
    setDecimals(3);
    setRange(range.least, range.most);
    setSingleStep(range.step);
    setSuffix(range.suffix);
    setKeyboardTracking(false);
    setFocusPolicy(Qt::StrongFocus);
    connect(this, &QDoubleSpinBox::valueChanged, this, changed);
}

void NumberField::display(double value) {
    const QSignalBlocker blocker(this);
    setValue(value);
}

void NumberField::followUnitsOf(const Editor& editor, double Vec2::* axis) {
    constexpr int kDecimalsOfAPixel = 9;
    const QSignalBlocker blocker(this);
    setDecimals(kDecimalsOfAPixel);
    setSuffix({});
    m_axis = axis;
    const auto follow = [this, &editor, pixelStep = singleStep()] {
        const Units& units = editor.document().units();
        if (std::exchange(m_units, units) == units)
            return;
        // The power of ten of the unit that is nearest to the step in pixels.
        const double size = units.pixelsIn(units.unit).*m_axis;
        setSingleStep(size == 1 ? pixelStep
                                : size * std::pow(10, std::round(std::log10(pixelStep / size))));
        lineEdit()->setText(textFromValue(value()));
    };
    connect(&editor, &Editor::documentChanged, this, follow);
    follow();
}

QSize NumberField::sizeHint() const {
    return {fontMetrics().horizontalAdvance("00000000"), QDoubleSpinBox::sizeHint().height()};
}

void NumberField::keyPressEvent(QKeyEvent* event) {
    QDoubleSpinBox::keyPressEvent(event);
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter ||
        event->key() == Qt::Key_Escape)
        window()->setFocus();
}

QString NumberField::textFromValue(double value) const {
    QLocale format = locale();
    format.setNumberOptions(QLocale::OmitGroupSeparator);
    if (!m_units)
        return format.toString(value + 0.0, 'g', 12);
    const double length =
        std::round(1000 * value / (m_units->pixelsIn(m_units->unit).*m_axis)) / 1000;
    return format.toString(length + 0.0, 'g', 12) + ' ' + keyword(m_units->unit);
}

double NumberField::valueFromText(const QString& text) const {
    if (!m_units)
        return QDoubleSpinBox::valueFromText(text);
    // What is shown is rounded, and must not change the value by being read again.
    return text == textFromValue(value())
               ? value()
               : std::clamp(parseLength(text).value_or(value()), minimum(), maximum());
}

QValidator::State NumberField::validate(QString& text, int& position) const {
    if (!m_units)
        return QDoubleSpinBox::validate(text, position);
    return parseLength(text) ? QValidator::Acceptable : QValidator::Intermediate;
}

std::optional<double> NumberField::parseLength(const QString& text) const {
    static const QRegularExpression form(
        R"(^\s*([-+\x{2212}]?[\d.,]+(?:e[-+]?\d+)?)\s*([a-z]*)\s*$)");
    const QRegularExpressionMatch match = form.match(text.toLower().replace('"', "in"));
    const auto unit = match.captured(2).isEmpty() && m_units ? m_units->unit
                                                             : fromKeyword<Unit>(match.captured(2));
    bool isNumber = false;
    const double number =
        match.captured(1).replace(',', '.').replace(QChar(0x2212), '-').toDouble(&isNumber);
    return isNumber && unit && m_units ? std::optional(number * (m_units->pixelsIn(*unit).*m_axis))
                                       : std::nullopt;
}

ChoiceField::ChoiceField(const QString& name, const QString& tip, const QStringList& choices,
                         const std::function<void(int)>& chosen) {
    nameWidget(*this, name, tip);
    addItems(choices);
    setSizeAdjustPolicy(AdjustToMinimumContentsLengthWithIcon);
    setMinimumContentsLength(3);
    connect(this, &QComboBox::activated, this, chosen);
}

void ChoiceField::explain(const QStringList& tips) {
    for (int i = 0; i < tips.size(); ++i)
        setItemData(i, tips[i], Qt::ToolTipRole);
}

Note::Note(const QString& text) : QLabel(text) {
    setTextFormat(Qt::PlainText);
    setWordWrap(true);
}

void Note::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setPen(mutedText(palette()));
    painter.drawText(contentsRect(), static_cast<int>(alignment()) | Qt::TextWordWrap, text());
}

Section::Section(const QString& title) : m_form(new QFormLayout(this)) {
    m_form->setContentsMargins({});
    m_form->setVerticalSpacing(5);
    auto* heading = new QLabel(title);
    QFont bold = heading->font();
    bold.setBold(true);
    heading->setFont(bold);
    m_form->addRow(heading);
}

void Section::addRow(const QString& label, std::initializer_list<QWidget*> fields) {
    constexpr int kLabelLetters = 9;
    auto* row = new QWidget;
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins({});
    for (QWidget* field : fields)
        layout->addWidget(field, 1);
    if (label.isEmpty()) {
        m_form->addRow(row);
        return;
    }
    auto* caption = new QLabel(label);
    caption->setMinimumWidth(kLabelLetters * fontMetrics().averageCharWidth());
    m_form->addRow(caption, row);
}

void Section::setRowVisible(QWidget* field, bool isVisible) {
    m_form->setRowVisible(field->parentWidget(), isVisible);
}

void layOutPanel(QWidget& panel, std::initializer_list<QWidget*> sections) {
    auto* layout = new QVBoxLayout(&panel);
    layout->setContentsMargins(12, 10, 12, 10);
    layout->setSpacing(14);
    for (QWidget* section : sections)
        layout->addWidget(section);
    layout->addStretch();
}

void nameWidget(QWidget& widget, const QString& name, const QString& tip) {
    widget.setObjectName(name);
    widget.setAccessibleName(name);
    widget.setToolTip(tip);
}

} // namespace tawami
