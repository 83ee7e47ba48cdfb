#include "core/base/memory.h"

#include <memory>

#if __has_include(<sys/mman.h>)
#include <sys/mman.h>
#endif

namespace tawami {

void adviseLargePages([[maybe_unused]] void* buffer, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
    constexpr std::size_t kLargePage = std::size_t{2} << 20;
    if (std::align(kLargePage, kLargePage, buffer, bytes))
        madvise(buffer, bytes - bytes % kLargePage, MADV_HUGEPAGE);
#endif
}

} // namespace tawami
