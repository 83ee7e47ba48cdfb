#pragma once

#include "core/morph/morph_guides.h"
#include "core/morph/rings.h"
#include "core/warp/warp_field.h"

namespace tawami::morph_detail {

/// Points of the source or the destination, which the guides take along as they travel.
class Carrier {
public:
    /// Without guides, the points stay where they are.
    Carrier(const Path& guides, std::vector<Vec2> points)
        : m_field(guides, {}), m_binding(m_field.bind(std::move(points))) {}

    [[nodiscard]] std::vector<Vec2> along(const Path& guides) const {
        return WarpField::map(m_binding, m_field.pose(guides));
    }

private:
    WarpField m_field;
    WarpField::Binding m_binding;
};

/// Pairs of points, one of the source and one of the destination, on their way.
class Journey {
public:
    Journey(const RingPair& points, MorphGuides guides)
        : m_guides(std::move(guides)), m_source(m_guides.source, points.source),
          m_destination(m_guides.destination, points.destination) {}

    [[nodiscard]] RingPair at(double t) const {
        const Path guides = guidesAt(m_guides, t);
        return {m_source.along(guides), m_destination.along(guides)};
    }

private:
    MorphGuides m_guides;
    Carrier m_source;
    Carrier m_destination;
};

} // namespace tawami::morph_detail
