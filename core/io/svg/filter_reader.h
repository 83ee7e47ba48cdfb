#pragma once

#include "core/io/svg/source.h"
#include "core/io/svg/tag.h"
#include "core/model/effects.h"

namespace tawami::svg {

/// For an element in the context `user`. There is a notice if it cannot be painted.
Shared<Filter> readFilter(const Element& element, const Context& user, Source& source);

/// From CSS's functions, such as "blur(2px) drop-shadow(0 1px red)"; nothing for any other text.
/// Its region is the box about the origin to which it spreads a point.
std::optional<Filter> filterOfFunctions(const QString& text, const Context& context);

/// `Filter::svg` with nothing in it that could run a script or name a file. Throws FormatError.
Tag safeFilterTag(const std::string& svg);

} // namespace tawami::svg
