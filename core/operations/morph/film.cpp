#include "core/operations/morph/film.h"

#include "core/geometry/box_tree.h"
#include "core/operations/morph/sequence.h"

namespace tawami {

namespace {

/// A step as far as its animation depends on it.
Morph essenceOf(const Morph& morph, std::size_t index) {
    Morph step = stepOf(morph, index);
    step.playback.stagger = morph.playback.stagger > 0 ? Playback::kMostStagger : 0;
    for (MorphEnd* end : shapesOf(step)) {
        end->objects.clear();
        end->isLent = false;
    }
    return step;
}

/// In shares of the step for each of the whole time.
double paceAt(const StepSpan& span, std::size_t end) {
    constexpr double kMoment = 1e-3;
    const double gone =
        end == 0 ? eased(span.easing, kMoment) : 1 - eased(span.easing, 1 - kMoment);
    return gone / kMoment / (span.end - span.start);
}

/// What each point has to add to its velocity to agree with the nearest point of the other step.
/// They agree on a mean that leans to the slower, so that a point which rests on either side stays.
Ring changesFor(const RingPair& own, double ownPace, const RingPair& other, double otherPace) {
    std::vector<Rect> places;
    places.reserve(other.source.size());
    for (const Vec2 point : other.source)
        places.push_back({point, point});
    const BoxTree tree(places);
    Ring changes(own.source.size());
    for (std::size_t i = 0; i < changes.size() && !places.empty(); ++i) {
        double gap = kInfinity;
        Vec2 theirs;
        tree.searchNear(own.source[i], gap, [&](BoxTree::Handle j) {
            if (distance(own.source[i], other.source[j]) < gap)
                std::tie(gap, theirs) = std::pair(distance(own.source[i], other.source[j]),
                                                  otherPace * other.destination[j]);
            return gap;
        });
        const Vec2 ours = ownPace * own.destination[i];
        const Vec2 agreed = (length(theirs) * ours + length(ours) * theirs) /
                            (length(ours) + length(theirs) + kDistanceEpsilon);
        changes[i] = (agreed - ours) / ownPace;
    }
    return changes;
}

/// Bends the ways on both sides of a shape that is not held, so that no velocity jumps there.
void passThrough(MorphFilm::Step& before, MorphFilm::Step& after) {
    // Of the even pace. An easing that is slower than this at the shape stops there anyway.
    constexpr double kAtRest = 0.05;
    const double arriving = paceAt(before.span, 1);
    const double leaving = paceAt(after.span, 0);
    const RingPair in = before.animation.motionAt(1);
    const RingPair out = after.animation.motionAt(0);
    if (arriving * (before.span.end - before.span.start) > kAtRest)
        before.animation.swerve(1, changesFor(in, arriving, out, std::max(leaving, 0.0)));
    if (leaving * (after.span.end - after.span.start) > kAtRest)
        after.animation.swerve(0, changesFor(out, leaving, in, std::max(arriving, 0.0)));
}

} // namespace

MorphFilm::MorphFilm(const Morph& morph, MorphAnimation::Quality quality, const Progress& progress,
                     const MorphFilm* earlier)
    : m_planned(stepCountOf(morph)) {
    if (const auto obstacle = obstacleTo(morph))
        throw std::invalid_argument(*obstacle);
    const std::vector<StepSpan> spans = spansOf(morph);
    for (std::size_t i = 0; i < spans.size(); ++i) {
        auto& [step, animation] = m_planned[i];
        step = essenceOf(morph, i);
        animation = earlier ? earlier->known(step) : nullptr;
        if (!animation)
            animation = std::make_shared<const StepAnimation>(
                step, quality, progress.part(1.0 * i / spans.size(), (i + 1.0) / spans.size()));
        m_steps.push_back({*animation, spans[i]});
        m_page.include(animation->page());
    }
    const std::vector<ShapeTiming> timings = timingsOf(morph);
    for (std::size_t shape = morph.playback.repeat == Repeat::Cycle ? 0 : 1; shape < spans.size();
         ++shape) {
        if (timings[shape].hold == 0)
            passThrough(m_steps[(shape + spans.size() - 1) % spans.size()], m_steps[shape]);
    }
}

std::optional<Morph> MorphFilm::quickFormOf(Morph morph) const {
    for (std::size_t i = 0; i < stepCountOf(morph); ++i) {
        if (known(essenceOf(morph, i)))
            continue;
        Morph step = stepOf(morph, i);
        if (!step.options.plan.choice && i < m_steps.size())
            step.options.plan.choice = m_steps[i].animation.plan();
        if (!MorphAnimation::isQuick(step))
            return std::nullopt;
        morph = withStep(std::move(morph), i, std::move(step));
    }
    return morph;
}

std::size_t MorphFilm::stepAt(double time) const {
    const auto running =
        std::ranges::upper_bound(m_steps, time, {}, [](const Step& step) { return step.span.end; });
    return std::min<std::size_t>(running - m_steps.begin(), m_steps.size() - 1);
}

Document MorphFilm::frameAt(double time) const {
    const Step& step = m_steps[stepAt(time)];
    Document frame = step.animation.frameAt(step.span, time);
    frame.setPage(m_page);
    return frame;
}

std::vector<Object> MorphFilm::objectsAt(double time, const Progress& progress) const {
    const Step& step = m_steps[stepAt(time)];
    return step.animation.objectsAt(step.span, time, progress);
}

std::shared_ptr<const StepAnimation> MorphFilm::known(const Morph& step) const {
    const auto found = std::ranges::find_if(m_planned, [&](const Planned& planned) {
        // To settle on the plan that it took changes nothing.
        Morph settled = planned.morph;
        settled.options.plan.choice = planned.animation->plan();
        return step == planned.morph || step == settled;
    });
    return found == m_planned.end() ? nullptr : found->animation;
}

} // namespace tawami
