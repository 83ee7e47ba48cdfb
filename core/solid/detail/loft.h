#pragma once

#include "core/metaball/ball_optimiser.h"
#include "core/solid/solid.h"

namespace tawami::solid_detail {

/// Sections at the working size, and the surface that runs straight from each to the next.
class Loft {
public:
    /// `frame` sets the working size, so that it can stay the same through an edit.
    Loft(std::span<const CrossSection> sections, std::span<const CrossSection> frame);

    [[nodiscard]] Vec3 toWork(Vec3 point) const { return m_scale * (point - m_origin); }
    [[nodiscard]] std::vector<Metaball> toWork(std::vector<Metaball> balls) const;
    [[nodiscard]] std::vector<Metaball> fromWork(std::vector<Metaball> balls) const;

    /// Of a dense stack, only some; of a sparse one that leans, more.
    [[nodiscard]] const std::vector<CrossSection>& sections() const { return m_sections; }

    /// The samples, more points between the sections so that the surface cannot ripple there, and
    /// probes. Only heights from `bottom` to `top` are covered.
    [[nodiscard]] FieldTarget<Vec3> target(double bottom = -kInfinity,
                                           double top = kInfinity) const;

private:
    void addBetween(const CrossSection& below, const CrossSection& above,
                    FieldTarget<Vec3>& target) const;
    void addProbes(const CrossSection& below, const CrossSection& above,
                   FieldTarget<Vec3>& target) const;

    Vec3 m_origin;
    double m_scale = 1;
    std::vector<CrossSection> m_sections;
    Rect m_plan;
    /// Of the surface points.
    double m_spacing = 1;
};

} // namespace tawami::solid_detail
