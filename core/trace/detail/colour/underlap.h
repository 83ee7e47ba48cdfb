#pragma once

#include "core/geometry/box_tree.h"
#include "core/trace/detail/colour/patches.h"

namespace tawami::trace_detail {

/// Carries each patch on under those that lie on top of it. So every edge is fitted once, by the
/// upper patch, and there are no seams.
class Underlapper {
public:
    /// `levels` has each patch's place in the stack. The first `translucentCount` hide nothing.
    Underlapper(const PatchMap& map, std::vector<int> levels, int translucentCount,
                double tolerance);

    /// The samples to fit for a border: its own where it shows, and elsewhere the simplest way
    /// round that stays hidden. Empty for a hole that is covered altogether.
    [[nodiscard]] EdgeLoop outlineOf(int patch, const PatchBorder& border) const;

private:
    class Detour;

    const PatchMap& m_map;
    std::vector<int> m_levels;
    int m_translucentCount;
    double m_tolerance;
    BoxTree m_seeds;
};

} // namespace tawami::trace_detail
