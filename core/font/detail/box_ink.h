#pragma once

#include "core/font/boxes.h"
#include "core/geometry/path.h"

#include <span>

namespace tawami::font_detail {

/// The ink of one box, in the scan's own pixels, since resampling would blur a thin pen.
class BoxInk {
public:
    /// Places across or down a box, from 0 to 1, in this many steps.
    static constexpr std::size_t kSteps = 200;
    /// For each step down, and each step across: how dark a line along the box is there.
    using Ruling = std::array<std::array<double, kSteps>, 2>;

    /// `boxes` are all of the sheet's.
    BoxInk(const Grid<std::uint8_t>& coverage, const Box& box, std::span<const Box> boxes);

    /// Also of dashed lines, and of long strokes of the pen.
    [[nodiscard]] Ruling ruling() const;

    /// Takes away the lines that are printed in every box, but not the strokes that cross them.
    void removeGuides(const Ruling& printed);

    /// Of the darkest few pixels, away from the box's lines.
    [[nodiscard]] double darkness() const;

    /// With the box as the unit square. `pen` is the darkness of the sheet's ink.
    [[nodiscard]] Path traced(double pen) const;

private:
    template <class Visit>
    void forEachShare(const Visit& visit) const;
    void frame(const Grid<std::uint8_t>& coverage, const Box& box, double margin);
    [[nodiscard]] double inkAt(const Grid<std::uint8_t>& coverage, Vec2 share) const;
    [[nodiscard]] bool crossesSide(const Grid<std::uint8_t>& coverage, Vec2 share) const;
    [[nodiscard]] bool isCrossed(const Grid<std::uint8_t>& coverage) const;
    void removeGuide(double Vec2::* across, double from, double to, double level);
    void removeFaintRuling(double Vec2::* axis, double pixels);
    [[nodiscard]] Mask strokesAt(double pale, double dark) const;

    Grid<std::uint8_t> m_ink;
    Affine m_toBox;
    /// From the box.
    Affine m_toScan;
    /// Darker ink than this is a stroke where it meets the box's edge.
    double m_crossingLevel = 0;
};

} // namespace tawami::font_detail
