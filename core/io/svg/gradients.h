#pragma once

#include "core/io/svg/tree_reader.h"

namespace tawami::svg {

/// In user space. It is a colour if the gradient has only one, or no extent.
Paint readGradient(const Element& element, const LazyBox& box, const Context& user, double opacity,
                   Source& source);

/// From the unit square.
Affine boxSpace(const Rect& box);

} // namespace tawami::svg
