#pragma once

#include "core/base/progress.h"
#include "core/solid/solid.h"

#include <array>
#include <cstdint>

namespace tawami {

struct Mesh {
    std::vector<Vec3> vertices;
    /// Anticlockwise, seen from outside.
    std::vector<std::array<std::uint32_t, 3>> triangles;
};

/// Points outwards, and is twice as long as the triangle's area.
inline Vec3 areaNormal(const Mesh& mesh, const std::array<std::uint32_t, 3>& triangle) {
    const Vec3 first = mesh.vertices[triangle[0]];
    return cross(mesh.vertices[triangle[1]] - first, mesh.vertices[triangle[2]] - first);
}

inline constexpr int kUsualMeshCells = 160;

/// The solid's surface, with flat ends at its first and last sections. Every edge has exactly two
/// triangles. There are at least `cells` steps along its longest side. Throws Cancelled.
Mesh meshOf(const Solid& solid, int cells = kUsualMeshCells, const Progress& progress = {});

} // namespace tawami
