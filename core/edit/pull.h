#pragma once

#include "core/edit/drag.h"

namespace tawami {

/// `dragged` in DragMode::Pull. Every point moves by a share of the move that does not depend on
/// the move, so the result is linear in the pointer.
Path pulled(Path path, const PathLocation& grab, Vec2 target, const DragOptions& options,
            std::span<const PathLocation> pins);
SplinePath pulled(SplinePath splines, const PathLocation& grab, Vec2 target,
                  const DragOptions& options, std::span<const PathLocation> pins);

/// A reach that suits the contour where a screen pixel is `pixel` long. A heuristic.
double usualReach(const Path& path, const PathLocation& grab, double pixel);

/// The stretch of the contour that a pull moves; nothing if a pin is grabbed.
std::optional<Contour> reachedPart(const Path& path, const PathLocation& grab, double reach,
                                   std::span<const PathLocation> pins);

/// The control point that DragMode::NearestPoint moves, when it `bendsLines`.
Vec2 nearestControl(const Path& path, const PathLocation& grab);
Vec2 nearestControl(const SplinePath& splines, const PathLocation& grab);

} // namespace tawami
