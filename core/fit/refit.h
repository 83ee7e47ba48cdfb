#pragma once

#include "core/fit/curve_fit.h"

namespace tawami {

/// Saito and Hosaka's way from a polygon, however unevenly spaced, to few curves.
///
/// Its vertices are joined by the curve of least bending energy, and that is fitted, with nodes
/// offered at its inflections. Vertices that turn by more than 50° stay corners, and an edge stays
/// straight if the bends beside it do not carry on into it. Segments that are curves already are
/// followed as they are.
Contour refitted(const Contour& contour, const FitOptions& options);

} // namespace tawami
