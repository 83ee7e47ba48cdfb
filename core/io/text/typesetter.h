#pragma once

#include "core/geometry/path.h"
#include "core/io/svg/source.h"

namespace tawami::text {

/// A piece of text in one style, as outlines in user units.
struct Run {
    Path outline;
    svg::Context context;
    double opacity = 1;
    QString text;
    const svg::Element* element = nullptr;
};

/// Sets a `<text>` element in the installed fonts, as SVG 2's section 11.5 lays it out. Throws
/// FormatError past the limit on its length.
std::vector<Run> typeset(const svg::Element& element, const svg::Context& context,
                         svg::Source& source);

} // namespace tawami::text
