#pragma once

#include "widgets/canvas/tool.h"

namespace tawami {

/// How a tool drags curves. A gesture reads it afresh at every move.
struct DragSettings {
    DragMode mode = DragMode::NearestPoint;
    /// The reach of a pull and of a bend, over the one that suits the place.
    double reachFactor = 1;
    double bendFactor = 1;
};

/// By steps of the wheel.
void changeReach(double& factor, double steps);

using SnapFunction = std::function<Vec2(const Pointer&, const SnapFilter&)>;

/// Marks a segment and a point on it, as they are now shown.
void highlightCurve(Overlay& overlay, const Editor& editor, const ObjectPoint& hit);

/// Grabs the curve at `hit`. Shift swaps to or from Hold Ends, and Alt breaks smooth joins.
/// `snap` gives the target. `settings` must outlive the gesture.
Gesture curveDrag(Editor& editor, const ObjectPoint& hit, const Pointer& start,
                  DragSettings& settings, const SnapFunction& snap);

} // namespace tawami
