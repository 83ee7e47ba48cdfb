#pragma once

#include "core/base/progress.h"

#include <optional>
#include <vector>

namespace tawami {

using PairCost = std::function<double(std::size_t row, std::size_t column)>;

/// For each row its column, or none, so that the sum of costs is least: the Hungarian method. Only
/// a pair of negative cost is worth making. Throws Cancelled.
std::vector<std::optional<std::size_t>> cheapestAssignment(std::size_t rows, std::size_t columns,
                                                           const PairCost& cost,
                                                           const Progress& progress = {});

/// How much of each row's mass goes to each column, row by row: optimal transport by Sinkhorn's
/// scaling. Both sets of masses are positive and add up to 1. Ways whose costs differ by less than
/// about `blur` share the mass, so equal ones share it evenly.
std::vector<double> transportPlan(const std::vector<double>& rowMasses,
                                  const std::vector<double>& columnMasses, const PairCost& cost,
                                  double blur);

} // namespace tawami
