#pragma once

#include "core/model/object.h"

#include <QString>

namespace tawami::text {

/// A place between two letters, in the document.
struct Caret {
    /// Into the text as a QString.
    qsizetype index = 0;
    int line = 0;
    Vec2 top;
    Vec2 bottom;
};

struct TextLayout {
    Path outline;
    /// In order of their indices. There is at least one.
    std::vector<Caret> carets;
    /// No installed font has some of the characters.
    bool hasGaps = false;
};

/// Sets the text in the installed fonts, with kerning. On a baseline that is too short, the letters
/// run straight on. Needs a QGuiApplication.
TextLayout layOut(const Text& text);

/// The text with that outline.
SetText typeset(const Text& text);

} // namespace tawami::text
