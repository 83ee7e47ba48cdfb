#pragma once

#include "core/model/object.h"

namespace tawami {

/// Gives an object the text, and its outline for a shape. A name that came from its words follows
/// them.
void setText(Object& object, SetText text);

/// The text on a contour of the document, with its middle at the place nearest to `near`. It reads
/// from left to right there.
Text onBaseline(Text text, const Contour& contour, Vec2 near);

} // namespace tawami
