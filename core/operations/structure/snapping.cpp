#include "core/operations/structure/snapping.h"

namespace tawami {

namespace {

std::optional<Vec2> nearestNode(const CurveIndex& curves, Vec2 query, double radius,
                                const SnapFilter& accept) {
    std::optional<Vec2> best;
    curves.searchNear(query, radius,
                      [&](CurveIndex::Key key, const PathLocation& location, const Bezier& curve) {
                          for (const Vec2 node : {curve.start(), curve.end()}) {
                              if (distance(node, query) <= radius && accept(key, location)) {
                                  radius = distance(node, query);
                                  best = node;
                              }
                          }
                          return radius;
                      });
    return best;
}

} // namespace

std::optional<Snap> snap(const CurveIndex& curves, Vec2 query, double radius,
                         const SnapOptions& options, const SnapFilter& accept) {
    if (options.toNodes) {
        if (const auto node = nearestNode(curves, query, radius, accept))
            return Snap{*node, Snap::Target::Node};
    }
    if (options.toCurves) {
        if (const auto hit = curves.nearest(query, radius, accept))
            return Snap{hit->point, Snap::Target::Curve};
    }
    if (options.toGrid) {
        const Vec2 cells = query / options.gridSpacing;
        return Snap{options.gridSpacing * Vec2{std::round(cells.x), std::round(cells.y)},
                    Snap::Target::Grid};
    }
    return std::nullopt;
}

} // namespace tawami
