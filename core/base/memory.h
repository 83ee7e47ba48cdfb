#pragma once

#include <cstddef>

namespace tawami {

/// Asks the system to back a large, untouched buffer with large pages. For a scanned page, first
/// touching small ones takes longer than the work done in them. This is only a hint.
void adviseLargePages(void* buffer, std::size_t bytes);

} // namespace tawami
