#pragma once

#include <cstddef>

namespace tawami::test {

/// How often this thread has called operator new.
std::size_t allocationCount();

} // namespace tawami::test
