#pragma once

#include "core/solid/solid.h"
#include "core/warp/warp_field.h"

namespace tawami {

/// How far a drag reaches, in the solid's units.
struct DragReach {
    /// Along the outline, to each side.
    double width = 1;
    /// Up and down. The warp fades out over this.
    double falloff = 1;

    /// From 1 to 0: how much of a drag reaches a section that is `rise` above or below.
    [[nodiscard]] double shareAt(double rise) const {
        return wyvillField(std::pow(rise / falloff, 2));
    }
};

/// Lays a curve along one outline of a section. Dragging that warps the section's samples, and
/// those of its neighbours less. The section's other outlines stay still.
class SectionDrag {
public:
    /// Takes hold of the nearest outline at `grab`. The section must have one.
    SectionDrag(std::vector<CrossSection> sections, std::size_t section, Vec2 grab,
                const DragReach& reach);

    /// The sections when the grabbed point is at `target`; nothing if outlines would cross.
    [[nodiscard]] std::optional<std::vector<CrossSection>> to(Vec2 target) const;

private:
    [[nodiscard]] double shareAt(const CrossSection& section) const;

    std::vector<CrossSection> m_sections;
    double m_height;
    DragReach m_reach;
    /// The first guide is the one that is dragged, by its middle node.
    Path m_guides;
    WarpField m_field;
    WarpField::Binding m_samples;
};

} // namespace tawami
