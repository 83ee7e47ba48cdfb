#include "widgets/editor/editor.h"

namespace tawami {

namespace {

Selection existingPart(const Selection& selection, const Document& document) {
    Selection result;
    for (const Item& item : document.items()) {
        if (!selection.objects.contains(item.id()))
            continue;
        result.objects.insert(item.id());
        if (selection.nodes.empty() || !item.isEditable())
            continue;
        forEachNode(item, [&](const NodeRef& node, Vec2) {
            if (selection.nodes.contains(node))
                result.nodes.insert(node);
        });
    }
    return result;
}

} // namespace

Editor::Editor() {
    connect(&m_history, &History::reached, this, &Editor::restore);
    connect(&m_history, &History::beganToForget, this, [this] {
        emit noticed(tr("Undo has filled its memory, and forgets its oldest steps from now on."));
    });
}

const Item* Editor::frontmostSelected() const {
    const Item* front = nullptr;
    for (const Item& item : m_document.items())
        front = m_selection.objects.contains(item.id()) ? &item : front;
    return front;
}

void Editor::setGridSpacing(double spacing) {
    m_snapping.gridSpacing = spacing;
    emit shownChanged();
}

void Editor::reset(Document document) {

    m_index = {};
    // A power of ten that gives between 10 and 100 cells across the page.
    m_snapping.gridSpacing = std::pow(10, std::floor(std::log10(document.page().width())) - 1);
    m_history.reset(std::move(document));
    emit wasReset();
}

void Editor::select(Selection selection) {
    selection = existingPart(selection, m_document);
    if (selection != m_selection) {
        m_selection = std::move(selection);
        emit selectionChanged();
    }
}

void Editor::apply(const QString& name, Document document, Step step) {
    apply(name, std::move(document), m_selection, step);
}

void Editor::apply(const QString& name, Document document, Selection selection, Step step) {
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

void Editor::restore(Document document, Selection selection) {
    m_preview.reset();
    m_document = std::move(document);
    m_index.update(m_document);
    selection = existingPart(selection, m_document);
    const bool isNewSelection = std::exchange(m_selection, selection) != selection;
    emit documentChanged();
    emit shownChanged();
    if (isNewSelection)
        emit selectionChanged();
}

} // namespace tawami
