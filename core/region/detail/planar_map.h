#pragma once

#include "core/region/detail/snap_rounding.h"

namespace tawami::region_detail {

/// The faces into which snap-rounded lines divide the plane, as a doubly connected edge list.
/// Half-edges 2i and 2i + 1 are the two directions of edge i. Each has its face on its right, on
/// screen.
class PlanarMap {
public:
    /// The face that reaches to infinity.
    static constexpr std::size_t kOutside = 0;

    PlanarMap() = default;
    explicit PlanarMap(SnappedLines lines);

    static std::size_t twin(std::size_t halfEdge) { return halfEdge ^ 1U; }

    [[nodiscard]] std::size_t halfEdgeCount() const { return m_next.size(); }
    [[nodiscard]] std::size_t faceCount() const { return m_faceCount; }
    [[nodiscard]] std::size_t vertexCount() const { return m_vertices.size(); }
    [[nodiscard]] LatticePoint vertex(std::size_t index) const { return m_vertices[index]; }

    [[nodiscard]] std::size_t origin(std::size_t halfEdge) const {
        const Fragment& fragment = fragmentsAlong(halfEdge).front();
        return halfEdge % 2 == 0 ? fragment.start : fragment.end;
    }
    /// The one that follows it round its face.
    [[nodiscard]] std::size_t next(std::size_t halfEdge) const { return m_next[halfEdge]; }
    [[nodiscard]] std::size_t face(std::size_t halfEdge) const { return m_faces[halfEdge]; }

    /// All that lie on its edge, whichever way they run. The first runs as the even half-edge does.
    [[nodiscard]] std::span<const Fragment> fragmentsAlong(std::size_t halfEdge) const {
        const std::size_t first = m_firstFragments[halfEdge / 2];
        return std::span(m_fragments).subspan(first, m_firstFragments[halfEdge / 2 + 1] - first);
    }

private:
    [[nodiscard]] LatticePoint direction(std::size_t halfEdge) const {
        return vertex(origin(twin(halfEdge))) - vertex(origin(halfEdge));
    }

    /// Returns the half-edges in order of their origins, and clockwise from straight up around
    /// each.
    std::vector<std::size_t> linkAroundVertices();
    void findFaces(std::span<const std::size_t> aroundVertices);
    void assignFace(std::size_t halfEdge, std::size_t face);

    std::vector<LatticePoint> m_vertices;
    std::vector<Fragment> m_fragments;
    std::vector<std::size_t> m_firstFragments;
    std::vector<std::size_t> m_next;
    std::vector<std::size_t> m_faces;
    std::size_t m_faceCount = 1;
};

} // namespace tawami::region_detail
