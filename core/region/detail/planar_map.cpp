#include "core/region/detail/planar_map.h"

#include "core/geometry/box_tree.h"

#include <limits>
#include <numeric>
#include <optional>

namespace tawami::region_detail {

namespace {

constexpr std::size_t kNoFace = std::numeric_limits<std::size_t>::max();

/// Finds the edge that is just to the left of a vertex.
class LeftwardRays {
public:
    explicit LeftwardRays(const PlanarMap& map) : m_map(map) {
        std::vector<Rect> boxes;
        boxes.reserve(map.halfEdgeCount() / 2);
        for (std::size_t halfEdge = 0; halfEdge < map.halfEdgeCount(); halfEdge += 2)
            boxes.push_back(
                Rect::spanning(originOf(halfEdge).toVec2(), originOf(halfEdge + 1).toVec2()));
        m_tree = BoxTree(boxes);
    }

    /// The half-edge that faces the point. The ray runs just below it, and so misses all vertices.
    [[nodiscard]] std::optional<std::size_t> cast(LatticePoint from) const {
        // Growing the ray keeps the search local on a page full of shapes.
        constexpr std::int64_t kFirstReach = kLatticeSize / 1024;
        for (std::int64_t reach = kFirstReach;; reach *= 4) {
            std::optional<Hit> nearest;
            m_tree.searchIn({LatticePoint{from.x - reach, from.y}.toVec2(), from.toVec2()},
                            [&](std::size_t edge) {
                                const auto hit = hitOn(edge, from);
                                if (hit && hit->x >= (from.x - reach) * hit->run.y &&
                                    (!nearest || nearest->isLeftOf(*hit)))
                                    nearest = hit;
                            });
            if (nearest)
                return nearest->upwards;
            if (reach > from.x)
                return std::nullopt;
        }
    }

private:
    struct Hit {
        std::size_t upwards = 0;
        /// From the edge's top to its bottom.
        LatticePoint run;
        /// Where it meets the ray, times `run.y`.
        std::int64_t x = 0;

        [[nodiscard]] bool isLeftOf(const Hit& other) const {
            const WideInteger gap = WideInteger{other.x} * run.y - WideInteger{x} * other.run.y;
            return gap != 0 ? gap > 0 : cross(other.run, run) > 0;
        }
    };

    [[nodiscard]] LatticePoint originOf(std::size_t halfEdge) const {
        return m_map.vertex(m_map.origin(halfEdge));
    }

    [[nodiscard]] std::optional<Hit> hitOn(std::size_t edge, LatticePoint from) const {
        const std::size_t upwards =
            2 * edge + (originOf(2 * edge).y > originOf(2 * edge + 1).y ? 0 : 1);
        const LatticePoint top = originOf(PlanarMap::twin(upwards));
        const LatticePoint run = originOf(upwards) - top;
        if (from.y < top.y || from.y >= top.y + run.y)
            return std::nullopt;
        const std::int64_t x = top.x * run.y + (from.y - top.y) * run.x;
        return x < from.x * run.y ? std::optional(Hit{upwards, run, x}) : std::nullopt;
    }

    const PlanarMap& m_map;
    BoxTree m_tree;
};

} // namespace

PlanarMap::PlanarMap(SnappedLines lines)
    : m_vertices(std::move(lines.vertices)), m_fragments(std::move(lines.fragments)) {
    const auto endsOf = [](const Fragment& fragment) -> std::pair<std::size_t, std::size_t> {
        return std::minmax(fragment.start, fragment.end);
    };
    std::ranges::stable_sort(m_fragments, {}, endsOf);
    for (std::size_t i = 0; i < m_fragments.size(); ++i) {
        if (i == 0 || endsOf(m_fragments[i]) != endsOf(m_fragments[i - 1]))
            m_firstFragments.push_back(i);
    }
    m_next.resize(2 * m_firstFragments.size());
    m_firstFragments.push_back(m_fragments.size());
    findFaces(linkAroundVertices());
}

std::vector<std::size_t> PlanarMap::linkAroundVertices() {
    std::vector<std::size_t> ends(vertexCount() + 1);
    for (std::size_t halfEdge = 0; halfEdge < halfEdgeCount(); ++halfEdge)
        ++ends[origin(halfEdge) + 1];
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    std::vector<std::size_t> order(halfEdgeCount());
    for (std::size_t halfEdge = 0; halfEdge < halfEdgeCount(); ++halfEdge)
        order[ends[origin(halfEdge)]++] = halfEdge;

    std::size_t first = 0;
    for (const std::size_t end : ends) {
        const std::span<std::size_t> around = std::span(order).subspan(first, end - first);
        first = end;
        std::ranges::sort(around, [&](std::size_t a, std::size_t b) {
            const bool aLeadsRight = direction(a) > LatticePoint{};
            return aLeadsRight != (direction(b) > LatticePoint{})
                       ? aLeadsRight
                       : cross(direction(a), direction(b)) > 0;
        });
        // To keep a face on the right, turn right as sharply as can be.
        for (std::size_t i = 0; i < around.size(); ++i)
            m_next[twin(around[i])] = around[(i + around.size() - 1) % around.size()];
    }
    return order;
}

void PlanarMap::findFaces(std::span<const std::size_t> aroundVertices) {
    m_faces.assign(halfEdgeCount(), kNoFace);
    std::optional<LeftwardRays> rays;
    // A cycle is first met at its leftmost vertex, when everything farther left has its face. If
    // it lies to the left there, it is the outside of an island.
    for (const std::size_t halfEdge : aroundVertices) {
        if (const std::size_t outer = twin(halfEdge); m_faces[outer] == kNoFace) {
            if (halfEdge != aroundVertices.front() && !rays)
                rays.emplace(*this);
            const auto facing = rays ? rays->cast(vertex(origin(halfEdge))) : std::nullopt;
            assignFace(outer, facing ? m_faces[*facing] : kOutside);
        }
        if (m_faces[halfEdge] == kNoFace)
            assignFace(halfEdge, m_faceCount++);
    }
}

void PlanarMap::assignFace(std::size_t halfEdge, std::size_t face) {
    for (; m_faces[halfEdge] == kNoFace; halfEdge = m_next[halfEdge])
        m_faces[halfEdge] = face;
}

} // namespace tawami::region_detail
