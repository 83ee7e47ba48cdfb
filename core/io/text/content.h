#pragma once

#include "core/io/svg/source.h"
#include "core/io/text/shaping.h"

namespace tawami::text {

/// A `<text>`, or an element inside one.
struct Span {
    const svg::Element* element = nullptr;
    svg::Context context;
    QFont font;
    /// From its own baseline down to the alphabetic one, with the shifts of the spans around it.
    double drop = 0;
    double opacity = 1;
    QString decorations;
    /// The number of the span that is the `<textPath>` around it, or itself.
    std::optional<std::size_t> path;
    /// Its characters, and those of the spans inside it.
    qsizetype first = 0;
    qsizetype end = 0;
};

/// What the lists of x, y, dx, dy and rotate say of one character.
struct Character {
    std::size_t span = 0;
    std::optional<double> x;
    std::optional<double> y;
    Vec2 shift;
    double degrees = 0;
};

/// A text with its white space resolved.
struct Content {
    QString text;
    /// One for each UTF-16 unit of the text.
    std::vector<Character> characters;
    /// Each before those inside it.
    std::vector<Span> spans;
    bool isVertical = false;
    std::vector<Embedding> embeddings;
};

/// Throws FormatError past the limit on its length.
Content readContent(const svg::Element& element, const svg::Context& context, svg::Source& source);

} // namespace tawami::text
