#pragma once

#include "core/geometry/path.h"
#include "core/io/svg/source.h"
#include "core/model/live_shape.h"

namespace tawami::svg {

bool isShape(const Element& element);

/// A rect, a circle or an ellipse that has a size, in user units.
std::optional<LiveShape> readLiveShape(const Element& element, const Context& context);

/// The outline of a basic shape or a path, in user units. Empty for any other element.
Path readOutline(const Element& element, const Context& context, Source& source);

/// Whether its geometry can be read, as NaN cannot. If not, there is a notice.
bool hasUsableGeometry(const Element& element, const Context& context, Source& source);

/// The user units to one of those that the element's `pathLength` counts.
double pathLengthScale(const Element& element, const Path& outline);

inline constexpr const char* kUnusableNumberNotice =
    "an element was left out for an unusable number, such as NaN";

} // namespace tawami::svg
