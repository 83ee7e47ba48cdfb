#include "widgets/tools/guide_gestures.h"

#include "core/fit/curve_fit.h"
#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"

namespace tawami {

namespace {

/// One guide for a stroke of the mouse; none for a mere slip.
Path guideAlong(const std::vector<Vec2>& points, double pixel) {
    // In screen pixels. A guide with few segments bends broadly.
    constexpr double kTolerance = 6;
    constexpr double kShortest = 12;
    constexpr double kClosingGap = 14;
    const double size = length(bounds(points).size()) / pixel;
    if (size < kShortest)
        return {};
    const bool closed =
        size > 4 * kClosingGap && distance(points.front(), points.back()) < kClosingGap * pixel;
    return {{fitCurves(points, closed,
                       {.tolerance = kTolerance * pixel, .cornerAngle = radiansFromDegrees(60)})}};
}

} // namespace

Gesture guideDrawing(const Pointer& start, const std::function<void(const Path&)>& drawn) {
    const auto points = std::make_shared<std::vector<Vec2>>(1, start.position);
    return {.hint = tr("Drag to draw a guide · Shift draws it straight"),
            .cursor = Qt::CrossCursor,
            .highlight =
                [points](Overlay& overlay, const Pointer&) {
                    if (points->size() > 1)
                        overlay.path({{polyline(*points)}}, kPinColour, 2.5);
                },
            .drag =
                [points](const Pointer& pointer) {
                    if (pointer.holds(Qt::ShiftModifier))
                        points->resize(1);
                    points->push_back(pointer.position);
                },
            .drop = [points,
                     drawn](const Pointer& pointer) { drawn(guideAlong(*points, pointer.pixel)); }};
}

Path draggedGuides(Path guides, const PathLocation& grab, Vec2 move, const Pointer& pointer) {
    if (pointer.holds(Qt::ControlModifier)) {
        Contour& guide = guides.contours[grab.contour];
        guide = transformed(Path{{guide}}, Affine::translation(move)).contours[0];
        return guides;
    }
    // Moving one inner point alone would bend the guide lopsidedly.
    const bool isNearNode = std::min(grab.u, 1 - grab.u) * curveAt(guides, grab).degree() < 0.5;
    const DragOptions options{
        isNearNode && !pointer.holds(Qt::ShiftModifier) ? DragMode::NearestPoint : DragMode::Spread,
        !pointer.holds(Qt::AltModifier)};
    return dragged(guides, grab, pointAt(guides, grab) + move, options);
}

void paintGuide(Overlay& overlay, const Contour& guide, const QColor& colour) {
    overlay.path({{guide}}, Qt::white, 5);
    overlay.path({{guide}}, colour, 2.5);
    for (std::size_t node = 0; node < guide.nodeCount(); ++node)
        overlay.mark(guide.node(node), Overlay::Mark::Circle, 7, colour,
                     node == 0 ? colour : Qt::white);
}

} // namespace tawami
