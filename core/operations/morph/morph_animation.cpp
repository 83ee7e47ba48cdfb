#include "core/morph/circle_plans.h"
#include "core/operations/morph/step_animation.h"

namespace tawami {

MorphAnimation::MorphAnimation(const Morph& morph, Quality quality, const Progress& progress)
    : m_step(std::make_shared<const StepAnimation>(morph, quality, progress)) {}

const Rect& MorphAnimation::page() const {
    return m_step->page();
}

const std::optional<PlanChoice>& MorphAnimation::plan() const {
    return m_step->plan();
}

Object MorphAnimation::at(double share) const {
    return m_step->at(share);
}

Document MorphAnimation::frameAt(double share) const {
    return m_step->frameAt({}, share);
}

std::vector<Object> MorphAnimation::objectsAt(double share, const Progress& progress) const {
    return m_step->objectsAt({}, share, progress);
}

std::span<const CircleMatch> MorphAnimation::matches() const {
    return m_step->matches();
}

std::vector<MorphAnimation::Partners> MorphAnimation::partners() const {
    return m_step->partners();
}

bool MorphAnimation::isQuick(const Morph& morph) {
    constexpr std::size_t kFewCircles = 24;
    const auto isSmall = [](const std::optional<MorphEnd>& end) {
        const Metacircles* shape = end ? std::get_if<Metacircles>(&end->item->shape) : nullptr;
        return shape && shape->circles.size() <= kFewCircles;
    };
    const std::optional<PlanChoice>& choice = morph.options.plan.choice;
    return isSmall(morph.source) && isSmall(morph.destination) &&
           (!choice || movesCircles(choice->approach));
}

} // namespace tawami
