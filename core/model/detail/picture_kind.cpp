#include "core/geometry/primitives.h"
#include "core/model/shape_kind.h"

namespace tawami {

namespace {

class PictureKind final : public ShapeKind<Picture> {
public:
    [[nodiscard]] ShapeTraits traits() const override {
        return {.isOwnOutline = false, .isCurve = false, .takesPins = false, .keepsSegments = true};
    }

    [[nodiscard]] Path outline(const Picture& shape) const override {
        return transformed(Path{{rectangle(shape.area())}}, shape.toDocument);
    }

    [[nodiscard]] Style defaultStyle(const Picture& /*shape*/) const override { return {}; }

    [[nodiscard]] Shape mapped(Picture shape, const Affine& map) const override {
        return transformed(std::move(shape), map);
    }

    [[nodiscard]] Picture pulledTo(Picture shape, const PathLocation& /*grab*/, Vec2 grabbed,
                                   Vec2 target, const DragOptions& /*options*/,
                                   std::span<const PathLocation> /*pins*/) const override {
        return transformed(std::move(shape), Affine::translation(target - grabbed));
    }

    [[nodiscard]] std::optional<Vec2> controlFor(const Picture& /*shape*/,
                                                 const PathLocation& /*grab*/) const override {
        return std::nullopt;
    }

    void forEachNode(const Picture& /*shape*/, const NodeVisitor& /*visit*/) const override {}

    void moveNodes(Picture& /*shape*/, const NodesByContour& /*nodes*/,
                   Vec2 /*offset*/) const override {}

    void removeNodes(Picture& /*shape*/, const NodesByContour& /*nodes*/) const override {}

    [[nodiscard]] std::pair<Shape, std::size_t>
    withNodeAt(Picture shape, const PathLocation& location) const override {
        return {std::move(shape), location.segment + 1};
    }

    [[nodiscard]] std::optional<NodeIndices>
    outlineNodes(const Picture& /*shape*/, std::size_t /*contour*/,
                 const NodeIndices& /*nodes*/) const override {
        return std::nullopt;
    }
};

} // namespace

const ShapeKind<Picture>& kindOf(const Picture& /*shape*/) {
    static constexpr PictureKind kKind;
    return kKind;
}

} // namespace tawami
