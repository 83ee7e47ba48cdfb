#pragma once

#include "core/geometry/bezier.h"

namespace tawami {

/// For each query, the parameter of the nearest point of `curve`, as `closestPoint` gives it. The
/// spans have one length. Polynomial curves up to cubics use the widest SIMD that the processor
/// has.
void closestParameters(const Bezier& curve, std::span<const Vec2> queries,
                       std::span<double> parameters);

} // namespace tawami
