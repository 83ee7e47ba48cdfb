#include "widgets/theme/flat_style.h"

#include "widgets/theme/theme.h"

#include <QAbstractSpinBox>
#include <QComboBox>
#include <QPainter>
#include <QStyleOption>

namespace tawami {

namespace {

constexpr double kControlRadius = 5;

bool has(const QStyleOption& option, QStyle::StateFlag flag) {
    return option.state.testFlag(flag);
}

bool showsFocus(const QStyleOption& option) {
    return has(option, QStyle::State_HasFocus) && has(option, QStyle::State_KeyboardFocusChange);
}

bool isDefaultButton(const QStyleOption& option) {
    const auto* button = qstyleoption_cast<const QStyleOptionButton*>(&option);
    return button && button->features.testFlag(QStyleOptionButton::DefaultButton) &&
           has(option, QStyle::State_Enabled);
}

void paintPlate(QPainter& painter, const QRectF& area, const QColor& fill, const QColor& edge,
                double radius = kControlRadius) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(edge);
    painter.setBrush(fill);
    painter.drawRoundedRect(area.adjusted(0.5, 0.5, -0.5, -0.5), radius, radius);
    painter.restore();
}

void paintStrokes(QPainter& painter, const QPolygonF& points, QPointF centre,
                  const QColor& colour) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(colour, 1.5, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.drawPolyline(points.translated(centre));
    painter.restore();
}

void paintWell(QPainter& painter, const QStyleOption& option, bool hasFocus) {
    const QColor fill = tone(option.palette, Tone::Well);
    const bool isHovered =
        has(option, QStyle::State_MouseOver) && has(option, QStyle::State_Enabled);
    paintPlate(painter, option.rect, fill,
               hasFocus    ? kAccentColour
               : isHovered ? tone(option.palette, Tone::Edge)
                           : fill);
}

void paintButton(QPainter& painter, const QStyleOption& option, bool isFlat) {
    const bool isEnabled = has(option, QStyle::State_Enabled);
    const bool isHovered = isEnabled && has(option, QStyle::State_MouseOver);
    QColor fill = isHovered ? tone(option.palette, Tone::Rule) : option.palette.button().color();
    QColor edge = isFlat ? fill : tone(option.palette, isEnabled ? Tone::Edge : Tone::Rule);
    if (option.state.testAnyFlags(QStyle::State_On | QStyle::State_Sunken)) {
        fill = chosenColour(option.palette);
        edge = isFlat ? fill : kAccentColour;
    }
    if (isDefaultButton(option))
        fill = edge = isHovered ? kAccentColour.darker(115) : kAccentColour;
    paintPlate(painter, option.rect, fill,
               showsFocus(option) ? option.palette.windowText().color() : edge);
}

void paintCheckBox(QPainter& painter, const QStyleOption& option) {
    const QColor ink =
        has(option, QStyle::State_Enabled) ? kAccentColour : tone(option.palette, Tone::Edge);
    const bool isOn = has(option, QStyle::State_On);
    const QColor edge = showsFocus(option) ? option.palette.windowText().color()
                        : isOn || !has(option, QStyle::State_Enabled) ? ink
                                                                      : mutedText(option.palette);
    paintPlate(painter, option.rect, isOn ? ink : tone(option.palette, Tone::Well), edge, 3);
    if (isOn)
        paintStrokes(painter, QPolygonF{{{-3.2, 0.2}, {-1, 2.5}, {3.2, -2.5}}},
                     QRectF(option.rect).center(), Qt::white);
}

void paintSlider(QPainter& painter, const QStyleOption& option, const QRectF& handle) {
    constexpr double kKnobRadius = 6.5;
    const QColor rest = tone(option.palette, Tone::Rule);
    const QColor done =
        has(option, QStyle::State_Enabled) ? kAccentColour : tone(option.palette, Tone::Edge);
    const QPointF knob(handle.center().x(), QRectF(option.rect).center().y());
    QRectF groove(option.rect.left() + 2, knob.y() - 2, option.rect.width() - 4, 4);
    paintPlate(painter, groove, rest, rest, 2);
    groove.setRight(knob.x());
    paintPlate(painter, groove, done, done, 2);
    paintPlate(painter,
               {knob - QPointF(kKnobRadius, kKnobRadius), 2 * QSizeF(kKnobRadius, kKnobRadius)},
               showsFocus(option) ? done : Qt::white, done, kKnobRadius);
}

} // namespace

