#pragma once

#include "core/operations/structure/parts.h"

namespace tawami {

/// A blur or a drop shadow. Lengths are in document pixels.
struct SimpleFilter {
    enum class Kind : unsigned char { Shadow, Blur };

    Kind kind = Kind::Shadow;
    /// The standard deviation.
    double blur = 4;
    Vec2 offset;
    Colour colour{0, 0, 0, 102};

    friend bool operator==(const SimpleFilter&, const SimpleFilter&) = default;

    /// What it paints for ink in this box. Three deviations hold a blur.
    [[nodiscard]] Rect around(const Rect& ink) const {
        return ink.united(Affine::translation(offset).mapRect(ink).inflated(3 * blur));
    }
};

/// For shapes whose outlines have the box `outlines`, and that paint within `painted`.
Filter filterFor(const SimpleFilter& simple, const Rect& outlines, const Rect& painted);

/// Nothing unless `filterFor` made it, perhaps for a file that has been read since.
std::optional<SimpleFilter> simpleFilterOf(const Filter& filter);

/// Gives each outermost part what `change` makes of its simple filter, if that is anything.
Document withSimpleFilters(
    Document document, const Parts& parts,
    const std::function<std::optional<SimpleFilter>(std::optional<SimpleFilter>)>& change);

} // namespace tawami
