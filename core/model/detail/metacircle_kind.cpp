#include "core/model/shape_kind.h"

namespace tawami {

namespace {

class MetacircleKind final : public ShapeKind<Metacircles> {
public:
    [[nodiscard]] ShapeTraits traits() const override {
        return {.isOwnOutline = false, .isCurve = true, .takesPins = false, .keepsSegments = false};
    }

    [[nodiscard]] Path outline(const Metacircles& shape) const override { return toPath(shape); }

    [[nodiscard]] Style defaultStyle(const Metacircles& /*shape*/) const override {
        return Style::ink();
    }

    [[nodiscard]] Shape mapped(Metacircles shape, const Affine& map) const override {
        constexpr double kRoundEnough = 1e-6;
        const PrincipalAxes axes = principalAxes(map);
        if (axes.major - axes.minor > kRoundEnough * axes.major)
            return transformed(outline(shape), map);
        return transformed(std::move(shape), map);
    }

    [[nodiscard]] Metacircles pulledTo(Metacircles shape, const PathLocation& /*grab*/,
                                       Vec2 grabbed, Vec2 target, const DragOptions& /*options*/,
                                       std::span<const PathLocation> /*pins*/) const override {
        return dragged(std::move(shape), grabbed, target);
    }

    [[nodiscard]] std::optional<Vec2> controlFor(const Metacircles& /*shape*/,
                                                 const PathLocation& /*grab*/) const override {
        return std::nullopt;
    }

    void forEachNode(const Metacircles& shape, const NodeVisitor& visit) const override {
        for (std::size_t n = 0; n < shape.circles.size(); ++n)
            visit(0, n, shape.circles[n].centre);
    }

    void moveNodes(Metacircles& shape, const NodesByContour& nodes, Vec2 offset) const override {
        for (const std::size_t circle : nodes.at(0))
            shape.circles[circle].centre += offset;
    }

    void removeNodes(Metacircles& shape, const NodesByContour& nodes) const override {
        for (auto circle = nodes.at(0).rbegin(); circle != nodes.at(0).rend(); ++circle)
            shape.circles.erase(shape.circles.begin() + static_cast<std::ptrdiff_t>(*circle));
    }

    [[nodiscard]] std::pair<Shape, std::size_t>
    withNodeAt(Metacircles shape, const PathLocation& location) const override {
        Path path = outline(shape);
        return kindOf(path).withNodeAt(path, location);
    }

    [[nodiscard]] std::optional<NodeIndices>
    outlineNodes(const Metacircles& /*shape*/, std::size_t /*contour*/,
                 const NodeIndices& /*nodes*/) const override {
        return std::nullopt;
    }
};

} // namespace

const ShapeKind<Metacircles>& kindOf(const Metacircles& /*shape*/) {
    static constexpr MetacircleKind kKind;
    return kKind;
}

} // namespace tawami
