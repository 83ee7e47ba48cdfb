#pragma once

#include "core/base/progress.h"
#include "core/morph/matching.h"
#include "core/morph/morph_guides.h"
#include "core/morph/morph_plan.h"

#include <memory>

namespace tawami {

enum class MorphRoute : unsigned char {
    /// Each circle goes straight to its partner.
    Direct,
    /// The guides take the circles along as they travel.
    AlongGuides,
};

struct ShapeMorphOptions {
    MorphRoute route = MorphRoute::AlongGuides;
    /// Nishita, Matsuda and Takae's method alone: the guides carry the circles to their partners,
    /// and nothing adjusts them on the way.
    bool isLiteral = false;
    MorphPlan plan;

    friend bool operator==(const ShapeMorphOptions&, const ShapeMorphOptions&) = default;
};

/// One metacircle shape turning into another.
///
/// The circles may be matched by optimal transport, and simply move, which suits a few of them.
///
/// Or the outlines are paired point by point, which tells the circles where to look for
/// partners. Fields add up unevenly as matched circles travel, so at some moments the circles are
/// adjusted to an outline between the two. That is the costly part, and the constructor does it.
class ShapeMorph {
public:
    /// Unless guides carry it, a limb that would swing off the `page` is drawn in. Throws
    /// Cancelled.
    ShapeMorph(Metacircles source, Metacircles destination, const MorphGuides& guides = {},
               const ShapeMorphOptions& options = {}, const Rect& page = {},
               const Progress& progress = {});

    /// Exactly the source at 0 and the destination at 1.
    [[nodiscard]] Metacircles at(double t) const;
    [[nodiscard]] const std::vector<CircleMatch>& matches() const { return m_matches; }

private:
    class Journey;
    /// What is added to each circle at each moment, counted from one end of the morph.
    using Adjustments = std::vector<std::vector<Metacircle>>;
    /// The outline's polygons at each moment.
    using Moments = std::vector<std::vector<std::vector<Vec2>>>;

    [[nodiscard]] std::vector<Metacircle> unadjustedAt(double t) const;
    [[nodiscard]] Adjustments adjustmentsFrom(bool isSource, const Moments& moments,
                                              const Progress& progress) const;

    Metacircles m_source;
    Metacircles m_destination;
    std::vector<CircleMatch> m_matches;
    std::shared_ptr<const Journey> m_centres;
    std::array<Adjustments, 2> m_adjustments;
    /// How much of the whole change has shown at even steps; empty if that is even enough.
    std::vector<double> m_pace;
};

} // namespace tawami
