#include "core/operations/morph/timing.h"

#include "core/geometry/epsilon.h"
#include "core/operations/morph/sequence.h"

namespace tawami {

namespace {

/// In the order of Easing. With even times, each is a cubic of the time.
constexpr std::array<EasingCurve, 5> kEasingCurves{{{},
                                                    {{1 / 3.0, 0}, {2 / 3.0, 1}},
                                                    {{1 / 3.0, 0}, {2 / 3.0, 1 / 3.0}},
                                                    {{1 / 3.0, 2 / 3.0}, {2 / 3.0, 1}},
                                                    {{0.4, 0}, {0.4, 1.5}}}};

Vec2 velocityOn(const EasingCurve& curve, double u) {
    const Vec2 middle = curve.second - curve.first;
    return 3 * lerp(lerp(curve.first, middle, u), lerp(middle, Vec2{1, 1} - curve.second, u), u);
}

double secondsOf(std::span<const ShapeTiming> timings, std::size_t steps) {
    double seconds = 0;
    for (std::size_t i = 0; i < timings.size(); ++i)
        seconds += timings[i].hold + (i < steps ? timings[i].step : 0);
    return seconds;
}

} // namespace

EasingCurve curveOf(Easing easing) {
    return kEasingCurves.at(static_cast<std::size_t>(easing));
}

std::optional<Easing> easingOf(const EasingCurve& curve) {
    const auto* const found = std::ranges::find(kEasingCurves, curve);
    return found == kEasingCurves.end()
               ? std::nullopt
               : std::optional(static_cast<Easing>(found - kEasingCurves.begin()));
}

Vec2 pointOn(const EasingCurve& curve, double u) {
    return 3 * u * (1 - u) * lerp(curve.first, curve.second, u) + u * u * u * Vec2{1, 1};
}

double eased(const EasingCurve& curve, double time) {
    constexpr int kHalvings = 50;
    if (curve == EasingCurve{} || time <= 0 || time >= 1)
        return time;
    if (curve.first.x == EasingCurve{}.first.x && curve.second.x == EasingCurve{}.second.x)
        return pointOn(curve, time).y;
    double u = 0.5;
    for (int i = 2; i < kHalvings; ++i)
        u += std::ldexp(pointOn(curve, u).x < time ? 1.0 : -1.0, -i);
    return pointOn(curve, u).y;
}

EasingCurve partOf(const EasingCurve& curve, double from, double to) {
    const Vec2 extent = pointOn(curve, to) - pointOn(curve, from);
    if (std::min(extent.x, std::abs(extent.y)) < kParameterEpsilon)
        return {};
    const auto armAt = [&](double u) {
        const Vec2 arm = (to - from) / 3 * velocityOn(curve, u);
        return Vec2{std::clamp(arm.x / extent.x, 0.0, 1.0), arm.y / extent.y};
    };
    return {armAt(from), Vec2{1, 1} - armAt(to)};
}

EasingCurve reversed(const EasingCurve& curve) {
    return {Vec2{1, 1} - curve.second, Vec2{1, 1} - curve.first};
}

StepSpan StepSpan::of(std::optional<double> delay) const {
    const double slack = delay ? stagger * (end - start) : 0;
    return {start + delay.value_or(0) * slack, end - (1 - delay.value_or(0)) * slack, easing};
}

double StepSpan::shareAt(double time) const {
    return eased(easing, std::clamp((time - start) / (end - start), 0.0, 1.0));
}

std::vector<ShapeTiming> timingsOf(const Morph& morph) {
    std::vector<ShapeTiming> timings = morph.playback.timings;
    timings.resize(shapesOf(morph).size(),
                   timings.empty() ? ShapeTiming{.easing = curveOf(morph.playback.easing)}
                                   : timings.back());
    const double seconds = secondsOf(timings, stepCountOf(morph));
    if (seconds > 0 && std::abs(seconds - morph.playback.seconds) > kParameterEpsilon) {
        for (ShapeTiming& timing : timings) {
            timing.hold *= morph.playback.seconds / seconds;
            timing.step *= morph.playback.seconds / seconds;
        }
    }
    return timings;
}

Morph withTimings(Morph morph, std::vector<ShapeTiming> timings) {
    Playback& playback = morph.playback;
    const double rate = (playback.frames - 1) / playback.seconds;
    playback.seconds =
        std::clamp(secondsOf(timings, stepCountOf(morph)), Playback::kShortest, Playback::kLongest);
    // A whole rate does not drift as the frames are rounded again and again.
    playback.frames = static_cast<int>(
        std::clamp(std::round(std::max(std::round(rate), 1.0) * playback.seconds) + 1, 2.0,
                   1.0 * Playback::kMostFrames));
    playback.timings = std::move(timings);
    return morph;
}

std::vector<StepSpan> spansOf(const Morph& morph) {
    const std::vector<ShapeTiming> timings = timingsOf(morph);
    const double whole = secondsOf(timings, stepCountOf(morph));
    std::vector<StepSpan> spans(stepCountOf(morph));
    double seconds = 0;
    for (std::size_t i = 0; i < spans.size(); ++i) {
        const double start = seconds + timings[i].hold;
        seconds += timings[i].hold + timings[i].step;
        spans[i] = {start / whole, seconds / whole, timings[i].easing, morph.playback.stagger};
    }
    return spans;
}

int frameIntervalsOf(const Playback& playback) {
    return playback.frames - (playback.repeat == Repeat::Cycle ? 0 : 1);
}

double restOf(const Playback& playback) {
    constexpr double kRest = 0.5;
    const bool jumpsOrTurns =
        playback.repeat == Repeat::Loop || playback.repeat == Repeat::ThereAndBack;
    return jumpsOrTurns && playback.timings.empty() ? kRest : 0;
}

} // namespace tawami
