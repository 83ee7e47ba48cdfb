#include "widgets/controls/number_field.h"

#include "core/io/keywords.h"
#include "widgets/controls/section.h"
#include "widgets/controls/sums.h"
#include "widgets/theme/theme.h"

#include <QKeyEvent>
#include <QLineEdit>

namespace tawami {

NumberField::NumberField(const QString& name, const QString& tip, const Range& range,
                         const Changed& changed)
    : m_range(range) {
    constexpr int kKeptDecimals = 9;
    nameWidget(*this, name, tip);
    setDecimals(kKeptDecimals);
    setRange(range.least, range.most);
    setSingleStep(range.step);
    setButtonSymbols(NoButtons);
    setKeyboardTracking(false);
    selectAllOnClick(*lineEdit());
    setFocusPolicy(Qt::StrongFocus);
    connect(this, &QDoubleSpinBox::valueChanged, this, [this, changed](double value) {
        m_hasStepped = false;
        changed(value, m_step);
    });
}

void NumberField::display(std::optional<double> value) {
    // "Mixed" is a value below the range, so that any number that is typed is a change.
    const QSignalBlocker blocker(this);
    setMinimum(value ? m_range.least : m_range.least - 1);
    setValue(value.value_or(minimum()));
}

void NumberField::setMost(double most) {
    const QSignalBlocker blocker(this);
    setMaximum(most);
}

void NumberField::setCaption(const QString& caption) {
    if (!m_caption) {
        m_caption = new Note;
        m_caption->setWordWrap(false);
        m_caption->setAlignment(Qt::AlignCenter);
        m_caption->setParent(this);
        m_caption->show();
        scrubWith(*m_caption);
    }
    m_caption->setText(caption);
    const int height = fieldHeight(fontMetrics());
    m_caption->resize(std::max(height, fontMetrics().horizontalAdvance(caption) + 2 * kFieldGap),
                      height);
    lineEdit()->setTextMargins(m_caption->width() - kFieldGap, 0, 0, 0);
}

void NumberField::scrubWith(QWidget& handle) {
    handle.setCursor(Qt::SizeHorCursor);
    handle.installEventFilter(this);
}

void NumberField::followUnitsOf(const Editor& editor, double Vec2::* axis) {
    m_axis = axis;
    const auto follow = [this, &editor] {
        const Units& units = editor.document().units();
        if (std::exchange(m_units, units) == units)
            return;
        // The power of ten of the unit that is nearest to the step in pixels.
        const double size = shownUnit();
        setSingleStep(size == 1 ? m_range.step
                                : size * std::pow(10, std::round(std::log10(m_range.step / size))));
        lineEdit()->setText(textFromValue(value()));
    };
    connect(&editor, &Editor::documentChanged, this, follow);
    follow();
}

void NumberField::stepBy(int steps) {
    if (value() < m_range.least)
        return;
    const bool hadStepped = m_hasStepped;
    m_step = hadStepped ? Editor::Step::Continued : Editor::Step::New;
    const double next = std::clamp(value() + steps * singleStep(), m_range.least, maximum());
    const bool isChange = next != value();
    setValue(next);
    m_step = Editor::Step::New;
    m_hasStepped = hadStepped || isChange;
}

QSize NumberField::sizeHint() const {
    return {fontMetrics().horizontalAdvance("0000000"), fieldHeight(fontMetrics())};
}

bool NumberField::eventFilter(QObject* handle, QEvent* event) {
    constexpr int kPixelsPerStep = 2;
    constexpr int kStepsWithShift = 10;
    const auto* mouse = dynamic_cast<QMouseEvent*>(event);
    if (!mouse || !isEnabled() || handle == lineEdit() ||
        !mouse->buttons().testFlag(Qt::LeftButton))
        return QDoubleSpinBox::eventFilter(handle, event);
    const int x = mouse->globalPosition().toPoint().x();
    if (event->type() != QEvent::MouseMove) {
        m_scrubbedTo = x;
        m_hasStepped = false;
    } else if (const int steps = (x - m_scrubbedTo) / kPixelsPerStep; steps != 0) {
        m_scrubbedTo += steps * kPixelsPerStep;
        stepBy(mouse->modifiers().testFlag(Qt::ShiftModifier) ? kStepsWithShift * steps : steps);
    }
    return true;
}

void NumberField::keyPressEvent(QKeyEvent* event) {
    const bool isEscape = event->key() == Qt::Key_Escape;
    if (isEscape)
        lineEdit()->setText(textFromValue(value()));
    QDoubleSpinBox::keyPressEvent(event);
    // The keys go back to the window, so that Ctrl+Z undoes the change and not the typing.
    if (isEscape || event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)
        window()->setFocus();
}

void NumberField::focusInEvent(QFocusEvent* event) {
    QDoubleSpinBox::focusInEvent(event);
    m_hasStepped = false;
}

void NumberField::wheelEvent(QWheelEvent* event) {
    // Scrolling a panel must not change what passes under the pointer.
    if (hasFocus())
        QDoubleSpinBox::wheelEvent(event);
    else
        event->ignore();
}

QString NumberField::textFromValue(double value) const {
    if (value < m_range.least)
        return tr("Mixed");
    // To a hundredth, which for a large unit is too coarse; and three digits of a small number.
    constexpr double kLargeUnit = 10;
    const double shown = value / shownUnit();
    const double leading = shown == 0 ? 0 : std::floor(std::log10(std::abs(shown)));
    const double steps =
        std::pow(10, std::clamp(2 - leading, shownUnit() > kLargeUnit ? 3.0 : 2.0, 4.0));
    QLocale format = locale();
    format.setNumberOptions(QLocale::OmitGroupSeparator);
    const QString number = format.toString(std::round(shown * steps) / steps + 0.0, 'g', 12);
    if (!m_units)
        return number + m_range.suffix;
    return m_units->unit == Unit::Pixel ? number : number + ' ' + keyword(m_units->unit);
}

double NumberField::valueFromText(const QString& text) const {
    // What is shown is rounded, and must not change the value by being read again.
    const std::optional<double> typed = text == textFromValue(value()) ? std::nullopt : parse(text);
    if (!typed)
        return value();
    return std::clamp(decimals() == 0 ? std::round(*typed) : *typed, m_range.least, maximum());
}

QValidator::State NumberField::validate(QString& text, int& /*position*/) const {
    return parse(text) ? QValidator::Acceptable : QValidator::Intermediate;
}

std::optional<double> NumberField::parse(const QString& text) const {
    const QString own = m_range.suffix.trimmed();
    const auto sum = valueOfSum(
        text.trimmed().endsWith(own) ? text.trimmed().chopped(own.size()) : text,
        [&](const QString& word) -> std::optional<double> {
            if (const auto unit = fromKeyword<Unit>(word == "\"" ? "in" : word); unit && m_units)
                return m_units->pixelsIn(*unit).*m_axis / shownUnit();
            return word == own ? std::optional(1.0) : std::nullopt;
        });
    return sum ? std::optional(*sum * shownUnit()) : std::nullopt;
}

double NumberField::shownUnit() const {
    return m_units ? m_units->pixelsIn(m_units->unit).*m_axis : 1;
}

} // namespace tawami
