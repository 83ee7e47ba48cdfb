#pragma once

#include "core/region/detail/chords.h"
#include "core/region/detail/planar_map.h"

#include <functional>
#include <optional>

namespace tawami {

struct Operand {
    Path path;
    /// Nothing for a line that only divides the others. Otherwise open contours are closed, as a
    /// fill closes them.
    std::optional<FillRule> rule = FillRule::NonZero;
};

/// The faces into which several outlines divide the plane, and which of the outlines fill each.
///
/// What lies where is decided exactly, on chords with whole-number ends. The true curves are put
/// back in the results, which are right to about a hundred-thousandth of each contour's size.
/// Time grows as n log n with the segments and their crossings.
class Arrangement {
public:
    /// The face that reaches to infinity.
    static constexpr std::size_t kOutside = region_detail::PlanarMap::kOutside;

    /// Throws Cancelled.
    explicit Arrangement(std::span<const Operand> operands, const Progress& progress = {});

    [[nodiscard]] std::size_t faceCount() const { return m_map.faceCount(); }

    /// The operands that fill a face, in order.
    [[nodiscard]] std::span<const std::size_t> covering(std::size_t face) const {
        return m_covering[face];
    }

    /// The border of the chosen faces. Its contours do not cross, and holes run anticlockwise on
    /// screen, so either rule fills it. The face outside everything must not be chosen.
    [[nodiscard]] Path outline(const std::function<bool(std::size_t face)>& isChosen) const;

    /// The same for several sets of faces at once. `setOf(face)` is below `count`, or is nothing.
    [[nodiscard]] std::vector<Path>
    outlines(std::size_t count,
             const std::function<std::optional<std::size_t>(std::size_t face)>& setOf) const;

private:
    void addSources(std::span<const Operand> operands);
    void findCovering(std::span<const Operand> operands);

    [[nodiscard]] Vec2 positionOf(std::size_t vertex) const {
        return m_origin + m_step * m_map.vertex(vertex).toVec2();
    }
    [[nodiscard]] region_detail::LatticePoint onLattice(Vec2 point) const;
    [[nodiscard]] const region_detail::Chord& chordOf(std::size_t halfEdge) const {
        return m_chords[m_map.fragmentsAlong(halfEdge).front().line];
    }
    [[nodiscard]] double parameterAt(const region_detail::Chord& chord, std::size_t vertex) const;
    [[nodiscard]] bool isSliver(std::span<const std::size_t> loop) const;
    [[nodiscard]] std::optional<Contour> contourAlong(std::span<const std::size_t> loop) const;

    Vec2 m_origin;
    /// The lattice's spacing, in pixels.
    double m_step = 1;
    std::vector<region_detail::SourceCurve> m_sources;
    std::vector<region_detail::Strand> m_strands;
    std::vector<region_detail::Chord> m_chords;
    region_detail::PlanarMap m_map;
    std::vector<std::vector<std::size_t>> m_covering;
};

} // namespace tawami
