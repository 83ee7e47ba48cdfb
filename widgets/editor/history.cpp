#include "widgets/editor/history.h"

#include "core/model/footprint.h"

namespace tawami {

namespace {

std::size_t footprintOf(const Selection& selection) {
    // A std::set's node has three pointers and a colour, and the allocator's own word.
    constexpr std::size_t kNodeOverhead = 5 * sizeof(void*);
    return (selection.objects.size() + selection.groups.size()) *
               (kNodeOverhead + sizeof(ObjectId)) +
           selection.nodes.size() * (kNodeOverhead + sizeof(NodeRef));
}

} // namespace

void History::reset(Document document) {
    dropStepsFrom(0);
    m_first = {std::move(document), ++m_latest};
    m_saved = m_latest;
    m_hasForgotten = false;
    emit reached(m_first.document, {});
    announce();
}

void History::push(const QString& name, const Selection& from, State to, bool continues) {
    dropStepsFrom(m_index);
    Step step{name};
    const auto shared = [&](Selection selection, const std::shared_ptr<const Selection>& known) {
        if (known && *known == selection)
            return known;
        step.bytes += footprintOf(selection);
        return std::make_shared<const Selection>(std::move(selection));
    };
    step.from = shared(from, m_steps.empty() ? nullptr : m_steps.back().to);
    step.to = shared(std::move(to.selection), step.from);
    if (continues && !isClean() && undoName() == name && step.from == m_steps.back().to) {
        step.from = m_steps.back().from;
        step.bytes += footprintOf(*step.from);
        dropStepsFrom(m_index - 1);
    }
    step.bytes += footprintBeyond(versionAt(m_index).document, to.document);
    step.result = {std::move(to.document), ++m_latest};

    m_bytes += step.bytes;
    m_steps.push_back(std::move(step));
    ++m_index;
    keepToBudget();
    emit reached(m_steps.back().result.document, *m_steps.back().to);
    announce();
}

void History::amend(State to) {
    m_steps.back().result = {std::move(to.document), ++m_latest};
    emit reached(m_steps.back().result.document, to.selection);
    announce();
}

void History::setIndex(int index) {
    if (index < 0 || index > count() || index == m_index)
        return;
    const bool isBack = index < std::exchange(m_index, index);
    emit reached(versionAt(index).document, isBack ? *m_steps[index].from : *m_steps[index - 1].to);
    announce();
}

std::optional<QString> History::undoName() const {
    return m_index > 0 ? std::optional(m_steps[m_index - 1].name) : std::nullopt;
}

std::optional<QString> History::redoName() const {
    return m_index < count() ? std::optional(m_steps[m_index].name) : std::nullopt;
}

void History::setSaved(std::optional<Revision> revision) {
    m_saved = revision;
    announce();
}

void History::dropStepsFrom(int index) {
    for (; count() > index; m_steps.pop_back())
        m_bytes -= m_steps.back().bytes;
    m_index = index;
}

void History::keepToBudget() {
    while (m_bytes > m_budget && count() > 1) {
        m_bytes -= m_steps.front().bytes;
        m_first = std::move(m_steps.front().result);
        m_steps.pop_front();
        --m_index;
        if (!std::exchange(m_hasForgotten, true))
            emit beganToForget();
    }
}

void History::announce() {
    emit changed();
    if (std::exchange(m_wasClean, isClean()) != isClean())
        emit cleanChanged();
}

} // namespace tawami
