#pragma once

#include "core/geometry/rect.h"

#include <cstdint>
#include <span>
#include <vector>

namespace tawami {

/// A balanced tree of bounding boxes in which one box is added or removed in logarithmic time.
class BoxTree {
public:
    /// Names a box until it is removed. Handles are small, reused numbers, fit to index an array.
    using Handle = std::uint32_t;

    BoxTree() = default;
    /// Several times as fast as inserting them one by one. Box i gets the handle i.
    explicit BoxTree(std::span<const Rect> boxes);

    Handle insert(const Rect& box);
    void remove(Handle handle);

    /// Calls `visit(handle)` for the boxes within `radius` of `point`, nearer ones tending to come
    /// first. `visit` returns the radius for the rest of the search. Does not allocate.
    template <class Visit>
    void searchNear(Vec2 point, double radius, const Visit& visit) const {
        if (m_root != kNone && m_nodes[m_root].box.squaredDistanceTo(point) <= radius * radius)
            descendNear(m_root, point, radius, visit);
    }

    /// Calls `visit(handle)` for every box that touches `area`.
    template <class Visit>
    void searchIn(const Rect& area, const Visit& visit) const {
        if (m_root != kNone)
            descendIn(m_root, area, visit);
    }

    /// The number of links from the root to the deepest box.
    [[nodiscard]] int height() const { return m_root == kNone ? 0 : m_nodes[m_root].height; }

private:
    using Index = std::uint32_t;
    static constexpr Index kNone = std::numeric_limits<Index>::max();

    /// Leaves have even indices and branches odd ones, so a leaf's handle is half its index.
    struct Node {
        Rect box;
        Index parent = kNone;
        Index left = kNone;
        Index right = kNone;
        int height = 0;
    };

    template <class Visit>
    void descendNear(Index index, Vec2 point, double& radius, const Visit& visit) const {
        const Node& node = m_nodes[index];
        if (node.height == 0) {
            radius = visit(index / 2);
            return;
        }
        const double left = m_nodes[node.left].box.squaredDistanceTo(point);
        const double right = m_nodes[node.right].box.squaredDistanceTo(point);
        if (std::min(left, right) <= radius * radius)
            descendNear(left <= right ? node.left : node.right, point, radius, visit);
        if (std::max(left, right) <= radius * radius)
            descendNear(left <= right ? node.right : node.left, point, radius, visit);
    }

    template <class Visit>
    void descendIn(Index index, const Rect& area, const Visit& visit) const {
        const Node& node = m_nodes[index];
        if (!node.box.intersects(area))
            return;
        if (node.height == 0) {
            visit(index / 2);
            return;
        }
        descendIn(node.left, area, visit);
        descendIn(node.right, area, visit);
    }

    Index pack(std::span<const std::uint64_t> keys);
    Index allocate(std::vector<Index>& free);
    [[nodiscard]] Index bestSibling(const Rect& box) const;
    void replace(Index old, Index replacement);
    void adopt(Index parent, Index left, Index right);
    void rotate(Index index);
    void repairUpwards(Index index);

    std::vector<Node> m_nodes;
    std::vector<Index> m_freeLeaves;
    std::vector<Index> m_freeBranches;
    Index m_root = kNone;
};

} // namespace tawami
