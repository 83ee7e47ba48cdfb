#include "widgets/editor/editor.h"

#include "core/operations/structure/losses.h"
#include "core/operations/symmetry/symmetries.h"
#include "widgets/theme/words.h"

namespace tawami {

namespace {

QString wordsForLosing(Ability ability) {
    switch (ability) {
    case Ability::Text:
        return tr("the text is now outlines, and cannot be typed in");
    case Ability::LiveShape:
        return tr("the shape is now a plain path");
    case Ability::Trace:
        return tr("the trace no longer has its image, and cannot be traced again");
    case Ability::PenStroke:
        return tr("the stroke no longer has the pen's samples, and cannot be smoothed again");
    case Ability::Metacircles:
        return tr("the metacircles are now a plain path");
    case Ability::Spline:
        return tr("the B-spline is now a plain path");
    case Ability::Glyph:
        return tr("a glyph has left the font");
    case Ability::Symmetry:
        return tr("the symmetry no longer holds");
    case Ability::Pins:
        break;
    }
    return tr("the pins are gone");
}

} // namespace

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

SmartGuides& Editor::smartGuides() {
    const CurveIndex& curves = index().curves();
    return m_smartGuides ? *m_smartGuides : m_smartGuides.emplace(m_document, curves);
}

std::optional<Symmetry> Editor::activeSymmetry() const {
    if (m_selection.isEmpty())
        return m_looseSymmetry;
    const std::optional<OwnedSymmetry> around =
        symmetryAround(m_document, selected().outermost.back());
    return around ? std::optional(around->symmetry) : std::nullopt;
}

void Editor::setGridSpacing(double spacing) {
    m_snapping.gridSpacing = spacing;
    emit shownChanged();
}

void Editor::reset(Document document) {

    m_index = {};
    m_looseSymmetry.reset();
    m_transforms = {m_transforms.scalesStrokes};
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
    document = withSymmetriesKept(m_document, std::move(document), m_grab);
    const std::vector<Ability> lost = abilitiesLost(m_document, document);
    QStringList losses;
    std::ranges::transform(lost, std::back_inserter(losses), wordsForLosing);
    if (document == m_document)
        cancelPreview();
    else
        m_history.push(name, m_selection, {std::move(document), std::move(selection)},
                       step == Step::Continued);
    if (lost.empty())
        return;
    const QString news = tr("%1: %2. Undo takes this back.").arg(name, losses.join("; "));
    // Whoever edits the curves of a letter or a rectangle, or slants a vase, expects as much.
    if (std::ranges::all_of(lost, [](Ability ability) {
            return ability == Ability::Text || ability == Ability::LiveShape ||
                   ability == Ability::Symmetry;
        }))
        emit remarked(news);
    else
        emit noticed(news);
}

void Editor::preview(Document document) {
    m_preview = withSymmetriesKept(m_document, std::move(document), m_grab);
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
    m_smartGuides.reset();
    m_facts.reset();
    const Selection old = std::exchange(m_selection, existingPart(selection, m_document));
    const bool isNewSelection = old != m_selection;

    emit documentChanged();
    emit shownChanged();
    if (isNewSelection)
        emit selectionChanged();
}

} // namespace tawami
