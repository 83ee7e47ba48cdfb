#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

namespace tawami {

/// Reads the field `to` off a table at the value `key` of its field `from`, which never decreases.
/// Linear between rows, and constant beyond the ends. The table must not be empty.
template <class Row>
double interpolate(const std::vector<Row>& table, double key, double Row::* from,
                   double Row::* to) {
    const auto after = std::ranges::upper_bound(table, key, {}, from);
    if (after == table.begin() || after == table.end())
        return after == table.begin() ? table.front().*to : table.back().*to;
    const Row& before = after[-1];
    return std::lerp(before.*to, (*after).*to,
                     (key - before.*from) / ((*after).*from - before.*from));
}

} // namespace tawami
