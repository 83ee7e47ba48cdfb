#pragma once

#include <QColor>

class QFontMetrics;
class QPalette;

namespace tawami {

enum class Theme : unsigned char { System, Light, Dark };

/// Sets the application's style, once.
void installStyle();

/// Sets the application's palette.
void applyTheme(Theme theme);

/// The colour of the canvas around the page.
QColor deskColour(const QPalette& palette);

/// A colour for text that matters less.
QColor mutedText(const QPalette& palette);

/// Steps from the window's colour towards its text's: a field's ground, a hairline, a button's
/// edge.
enum class Tone : unsigned char { Well, Rule, Edge };
QColor tone(const QPalette& palette, Tone tone);

/// The ground of what is selected or switched on.
QColor chosenColour(const QPalette& palette);

QColor blend(const QColor& a, const QColor& b, float share);
bool isDark(const QPalette& palette);

/// Every field and button has this height, and these gaps around it.
int fieldHeight(const QFontMetrics& font);
inline constexpr int kFieldGap = 6;
inline constexpr int kPanelMargin = 12;

/// Marks on the canvas lie on the artwork, so they keep their colours in every theme.
inline constexpr QColor kAccentColour{0x1a, 0x73, 0xe8};
inline constexpr QColor kHighlightColour{0xf2, 0x6b, 0x1d};
inline constexpr QColor kPinColour{0xd6, 0x28, 0x5a};

} // namespace tawami
