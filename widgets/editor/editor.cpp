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

/// Documents share their unchanged objects, so a step can afford to hold both states whole.
class Editor::Command : public QUndoCommand {
public:
    Command(Editor& editor, const QString& name, Document document, Selection selection, Step step)
        : QUndoCommand(name), m_editor(editor), m_before{editor.m_document, editor.m_selection},
          m_after{std::move(document), std::move(selection)}, m_step(step) {}

    void undo() override { m_editor.restore(m_before.document, m_before.selection); }
    void redo() override { m_editor.restore(m_after.document, m_after.selection); }
    [[nodiscard]] int id() const override { return 1; }

    bool mergeWith(const QUndoCommand* other) override {
        const auto& next = *static_cast<const Command*>(other);
        if (next.m_step == Step::New || next.text() != text() ||
            next.m_before.selection != m_after.selection)
            return false;
        m_after = next.m_after;
        return true;
    }

private:
    struct State {
        Document document;
        Selection selection;
    };

    Editor& m_editor;
    State m_before;
    State m_after;
    Step m_step;
};

Editor::Editor() = default;

Editor::~Editor() {
    // The stack announces its own clearing, by when its listeners may be half destroyed.
    m_history.blockSignals(true);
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
    m_history.clear();
    m_index = {};
    // A power of ten that gives between 10 and 100 cells across the page.
    m_snapping.gridSpacing = std::pow(10, std::floor(std::log10(document.page().width())) - 1);
    restore(std::move(document), {});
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
        m_history.push(new Command(*this, name, std::move(document), std::move(selection), step));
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
