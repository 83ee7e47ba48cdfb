#include "widgets/panels/controls.h"

#include "core/geometry/primitives.h"
#include "core/io/detail/keywords.h"
#include "core/io/painting.h"
#include "core/io/qt_types.h"
#include "widgets/editor/editor.h"
#include "widgets/theme/theme.h"

#include <QColorDialog>
#include <QKeyEvent>
#include <QLineEdit>
#include <QMenu>
#include <QPainter>

namespace tawami {

namespace {

QIcon swatch(const Paint& paint, const QSize& size) {
    constexpr int kSharpness = 2;
    QPixmap pixmap(size * kSharpness);
    pixmap.fill(Qt::white);
    QPainter painter(&pixmap);
    painter.setRenderHint(QPainter::Antialiasing);
    const Rect box = fromQt(QRectF(pixmap.rect()));
    Paint shown = paint;
    if (auto* gradient = std::get_if<Gradient>(&shown))
        *gradient = {.toDocument = Affine::scaling(box.width()), .stops = gradient->stops};
    paintItem(painter, {0, {Path{{rectangle(box)}}, {shown}}}, {}, box);
    if (!isPainted(paint)) {
        painter.setPen(QPen(kPinColour, 3));
        painter.drawLine(pixmap.rect().bottomLeft(), pixmap.rect().topRight());
    }
    painter.setPen(QPen(QColor(0x90, 0x92, 0x98), 4));
    painter.drawRect(pixmap.rect());
    painter.end();
    return pixmap;
}

} // namespace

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
    return format.toString(length + 0.0, 'g', 12) + ' ' + detail::keyword(m_units->unit);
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
    const auto unit = match.captured(2).isEmpty() && m_units
                          ? m_units->unit
                          : detail::fromKeyword<Unit>(match.captured(2));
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

PaintField::PaintField(const QString& name, const QString& tip,
                       std::function<void(const Paint&)> chosen)
    : m_chosen(std::move(chosen)) {
    nameWidget(*this, name, tip);
    setIconSize({64, 16});
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    setPopupMode(InstantPopup);
    const std::vector<std::pair<QString, Paint>> presets{{tr("None"), {}},
                                                         {tr("Black"), Colour{}},
                                                         {tr("White"), Colour{255, 255, 255}},
                                                         {tr("Grey"), Colour{0x9a, 0x9e, 0xa6}},
                                                         {tr("Red"), Colour{0xd9, 0x48, 0x3b}},
                                                         {tr("Yellow"), Colour{0xf2, 0xbe, 0x42}},
                                                         {tr("Green"), Colour{0x4f, 0x9d, 0x69}},
                                                         {tr("Blue"), Colour{0x2f, 0x6d, 0xb5}}};
    auto* choices = new QMenu(this);
    for (const auto& preset : presets) {
        choices->addAction(swatch(preset.second, {16, 16}), preset.first, this,
                           [this, paint = preset.second] { m_chosen(paint); });
    }
    choices->addSeparator();
    choices->addAction(tr("Other…"), this, &PaintField::chooseFromDialog);
    setMenu(choices);
    setIcon(swatch(m_paint, iconSize()));
}

void PaintField::display(const Paint& paint) {
    if (std::exchange(m_paint, paint) != paint)
        setIcon(swatch(paint, iconSize()));
}

void PaintField::chooseFromDialog() {
    const auto* current = std::get_if<Colour>(&m_paint);
    const QColor colour = QColorDialog::getColor(toQt(current ? *current : Colour{}), this,
                                                 accessibleName(), QColorDialog::ShowAlphaChannel);
    if (colour.isValid())
        m_chosen(fromQt(colour));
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
