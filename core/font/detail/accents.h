#pragma once

#include "core/geometry/path.h"

#include <array>
#include <string_view>

namespace tawami::font_detail {

enum class Accent : unsigned char {
    Grave,
    Acute,
    Circumflex,
    Tilde,
    Macron,
    Breve,
    Dot,
    Diaeresis,
    Ring,
    DoubleAcute,
    Caron,
    Cedilla,
    Ogonek,
    CommaBelow
};

struct AccentedLetters {
    Accent accent;
    /// The accent as a character of its own.
    char32_t alone;
    /// The two correspond.
    std::u32string_view bases;
    std::u32string_view composed;

    [[nodiscard]] bool isBelow() const { return accent >= Accent::Cedilla; }
};

/// Those of Western and Central Europe.
inline constexpr std::array<AccentedLetters, 14> kAccentedLetters{{
    {Accent::Grave, U'`', U"AEIOUaeiou", U"ÀÈÌÒÙàèìòù"},
    {Accent::Acute, U'´', U"AEIOUYaeiouyCcLlNnRrSsZz", U"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź"},
    {Accent::Circumflex, U'ˆ', U"AEIOUaeiouCcGgHhJjSsWwYy", U"ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ"},
    {Accent::Tilde, U'˜', U"ANOanoIiUu", U"ÃÑÕãñõĨĩŨũ"},
    {Accent::Macron, U'¯', U"AaEeIiOoUu", U"ĀāĒēĪīŌōŪū"},
    {Accent::Breve, U'˘', U"AaEeGgIiOoUu", U"ĂăĔĕĞğĬĭŎŏŬŭ"},
    {Accent::Dot, U'˙', U"CcEeGgIZz", U"ĊċĖėĠġİŻż"},
    {Accent::Diaeresis, U'¨', U"AEIOUaeiouyY", U"ÄËÏÖÜäëïöüÿŸ"},
    {Accent::Ring, U'˚', U"AaUu", U"ÅåŮů"},
    {Accent::DoubleAcute, U'˝', U"OoUu", U"ŐőŰű"},
    {Accent::Caron, U'ˇ', U"CcDEeNnRrSsTZz", U"ČčĎĚěŇňŘřŠšŤŽž"},
    {Accent::Cedilla, U'¸', U"CcSsTt", U"ÇçŞşŢţ"},
    {Accent::Ogonek, U'˛', U"AaEeIiUu", U"ĄąĘęĮįŲų"},
    {Accent::CommaBelow, U',', U"SsTtGKkLlNnRr", U"ȘșȚțĢĶķĻļŅņŖŗ"},
}};

/// The pen's way for an accent, with y up, in heights of a small letter. One that goes above stands
/// on the origin, and one that goes below hangs from it.
Path strokesOf(Accent accent);

/// A smooth line through the points.
Contour penLine(std::initializer_list<Vec2> points);

} // namespace tawami::font_detail
