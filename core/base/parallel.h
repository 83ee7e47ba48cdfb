#pragma once

#include <cstddef>
#include <functional>

namespace tawami {

/// Calls `work(i)` for each i below `count`, on all cores and in no particular order.
void parallelFor(std::size_t count, const std::function<void(std::size_t)>& work);

} // namespace tawami
