#pragma once

#include <algorithm>
#include <vector>

namespace tawami {

/// The value that this share of the values lies below; 0 if there are none.
inline double quantile(std::vector<double> values, double share) {
    if (values.empty())
        return 0;
    const auto nth = values.begin() + static_cast<std::ptrdiff_t>(share * (std::ssize(values) - 1));
    std::ranges::nth_element(values, nth);
    return *nth;
}

} // namespace tawami
