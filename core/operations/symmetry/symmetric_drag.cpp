#include "core/operations/symmetry/symmetric_drag.h"

#include "core/geometry/bounds.h"
#include "core/operations/symmetry/symmetries.h"

#include <numbers>

namespace tawami {

namespace {

DragLimits limitsWithin(const Symmetry& symmetry, const Path& outline, Vec2 grab,
                        double tolerance) {
    const Vec2 ray = grab - symmetry.centre;
    if (symmetry.turns > 1 && length(ray) <= tolerance)
        return {.slide = Vec2{}};
    for (Vec2 line : symmetry.mirrors()) {
        if (std::abs(cross(line, ray)) > tolerance)
            continue;
        if (symmetry.turns == 1)
            return {.slide = line};
        // The wedges on both sides of the line move together.
        line = dot(line, ray) < 0 ? -line : line;
        const double sweep = std::numbers::pi / symmetry.turns;
        return {Wedge{symmetry.centre, Affine::rotation(-sweep).mapVector(line),
                      Affine::rotation(sweep).mapVector(line)},
                line};
    }
    return {wedgeAt(symmetry, grab, outline)};
}

} // namespace

DragLimits limitsForDrag(const Document& document, ObjectId id, Vec2 grab, double tolerance) {
    const std::optional<OwnedSymmetry> around = symmetryAround(document, id);
    const Path& outline = document.at(id).outline();
    const std::optional<Symmetry> own = !around ? std::nullopt
                                        : around->owner == id
                                            ? around->symmetry
                                            : partKeeping(around->symmetry, outline);
    return own ? limitsWithin(*own, outline, grab, tolerance) : DragLimits{};
}

DragLimits limitsForBend(const Document& document, ObjectId id, Vec2 grab, double tolerance) {
    const std::optional<OwnedSymmetry> around = symmetryAround(document, id);
    return around ? limitsWithin(around->symmetry, document.at(id).outline(), grab, tolerance)
                  : DragLimits{};
}

std::vector<PathLocation> pinsFor(const DragLimits& limits, const Path& outline) {
    std::vector<PathLocation> pins;
    if (!limits.wedge)
        return pins;
    const Wedge& wedge = *limits.wedge;
    const double rounding = 1e-6 * length(bounds(outline).size());
    forEachSegment(outline, [&](const Bezier& curve, std::size_t contour, std::size_t segment) {
        if (distance(wedge.nearestOnEdge(curve.start()), curve.start()) < rounding)
            pins.push_back({contour, segment, 0});
        for (const double u : crossingsOf(curve, wedge)) {
            if (const Vec2 point = pointAt(curve, u);
                std::min(distance(point, curve.start()), distance(point, curve.end())) > rounding)
                pins.push_back({contour, segment, u});
        }
    });
    return pins;
}

} // namespace tawami
