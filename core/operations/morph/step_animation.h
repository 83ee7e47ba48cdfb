#pragma once

#include "core/operations/morph/drawing_morph.h"
#include "core/operations/morph/morphing.h"
#include "core/operations/morph/timing.h"

namespace tawami {

/// One shape on its way to the next. MorphAnimation says what its like-named functions do.
class StepAnimation {
public:
    using Quality = MorphAnimation::Quality;

    StepAnimation(const Morph& morph, Quality quality, const Progress& progress);

    [[nodiscard]] const Rect& page() const { return m_page; }
    [[nodiscard]] const std::optional<PlanChoice>& plan() const { return m_plan; }
    [[nodiscard]] Object at(double share) const;
    /// At a time of the whole morph, in which this step has `span`.
    [[nodiscard]] Document frameAt(const StepSpan& span, double time) const;
    [[nodiscard]] std::vector<Object> objectsAt(const StepSpan& span, double time,
                                                const Progress& progress) const;
    [[nodiscard]] std::span<const CircleMatch> matches() const;
    [[nodiscard]] std::vector<MorphAnimation::Partners> partners() const;

    /// Null unless outlines make the frames.
    [[nodiscard]] const DrawingMorph* parts() const { return m_parts.get(); }
    /// Whether metacircles do.
    [[nodiscard]] bool isOfCircles() const { return m_circles && !m_parts; }
    /// The frame of such a step.
    [[nodiscard]] Object circlesAt(const StepSpan& span, double time) const;
    /// For the order in which the ends were worked on.
    [[nodiscard]] double ownShare(double share) const { return m_isReversed ? 1 - share : share; }

    /// The vertices or the centres that move, and how fast they do so, by the share, at one end.
    [[nodiscard]] RingPair motionAt(std::size_t end) const;
    /// Adds this to their velocities there. Their ways bend, but still start and end where they
    /// did.
    void swerve(std::size_t end, Ring changes);

private:
    class Circles;

    [[nodiscard]] const MorphEnd* endAt(const StepSpan& span, double time) const;
    [[nodiscard]] bool movesEachCircle() const;
    [[nodiscard]] Metacircles
    circlesAtShares(const std::function<double(std::size_t match)>& ownShareOf) const;

    std::vector<MorphEnd> m_ends;
    Rect m_page;
    Quality m_quality;
    bool m_isReversed = false;
    std::optional<PlanChoice> m_plan;
    std::shared_ptr<const DrawingMorph> m_parts;
    std::shared_ptr<Circles> m_circles;
    Swerves m_circleSwerves;
    std::optional<PictureMorph> m_pictures;
};

} // namespace tawami
