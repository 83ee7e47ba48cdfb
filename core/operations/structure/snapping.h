#pragma once

#include "core/geometry/curve_index.h"

#include <functional>

namespace tawami {

struct SnapOptions {
    bool toNodes = false;
    bool toCurves = false;
    bool toGrid = false;
    double gridSpacing = 10;
};

struct Snap {
    enum class Target : unsigned char { Node, Curve, Grid };

    Vec2 point;
    Target target = Target::Node;
};

/// Whether a segment may be snapped to. What is being moved must not snap to itself.
using SnapFilter = std::function<bool(CurveIndex::Key, const PathLocation&)>;

/// Where `query` snaps: to a node within `radius`, or else to a curve within it, or else to the
/// nearest grid point at any distance.
std::optional<Snap> snap(const CurveIndex& curves, Vec2 query, double radius,
                         const SnapOptions& options, const SnapFilter& accept);

} // namespace tawami
