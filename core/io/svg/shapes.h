#pragma once

#include "core/geometry/path.h"
#include "core/io/svg/context.h"

namespace tawami::svg {

/// The outline of a basic shape or a path, in user units. Empty for any other element.
Path readOutline(const Element& element, const Context& context, Source& source);

/// A piece of text in one style, as outlines in user units.
struct TextRun {
    Path outline;
    Context context;
    QString text;
};

/// Sets a `<text>` element in the installed fonts.
std::vector<TextRun> readText(const Element& element, const Context& context);

} // namespace tawami::svg
