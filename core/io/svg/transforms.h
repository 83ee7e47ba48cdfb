#pragma once

#include "core/geometry/affine.h"
#include "core/io/css/quantities.h"

namespace tawami::svg {

/// An attribute's or CSS's list of transforms; nothing if it has an error. Percentages are of
/// `box`.
std::optional<Affine> parseTransform(const QString& text, Vec2 box = {},
                                     css::LengthBasis basis = {});

/// A `transform-origin`, from the corner of a box of this size.
Vec2 parseOrigin(const QString& text, Vec2 box, css::LengthBasis basis);

/// Nothing unless `text` is a box with an area.
std::optional<Rect> parseViewBox(const QString& text);

/// Places `viewBox` in `port` as a `preserveAspectRatio` says.
Affine fitViewBox(const Rect& viewBox, const Rect& port, const QString& aspectRule);

} // namespace tawami::svg
