#include "widgets/editor/editor.h"

namespace tawami {

Editor::Editor() {
    connect(&m_history, &History::reached, this, &Editor::restore);
    connect(&m_history, &History::beganToForget, this, [this] {
        emit noticed(tr("Undo has filled its memory, and forgets its oldest steps from now on."));
    });
}

const DocumentIndex& Editor::index() const {
    if (std::exchange(m_isIndexStale, false))
        m_index.update(m_document);
    return m_index;
}

const SelectionFacts& Editor::selected() const {
    return m_facts ? *m_facts : m_facts.emplace(m_selection, m_document);
}

void Editor::setGridSpacing(double spacing) {
    m_snapping.gridSpacing = spacing;
    emit shownChanged();
}

void Editor::reset(Document document) {

    m_index = {};
    // A power of ten of the unit, which gives between 10 and 100 cells across the page.
    const double unit = document.units().pixelsIn(document.units().unit).x;
    m_snapping.gridSpacing =
        unit * std::pow(10, std::floor(std::log10(document.page().width() / unit)) - 1);

    m_history.reset(std::move(document));
    emit wasReset();
}

void Editor::select(const Selection& selection) {
    if (Selection existing = existingPart(selection, m_document); existing != m_selection) {
        m_selection = std::move(existing);
        m_facts.reset();
        emit selectionChanged();
    }
}

void Editor::apply(const QString& name, Document document, Step step) {
    apply(name, std::move(document), m_selection, step);
}

void Editor::apply(const QString& name, Document document, Selection selection, Step step) {
    const bool endsText = std::ranges::any_of(m_selection.objects, [&](ObjectId id) {
        const Item* after = m_document.at(id)->text ? document.find(id) : nullptr;
        return after && !after->object().text;
    });
    if (endsText)
        emit remarked(tr("The text is now outlines. Undo makes it text again."));
    if (document == m_document)
        cancelPreview();
    else
        m_history.push(name, m_selection, {std::move(document), std::move(selection)},
                       step == Step::Continued);
}

void Editor::preview(Document document) {
    m_preview = std::move(document);
    emit shownChanged();
}

void Editor::commit(const QString& name) {
    if (m_preview)
        apply(name, *m_preview);
}

void Editor::cancelPreview() {
    if (std::exchange(m_preview, std::nullopt))
        emit shownChanged();
}

void Editor::restore(const Document& document, const Selection& selection) {
    m_preview.reset();
    m_document = document;
    m_isIndexStale = true;
    m_facts.reset();
    const Selection old = std::exchange(m_selection, existingPart(selection, m_document));
    const bool isNewSelection = old != m_selection;

    emit documentChanged();
    emit shownChanged();
    if (isNewSelection)
        emit selectionChanged();
}

} // namespace tawami