void FlatStyle::drawPrimitive(PrimitiveElement element, const QStyleOption* option,
                              QPainter* painter, const QWidget* widget) const {
    const QWidget* owner = widget ? widget->parentWidget() : nullptr;
    switch (element) {
    case PE_PanelButtonCommand:
    case PE_PanelButtonTool:
        paintButton(*painter, *option, has(*option, State_AutoRaise));
        break;
    case PE_PanelLineEdit:
        if (!qobject_cast<const QAbstractSpinBox*>(owner) && !qobject_cast<const QComboBox*>(owner))
            paintWell(*painter, *option, has(*option, State_HasFocus));
        break;
    case PE_IndicatorCheckBox:
        paintCheckBox(*painter, *option);
        break;
    case PE_IndicatorToolBarSeparator:
        painter->fillRect(option->rect.center().x(), option->rect.top() + kFieldGap, 1,
                          option->rect.height() - 2 * kFieldGap, tone(option->palette, Tone::Rule));
        break;
    case PE_PanelStatusBar:
        painter->fillRect(0, 0, option->rect.width(), 1, tone(option->palette, Tone::Rule));
        break;
    case PE_FrameFocusRect:
    case PE_FrameStatusBarItem:
        break;
    default:
        QProxyStyle::drawPrimitive(element, option, painter, widget);
    }
}

void FlatStyle::drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                            const QWidget* widget) const {
    if (element == CE_Splitter) {
        painter->fillRect(option->rect, tone(option->palette, Tone::Rule));
    } else if (element == CE_ProgressBarContents) {
        QStyleOptionProgressBar inAccent =
            *qstyleoption_cast<const QStyleOptionProgressBar*>(option);
        inAccent.palette.setColor(QPalette::Highlight, kAccentColour);
        QProxyStyle::drawControl(element, &inAccent, painter, widget);
    } else if (element == CE_PushButtonLabel && isDefaultButton(*option)) {
        QStyleOptionButton onAccent = *qstyleoption_cast<const QStyleOptionButton*>(option);
        onAccent.palette.setColor(QPalette::ButtonText, Qt::white);
        QProxyStyle::drawControl(element, &onAccent, painter, widget);
    } else if (element != CE_ToolBar) {
        QProxyStyle::drawControl(element, option, painter, widget);
    }
}

void FlatStyle::drawComplexControl(ComplexControl control, const QStyleOptionComplex* option,
                                   QPainter* painter, const QWidget* widget) const {
    const auto* spinBox = qstyleoption_cast<const QStyleOptionSpinBox*>(option);
    if (spinBox && spinBox->buttonSymbols == QAbstractSpinBox::NoButtons) {
        paintWell(*painter, *option, has(*option, State_HasFocus));
    } else if (control == CC_ComboBox) {
        paintWell(*painter, *option, showsFocus(*option));
        paintStrokes(*painter, QPolygonF{{{-3, -1.5}, {0, 1.5}, {3, -1.5}}},
                     QRectF(subControlRect(control, option, SC_ComboBoxArrow, widget)).center(),
                     mutedText(option->palette));
    } else if (control == CC_Slider) {
        paintSlider(*painter, *option, subControlRect(control, option, SC_SliderHandle, widget));
    } else if (control == CC_ScrollBar) {
        const QColor thumb = tone(option->palette, Tone::Edge);
        painter->fillRect(option->rect, option->palette.window());
        paintPlate(
            *painter,
            subControlRect(control, option, SC_ScrollBarSlider, widget).adjusted(2, 2, -2, -2),
            thumb, thumb, 2.5);
    } else {
        QProxyStyle::drawComplexControl(control, option, painter, widget);
    }
}

QSize FlatStyle::sizeFromContents(ContentsType type, const QStyleOption* option, const QSize& size,
                                  const QWidget* widget) const {
    QSize whole = QProxyStyle::sizeFromContents(type, option, size, widget);
    if (type == CT_PushButton)
        whole.setWidth(size.width() + 3 * kFieldGap);
    if (type == CT_PushButton || type == CT_ComboBox || type == CT_LineEdit || type == CT_SpinBox)
        whole.setHeight(fieldHeight(option->fontMetrics));
    return whole;
}

int FlatStyle::pixelMetric(PixelMetric metric, const QStyleOption* option,
                           const QWidget* widget) const {
    constexpr int kScrollBarWidth = 10;
    if (metric == PM_ScrollBarExtent)
        return kScrollBarWidth;
    return metric == PM_SplitterWidth ? 1 : QProxyStyle::pixelMetric(metric, option, widget);
}

int FlatStyle::styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                         QStyleHintReturn* data) const {
    if (hint == SH_Slider_AbsoluteSetButtons)
        return Qt::LeftButton;
    if (hint == SH_DialogButtonBox_ButtonsHaveIcons || hint == SH_EtchDisabledText)
        return 0;
    return QProxyStyle::styleHint(hint, option, widget, data);
}

} // namespace tawami
