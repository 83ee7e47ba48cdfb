#include "core/edit/nodes.h"
#include "core/edit/pull.h"
#include "core/geometry/closest_point.h"
#include "core/model/shape_kind.h"

namespace tawami {

namespace {

class SplineKind final : public ShapeKind<SplinePath> {
public:
    [[nodiscard]] ShapeTraits traits() const override {
        return {.isOwnOutline = false, .isCurve = true, .takesPins = true, .keepsSegments = true};
    }

    [[nodiscard]] Path outline(const SplinePath& shape) const override { return toPath(shape); }

    [[nodiscard]] Style defaultStyle(const SplinePath& shape) const override {
        return std::ranges::all_of(shape.contours, &BSpline::closed) ? Style::ink() : Style::line();
    }

    [[nodiscard]] Shape mapped(SplinePath shape, const Affine& map) const override {
        return transformed(std::move(shape), map);
    }

    [[nodiscard]] SplinePath pulledTo(SplinePath shape, const PathLocation& grab, Vec2 /*grabbed*/,
                                      Vec2 target, const DragOptions& options,
                                      std::span<const PathLocation> pins) const override {
        return dragged(std::move(shape), grab, target, options, pins);
    }

    [[nodiscard]] std::optional<Vec2> controlFor(const SplinePath& shape,
                                                 const PathLocation& grab) const override {
        return nearestControl(shape, grab);
    }

    void forEachNode(const SplinePath& shape, const NodeVisitor& visit) const override {
        for (std::size_t c = 0; c < shape.contours.size(); ++c) {
            for (std::size_t n = 0; n < shape.contours[c].distinctPointCount(); ++n)
                visit(c, n, shape.contours[c].points[n]);
        }
    }

    void moveNodes(SplinePath& shape, const NodesByContour& nodes, Vec2 offset) const override {
        for (const auto& [c, chosen] : nodes) {
            for (const std::size_t point : chosen)
                shape.contours[c].setPoint(point, shape.contours[c].points[point] + offset);
        }
    }

    void removeNodes(SplinePath& shape, const NodesByContour& nodes) const override {
        shortenContours(shape.contours, nodes, withoutPoints);
    }

    [[nodiscard]] std::pair<Shape, std::size_t>
    withNodeAt(SplinePath shape, const PathLocation& location) const override {
        BSpline& spline = shape.contours[location.contour];
        const double parameter = parameterAt(spline, location.segment, location.u);
        spline = withKnot(spline, parameter);
        const std::size_t added =
            (basisAt(spline, parameter).firstPoint + (spline.degree - 1) / 2) %
            spline.distinctPointCount();
        return {std::move(shape), added};
    }

    [[nodiscard]] std::optional<NodeIndices> outlineNodes(const SplinePath& shape,
                                                          std::size_t contour,
                                                          const NodeIndices& nodes) const override {
        const BSpline& spline = shape.contours[contour];
        const Path alone{{toContour(spline)}};
        const bool all = nodes.size() == spline.distinctPointCount();
        NodeIndices nearest;
        for (std::size_t node = 0; all && node < alone.contours[0].nodeCount(); ++node)
            nearest.insert(node);
        for (const std::size_t point : nodes) {
            if (const auto foot = closestPointWithin(alone, spline.points[point])) {
                const PathLocation& at = foot->location;
                nearest.insert(at.u < 0.5 ? at.segment : alone.contours[0].nodeAfter(at.segment));
            }
        }
        return nearest;
    }
};

} // namespace

const ShapeKind<SplinePath>& kindOf(const SplinePath& /*shape*/) {
    static constexpr SplineKind kKind;
    return kKind;
}

} // namespace tawami
