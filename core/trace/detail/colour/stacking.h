#pragma once

#include "core/trace/detail/colour/patches.h"

namespace tawami::trace_detail {

/// The patches from the bottom to the top, as an artist might have laid them down. A heuristic:
/// what is enclosed or convex, or runs on smoothly where three patches meet, lies on top.
/// Patches that are not opaque come first, since nothing may lie under them. `ground` is a colour
/// to put under all the others.
std::vector<int> stackingOrder(const PatchMap& map, std::span<const Colour> colours,
                               std::optional<std::uint8_t> ground);

} // namespace tawami::trace_detail
