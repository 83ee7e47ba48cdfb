#include "core/edit/handles.h"
#include "core/edit/nodes.h"
#include "core/edit/pull.h"
#include "core/model/shape_kind.h"

namespace tawami {

namespace {

class PathKind final : public ShapeKind<Path> {
public:
    [[nodiscard]] ShapeTraits traits() const override {
        return {.isOwnOutline = true, .isCurve = true, .takesPins = true, .keepsSegments = true};
    }

    [[nodiscard]] Path outline(const Path& shape) const override { return shape; }

    [[nodiscard]] Style defaultStyle(const Path& shape) const override {
        return std::ranges::all_of(shape.contours, &Contour::closed) ? Style::ink() : Style::line();
    }

    [[nodiscard]] Shape mapped(Path shape, const Affine& map) const override {
        return transformed(std::move(shape), map);
    }

    [[nodiscard]] Path pulledTo(Path shape, const PathLocation& grab, Vec2 /*grabbed*/, Vec2 target,
                                const DragOptions& options,
                                std::span<const PathLocation> pins) const override {
        return dragged(std::move(shape), grab, target, options, pins);
    }

    [[nodiscard]] std::optional<Vec2> controlFor(const Path& shape,
                                                 const PathLocation& grab) const override {
        return nearestControl(shape, grab);
    }

    void forEachNode(const Path& shape, const NodeVisitor& visit) const override {
        for (std::size_t c = 0; c < shape.contours.size(); ++c) {
            for (std::size_t n = 0; n < shape.contours[c].nodeCount(); ++n)
                visit(c, n, shape.contours[c].node(n));
        }
    }

    void moveNodes(Path& shape, const NodesByContour& nodes, Vec2 offset) const override {
        for (const auto& [c, chosen] : nodes)
            shape.contours[c] = withNodesMoved(std::move(shape.contours[c]), chosen, offset);
    }

    void removeNodes(Path& shape, const NodesByContour& nodes) const override {
        shortenContours(shape.contours, nodes,
                        [](const Contour& contour, const NodeIndices& chosen) {
                            return withoutNodes(contour, chosen);
                        });
    }

    [[nodiscard]] std::pair<Shape, std::size_t>
    withNodeAt(Path shape, const PathLocation& location) const override {
        insertNode(shape.contours[location.contour], location.segment, location.u);
        return {std::move(shape), location.segment + 1};
    }

    [[nodiscard]] std::optional<NodeIndices> outlineNodes(const Path& /*shape*/,
                                                          std::size_t /*contour*/,
                                                          const NodeIndices& nodes) const override {
        return nodes;
    }
};

} // namespace

const ShapeKind<Path>& kindOf(const Path& /*shape*/) {
    static constexpr PathKind kKind;
    return kKind;
}

} // namespace tawami
