#include "widgets/editor/history.h"

#include "core/model/changes.h"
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
    m_present = std::move(document);
    m_firstRevision = ++m_latest;
    m_saved = m_latest;
    m_hasForgotten = false;
    emit reached(m_present, {});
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
        cross(m_steps.back());
        dropStepsFrom(m_index - 1);
    }
    step.bytes += advance(step, std::move(to.document));

    m_bytes += step.bytes;
    m_steps.push_back(std::move(step));
    ++m_index;
    keepToBudget();
    emit reached(m_present, *m_steps.back().to);
    announce();
}

void History::amend(State to) {
    cross(m_steps.back());
    advance(m_steps.back(), std::move(to.document));
    emit reached(m_present, to.selection);
    announce();
}

void History::setIndex(int index) {
    if (index < 0 || index > count() || index == m_index)
        return;
    const bool isBack = index < m_index;
    while (m_index != index)
        cross(m_steps[isBack ? --m_index : m_index++]);
    emit reached(m_present, isBack ? *m_steps[index].from : *m_steps[index - 1].to);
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

std::size_t History::advance(Step& step, Document result) {
    step.revision = ++m_latest;
    const std::size_t bytes = footprintBeyond(m_present, result);
    const std::size_t listBytes = std::span(m_present.items()).size_bytes();
    std::vector<Item> replaced;
    Document undone = result;
    if (result.sharesStructureWith(m_present)) {
        for (const ItemChange& change : changesBetween(m_present, result))
            undone.restore(replaced.emplace_back(*change.before));
    }
    const bool isOnlyThose = result.sharesStructureWith(m_present) && undone == m_present;
    std::swap(m_present, result);
    if (!isOnlyThose) {
        step.farSide = std::move(result);
        return bytes;
    }
    return bytes - listBytes +
           std::span(step.farSide.emplace<std::vector<Item>>(std::move(replaced))).size_bytes();
}

void History::cross(Step& step) {
    if (auto* whole = std::get_if<Document>(&step.farSide)) {
        std::swap(m_present, *whole);
        return;
    }
    for (Item& item : std::get<std::vector<Item>>(step.farSide))
        m_present.restore(std::exchange(item, m_present.at(item.id())));
}

void History::dropStepsFrom(int index) {
    for (; count() > index; m_steps.pop_back())
        m_bytes -= m_steps.back().bytes;
    m_index = index;
}

void History::keepToBudget() {
    while (m_bytes > m_budget && count() > 1) {
        m_bytes -= m_steps.front().bytes;
        m_firstRevision = m_steps.front().revision;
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
