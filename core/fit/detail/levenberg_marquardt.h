#pragma once

#include "core/fit/detail/chain.h"

namespace tawami::fit_detail {

/// Optimises every node and piece of a short chain together,
/// and records the pieces' errors. The outer nodes of an open chain stay as the pieces beyond them
/// need them. Samples change hands as nodes slide.
void optimiseByLevenbergMarquardt(const Track& track, Chain& chain, const FitOptions& options);

} // namespace tawami::fit_detail
