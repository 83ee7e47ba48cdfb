#pragma once

#include "core/model/morph.h"

namespace tawami {

EasingCurve curveOf(Easing easing);
/// The one whose curve this is, if any.
std::optional<Easing> easingOf(const EasingCurve& curve);

/// The time, in x, and how far the step has come, in y, at the curve's parameter `u`.
Vec2 pointOn(const EasingCurve& curve, double u);
/// How far a step has come at a time from 0 to 1. It may overshoot.
double eased(const EasingCurve& curve, double time);
/// The curve between two of its parameters, stretched to run from (0, 0) to (1, 1).
EasingCurve partOf(const EasingCurve& curve, double from, double to);
/// The same motion played backwards.
EasingCurve reversed(const EasingCurve& curve);

/// When a step runs, in shares of the whole morph's time.
struct StepSpan {
    double start = 0;
    double end = 1;
    EasingCurve easing;
    double stagger = 0;

    /// That of one part, whose `delay` is 0 for the first to set out and 1 for the last. A part
    /// without one takes the whole step.
    [[nodiscard]] StepSpan of(std::optional<double> delay) const;
    [[nodiscard]] double shareAt(double time) const;
};

/// One for each shape, scaled to fill the morph's seconds.
std::vector<ShapeTiming> timingsOf(const Morph& morph);
/// Sets the seconds to match, and keeps the frame rate.
Morph withTimings(Morph morph, std::vector<ShapeTiming> timings);
/// One for each step.
std::vector<StepSpan> spansOf(const Morph& morph);

/// How many intervals between frames fill the seconds. A cycle's last one leads back to its start.
int frameIntervalsOf(const Playback& playback);
/// In seconds: how long a GIF, an APNG or an SVG that repeats rests at each end, since it has no
/// holds of its own.
double restOf(const Playback& playback);

} // namespace tawami
