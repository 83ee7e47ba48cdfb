#include "core/operations/morph/step_planning.h"

#include "core/operations/morph/sequence.h"
#include "core/operations/morph/style_blend.h"

namespace tawami {

namespace {

Metacircles withEveryCircleColoured(const Object& object) {
    Metacircles shape = std::get<Metacircles>(object.shape);
    for (Metacircle& circle : shape.circles)
        circle.colour = circle.colour.value_or(meanColour(object.style.fill));
    return shape;
}

/// Any order will do that does not depend on which is the source.
bool comesBefore(const MorphEnd& a, const MorphEnd& b) {
    const auto keyOf = [](const MorphEnd& end) {
        std::vector<double> key{static_cast<double>(end.item.segmentCount())};
        forEachSegment(end.item.outline(), [&](const Bezier& curve, std::size_t, std::size_t) {
            for (const ControlPoint& control : curve.controls())
                key.insert(key.end(), {control.position.x, control.position.y});
        });
        for (const Item& part : end.contents()) {
            const Colour colour = meanColour(part->style.fill);
            key.insert(key.end(), {1.0 * colour.red, 1.0 * colour.green, 1.0 * colour.blue});
        }
        return key;
    };
    return keyOf(a) < keyOf(b);
}

/// The paper's method needs circles.
MorphEnd fittedWithCircles(const MorphEnd& end, const Progress& progress) {
    if (end.parts.empty())
        return end;
    Document drawing;
    drawing.setPage(end.page);
    for (const Item& part : end.parts)
        drawing.add(part.object());
    if (auto fitted = morphEndOf(drawing, {}, progress))
        return std::move(*fitted);
    throw std::invalid_argument("there is no filled shape to fit circles to");
}

/// The ends in the order in which they are worked on, as circles if the method needs them.
std::array<MorphEnd, 2> workedEnds(const Morph& ordered, const Progress& progress) {
    if (const auto obstacle = obstacleTo(ordered);
        obstacle || !ordered.source || !ordered.destination)
        throw std::invalid_argument(obstacle.value_or(""));
    if (!ordered.options.isLiteral)
        return {*ordered.source, *ordered.destination};
    return {fittedWithCircles(*ordered.source, {progress.stop}),
            fittedWithCircles(*ordered.destination, {progress.stop})};
}

bool isWorkedBackwards(const Morph& morph) {
    return morph.source && morph.destination && !isPicture(*morph.source) &&
           comesBefore(*morph.destination, *morph.source);
}

/// Its first step, with the ends in the order in which they are worked on.
Morph orderedStepOf(const Morph& morph) {
    Morph step = stepOf(morph, 0);
    step.playback.stagger = morph.playback.stagger;
    return isWorkedBackwards(step) ? reversed(std::move(step)) : step;
}

} // namespace

const Metacircles* circlesOf(const MorphEnd& end) {
    return std::get_if<Metacircles>(&end.item->shape);
}

Metacircles circlesFor(const MorphEnd& end, const MorphEnd& other) {
    return end.item.tint() || other.item.tint() ? withEveryCircleColoured(end.item.object())
                                                : std::get<Metacircles>(end.item->shape);
}

StepPlanning::StepPlanning(const Morph& morph, const Progress& progress)
    : m_progress(progress), m_isReversed(isWorkedBackwards(morph)), m_step(orderedStepOf(morph)),
      m_ends(workedEnds(m_step, progress)),
      m_options{m_step.guides, m_step.options.route == MorphRoute::AlongGuides,
                m_ends[0].page.united(m_ends[1].page), m_step.options.plan} {
    if (circlesOf(m_ends[0]) && circlesOf(m_ends[1]))
        m_circles =
            circlePlansBetween(circlesFor(m_ends[0], m_ends[1]), circlesFor(m_ends[1], m_ends[0]),
                               m_options, {progress.stop});
}

const std::shared_ptr<const DrawingMorph>& StepPlanning::outlines() {
    if (!m_outlines)
        m_outlines =
            std::make_shared<DrawingMorph>(piecesOf({m_ends[0].contents(), m_ends[1].contents()},
                                                    {m_ends[0].page, m_ends[1].page}),
                                           m_options, m_step.playback.stagger > 0, m_progress);
    return m_outlines;
}

PlanChoice StepPlanning::best() {
    return beatsOutlines(m_circles, [&] { return outlines()->plans().front().first; })
               ? m_circles.front().choice
               : outlines()->plans().front().second;
}

std::vector<PlanChoice> StepPlanning::all() {
    using Priced = std::pair<double, PlanChoice>;
    std::vector<Priced> priced;
    priced.reserve(m_circles.size());
    for (const CirclePlan& plan : m_circles)
        priced.emplace_back(plan.cost, plan.choice);
    std::ranges::copy(outlines()->plans(), std::back_inserter(priced));
    std::ranges::stable_sort(priced, {}, &Priced::first);
    std::vector<PlanChoice> choices(priced.size());
    std::ranges::transform(priced, choices.begin(), &Priced::second);
    return choices;
}

std::vector<PlanChoice> plansFor(Morph morph, const Progress& progress) {
    morph.options.plan.choice.reset();
    StepPlanning planning(morph, progress);
    return isPicture(planning.ends()[0]) ? std::vector<PlanChoice>() : planning.all();
}

} // namespace tawami
