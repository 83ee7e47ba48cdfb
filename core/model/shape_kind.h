#pragma once

#include "core/model/object.h"

#include <functional>
#include <map>
#include <set>

namespace tawami {

struct ShapeTraits {
    /// It is a Path, so its nodes have handles and its outline need not be derived.
    bool isOwnOutline;
    /// Its outline is what it draws, and not a frame: it can be reshaped, fitted or made a guide.
    bool isCurve;
    bool takesPins;
    /// Its segments keep their numbers through a drag that adds no nodes.
    bool keepsSegments;
};

using NodeIndices = std::set<std::size_t>;
using NodesByContour = std::map<std::size_t, NodeIndices>;
using NodeVisitor = std::function<void(std::size_t contour, std::size_t node, Vec2 position)>;

/// What one kind of shape does. A new alternative of Shape needs one of these, with every function.
template <class S>
class ShapeKind {
public:
    [[nodiscard]] virtual ShapeTraits traits() const = 0;
    [[nodiscard]] virtual Path outline(const S& shape) const = 0;
    [[nodiscard]] virtual Style defaultStyle(const S& shape) const = 0;
    /// Of another kind if this one cannot follow the map.
    [[nodiscard]] virtual Shape mapped(S shape, const Affine& map) const = 0;
    /// `grabbed` is the point of the outline at `grab`.
    [[nodiscard]] virtual S pulledTo(S shape, const PathLocation& grab, Vec2 grabbed, Vec2 target,
                                     const DragOptions& options,
                                     std::span<const PathLocation> pins) const = 0;

    /// The control point that a drag in DragMode::NearestPoint moves, if it is one.
    [[nodiscard]] virtual std::optional<Vec2> controlFor(const S& shape,
                                                         const PathLocation& grab) const = 0;

    /// Nodes are what the Nodes tool takes hold of: a path's nodes, control points or circles.
    virtual void forEachNode(const S& shape, const NodeVisitor& visit) const = 0;
    virtual void moveNodes(S& shape, const NodesByContour& nodes, Vec2 offset) const = 0;
    /// A contour that is left with too few goes.
    virtual void removeNodes(S& shape, const NodesByContour& nodes) const = 0;
    /// The shape, unchanged, with a node more at a place on its outline; and that node's number.
    [[nodiscard]] virtual std::pair<Shape, std::size_t>
    withNodeAt(S shape, const PathLocation& location) const = 0;
    /// The nodes of a contour of the outline that stand for these of the shape's; nothing if edits
    /// of the outline are to leave the shape alone.
    [[nodiscard]] virtual std::optional<NodeIndices>
    outlineNodes(const S& shape, std::size_t contour, const NodeIndices& nodes) const = 0;

protected:
    ~ShapeKind() = default;
};

const ShapeKind<Path>& kindOf(const Path& shape);
const ShapeKind<SplinePath>& kindOf(const SplinePath& shape);
const ShapeKind<Metacircles>& kindOf(const Metacircles& shape);
const ShapeKind<Picture>& kindOf(const Picture& shape);

/// Calls `act(kind, alternative)` for what the Shape holds.
template <class AnyShape, class Act>
auto withKind(AnyShape& shape, const Act& act) {
    return std::visit([&](auto& alternative) { return act(kindOf(alternative), alternative); },
                      shape);
}

inline ShapeTraits traitsOf(const Shape& shape) {
    return withKind(shape, [](const auto& kind, const auto&) { return kind.traits(); });
}

/// Replaces each listed contour with what `shorten(contour, nodes)` leaves of it, if anything.
template <class Contours, class Shorten>
void shortenContours(Contours& contours, const NodesByContour& nodes, const Shorten& shorten) {
    for (auto entry = nodes.rbegin(); entry != nodes.rend(); ++entry) {
        const auto contour = contours.begin() + static_cast<std::ptrdiff_t>(entry->first);
        if (auto rest = shorten(*contour, entry->second))
            *contour = std::move(*rest);
        else
            contours.erase(contour);
    }
}

} // namespace tawami
