#include "widgets/theme/theme.h"

#include "widgets/theme/flat_style.h"

#include <QApplication>
#include <QPalette>
#include <QToolTip>

#include <array>

namespace tawami {

namespace {

QPalette makePalette(const QColor& window, const QColor& base, const QColor& button,
                     const QColor& text) {
    QPalette palette(button, window);
    for (const auto role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, text);
        palette.setColor(QPalette::Disabled, role, blend(text, window, 0.52F));
    }
    palette.setColor(QPalette::Base, base);
    palette.setColor(QPalette::Disabled, QPalette::Base, window);
    palette.setColor(QPalette::Disabled, QPalette::Light, window);
    palette.setColor(QPalette::AlternateBase, window);
    palette.setColor(QPalette::ToolTipBase, base);
    palette.setColor(QPalette::PlaceholderText, blend(text, window, 0.4F));
    palette.setColor(QPalette::Highlight, chosenColour(palette));
    palette.setColor(QPalette::HighlightedText, text);
    return palette;
}

} // namespace

void installStyle() {
    if (!dynamic_cast<FlatStyle*>(QApplication::style()))
        QApplication::setStyle(new FlatStyle);
}

void applyTheme(Theme theme) {
    // An empty palette hands every colour back to the desktop.
    QPalette desktop;
    desktop.setResolveMask(0);
    QApplication::setPalette(desktop);
    const bool hasDesktopColours =
        QApplication::palette().window() != QApplication::style()->standardPalette().window();
    if (theme == Theme::Dark)
        QApplication::setPalette(makePalette(0x2b2d31, 0x2b2d31, 0x3a3d43, 0xe8e9ec));
    else if (theme == Theme::Light || !hasDesktopColours)
        QApplication::setPalette(makePalette(0xffffff, 0xffffff, 0xffffff, 0x1f2126));
    QToolTip::setPalette(QApplication::palette());
}

QColor deskColour(const QPalette& palette) {
    // Black artwork beside the page must still show, so even a dark desk is lighter than the
    // window.
    return blend(palette.window().color(), palette.windowText().color(),
                 isDark(palette) ? 0.16F : 0.09F);
}

QColor mutedText(const QPalette& palette) {
    return blend(palette.windowText().color(), palette.window().color(), 0.35F);
}

QColor blend(const QColor& a, const QColor& b, float share) {
    return QColor::fromRgbF(std::lerp(a.redF(), b.redF(), share),
                            std::lerp(a.greenF(), b.greenF(), share),
                            std::lerp(a.blueF(), b.blueF(), share));
}

bool isDark(const QPalette& palette) {
    return palette.window().color().lightness() < palette.windowText().color().lightness();
}

QColor tone(const QPalette& palette, Tone tone) {
    constexpr std::array kShares{0.06F, 0.14F, 0.3F};
    return blend(palette.window().color(), palette.color(QPalette::Active, QPalette::WindowText),
                 kShares.at(static_cast<std::size_t>(tone)));
}

int fieldHeight(const QFontMetrics& font) {
    return font.height() + 10;
}

QColor chosenColour(const QPalette& palette) {
    return blend(palette.window().color(), kAccentColour, isDark(palette) ? 0.55F : 0.2F);
}

} // namespace tawami
