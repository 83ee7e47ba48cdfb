#pragma once

#include "core/io/svg/tag.h"
#include "core/model/object.h"

namespace tawami::svg {

/// The turn about its centre that a live rectangle or ellipse needs as its transform, if any.
std::optional<Affine> turnFor(const LiveShape& shape, const Style& style,
                              std::optional<int> decimals);

/// Makes the element a rect, a circle or an ellipse, if that draws the same as the shape's outline
/// would. The shape is in the element's user space.
bool setBasicShape(Tag& tag, const LiveShape& shape, const Style& style,
                   std::optional<int> decimals);

} // namespace tawami::svg
