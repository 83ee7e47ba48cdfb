#include "core/base/parallel.h"

#include <oneapi/tbb/parallel_for.h>

namespace tawami {

void parallelFor(std::size_t count, const std::function<void(std::size_t)>& work) {
    oneapi::tbb::parallel_for(std::size_t{0}, count, work);
}

} // namespace tawami
