#include "core/edit/joins.h"

#include "core/geometry/epsilon.h"
#include "core/geometry/homogeneous.h"

namespace tawami {

namespace {

/// Which way the curve leaves its start or, looking back, its end; zero for a retracted handle.
Vec2 startArm(const Bezier& curve) {
    return lifted(curve.controls()[1], curve.start()).xy;
}

Vec2 endArm(const Bezier& curve) {
    return lifted(curve.controls()[curve.degree() - 1], curve.end()).xy;
}

/// The curve, at least a cubic, leaving its start along the unit vector `direction`.
Bezier leavingAlong(const Bezier& original, Vec2 direction) {
    Bezier curve = elevated(original, 3);
    const ControlPoint handle = curve.controls()[1];
    double reach = distance(handle.position, handle.isDirection() ? Vec2{} : curve.start());
    if (reach <= kDistanceEpsilon)
        reach = distance(curve.start(), curve.end()) / curve.degree();
    const Vec2 arm = (handle.weight < 0 ? -reach : reach) * direction;
    curve.setPoint(1, handle.isDirection() ? arm : curve.start() + arm);
    return curve;
}

} // namespace

bool isSmooth(const Contour& contour, std::size_t node) {
    const auto before = contour.segmentBefore(node);
    if (!before || !contour.segmentAfter(node) || contour.segments[node].startsAtCorner)
        return false;
    const Bezier& arriving = contour.segments[*before].curve;
    const Bezier& leaving = contour.segments[node].curve;
    if (arriving.degree() == 1 && leaving.degree() == 1)
        return false;
    const Vec2 in = -endArm(arriving);
    const Vec2 out = startArm(leaving);
    return length(in) > kDistanceEpsilon && length(out) > kDistanceEpsilon &&
           std::abs(angleBetween(in, out)) < kSmoothAngle;
}

void makeSmooth(Contour& contour, std::size_t node) {
    const auto before = contour.segmentBefore(node);
    if (!before || !contour.segmentAfter(node))
        return;
    contour.segments[node].startsAtCorner = false;
    if (isSmooth(contour, node))
        return;
    Bezier& arriving = contour.segments[*before].curve;
    Bezier& leaving = contour.segments[node].curve;
    const bool keepArriving = arriving.degree() == 1 && leaving.degree() > 1;
    const bool keepLeaving = leaving.degree() == 1 && arriving.degree() > 1;
    const Vec2 in = endTangent(arriving);
    const Vec2 out = startTangent(leaving);
    Vec2 direction = normalized((keepLeaving ? Vec2{} : in) + (keepArriving ? Vec2{} : out));
    if (direction == Vec2{})
        direction = perpendicular(in);
    if (!keepArriving)
        arriving = reversed(leavingAlong(reversed(arriving), -direction));
    if (!keepLeaving)
        leaving = leavingAlong(leaving, direction);
}

void makeCorner(Contour& contour, std::size_t node) {
    if (contour.segmentBefore(node) && contour.segmentAfter(node))
        contour.segments[node].startsAtCorner = true;
}

} // namespace tawami
