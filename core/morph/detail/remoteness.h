#pragma once

#include "core/morph/detail/rings.h"

namespace tawami::detail {

/// For each point, its mean distance from the rest on ways that stay inside the ring. It grows
/// along a limb to its tip, however the limb bends.
std::vector<double> remoteness(const Ring& ring);

} // namespace tawami::detail
