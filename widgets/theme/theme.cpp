#include "widgets/theme/theme.h"

#include <QApplication>
#include <QPainter>
#include <QPalette>
#include <QProxyStyle>
#include <QStyleOption>
#include <QToolTip>

namespace tawami {

namespace {

QColor blend(const QColor& a, const QColor& b, float share) {
    return QColor::fromRgbF(std::lerp(a.redF(), b.redF(), share),
                            std::lerp(a.greenF(), b.greenF(), share),
                            std::lerp(a.blueF(), b.blueF(), share));
}

bool isDark(const QPalette& palette) {
    return palette.window().color().lightness() < palette.windowText().color().lightness();
}

QPalette makePalette(const QColor& window, const QColor& base, const QColor& button,
                     const QColor& text) {
    QPalette palette(button, window);
    for (const auto role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, text);
        palette.setColor(QPalette::Disabled, role, blend(text, window, 0.62F));
    }
    palette.setColor(QPalette::Base, base);
    palette.setColor(QPalette::Disabled, QPalette::Base, window);
    palette.setColor(QPalette::Disabled, QPalette::Light, window);
    palette.setColor(QPalette::AlternateBase, window);
    palette.setColor(QPalette::ToolTipBase, base);
    palette.setColor(QPalette::PlaceholderText, blend(text, window, 0.4F));
    palette.setColor(QPalette::Highlight, kAccentColour);
    palette.setColor(QPalette::HighlightedText, Qt::white);
    return palette;
}

/// Fusion with flat tool bars, on which the active tool stands out in light and dark, as a chosen
/// button does.
class FlatStyle : public QProxyStyle {
public:
    FlatStyle() : QProxyStyle("fusion") {}

    /// Narrow tabs, so that every task's fits beside the canvas.
    int pixelMetric(PixelMetric metric, const QStyleOption* option,
                    const QWidget* widget) const override {
        return metric == PM_TabBarTabHSpace ? 8 : QProxyStyle::pixelMetric(metric, option, widget);
    }

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        const bool isOnToolBar =
            element == PE_PanelButtonTool && option->state.testFlag(State_AutoRaise);
        const bool isChosen = (element == PE_PanelButtonCommand || element == PE_PanelButtonTool) &&
                              option->state.testFlag(State_On);
        if (!isOnToolBar && !isChosen) {
            QProxyStyle::drawPrimitive(element, option, painter, widget);
            // Fusion outlines a box in a darker shade, which is lost on a dark window.
            if (element == PE_IndicatorCheckBox && isDark(option->palette)) {
                painter->save();
                painter->setPen(mutedText(option->palette).darker());
                painter->drawRect(option->rect.adjusted(0, 0, -1, -1));
                painter->restore();
            }
            return;
        }
        const bool isOn = option->state.testAnyFlags(State_On | State_Sunken);
        const QColor ground = option->palette.window().color();
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setPen(Qt::NoPen);
        painter->setBrush(isOn ? blend(ground, kAccentColour, isDark(option->palette) ? 0.6F : 0.3F)
                               : deskColour(option->palette));
        painter->drawRoundedRect(option->rect, 5, 5);
        painter->restore();
    }

    void drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                     const QWidget* widget) const override {
        if (element != CE_ToolBar)
            QProxyStyle::drawControl(element, option, painter, widget);
    }
};

} // namespace

void installStyle() {
    if (!dynamic_cast<FlatStyle*>(QApplication::style()))
        QApplication::setStyle(new FlatStyle);
}

void applyTheme(Theme theme) {
    // An empty palette hands every colour back to the desktop.
    QPalette palette;
    palette.setResolveMask(0);
    if (theme == Theme::Light)
        palette = makePalette(0xf3f3f4, 0xffffff, 0xf6f6f7, 0x24262b);
    else if (theme == Theme::Dark)
        palette = makePalette(0x2c2e33, 0x202226, 0x3b3e45, 0xe4e5e8);
    QApplication::setPalette(palette);
    QToolTip::setPalette(QApplication::palette());
}

QColor deskColour(const QPalette& palette) {
    // Black artwork beside the page must still show, so even a dark desk is lighter than the
    // window.
    return blend(palette.window().color(), palette.windowText().color(),
                 isDark(palette) ? 0.13F : 0.11F);
}

QColor mutedText(const QPalette& palette) {
    return blend(palette.windowText().color(), palette.window().color(), 0.35F);
}

} // namespace tawami
