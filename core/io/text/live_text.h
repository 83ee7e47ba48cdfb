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

/// Gives an object the text, and its outline for a shape.
void setText(Object& object, const Text& text);

/// The text on a contour of the document, with its middle at the place nearest to `near`. It reads
/// from left to right there.
Text onBaseline(Text text, const Contour& contour, Vec2 near);

} // namespace tawami::text
