#pragma once

#include "core/model/document_index.h"
#include "core/operations/snap/smart_guides.h"
#include "core/operations/structure/snapping.h"
#include "widgets/editor/history.h"
#include "widgets/editor/job.h"
#include "widgets/theme/words.h"

#include <QPointer>

namespace tawami {

/// What moving, turning and scaling remember.
struct TransformMemory {
    bool scalesStrokes = true;
    /// What Repeat does.
    std::optional<Affine> map;
    bool copies = false;
    /// The state that this led to. While the document is in it, a further transform can join.
    std::optional<History::Revision> madeAt;
    /// What was selected then, and where its pivot was put.
    std::vector<ObjectId> subject;
    std::optional<Vec2> pivot;
};

/// The open document, its selection and its history. Tools and panels change it; views listen.
///
/// A gesture shows its progress with `preview`, each time computed afresh from `document()`, and
/// ends with `commit` or `cancelPreview`.
class Editor : public QObject {
    Q_OBJECT

public:
    /// Whether a change joins the last undo step, if that has the same name and selection.
    enum class Step : unsigned char { New, Continued };

    Editor();

    /// The document as the last undo step left it.
    [[nodiscard]] const Document& document() const { return m_document; }
    /// The preview if there is one, and otherwise the document.
    [[nodiscard]] const Document& shown() const { return m_preview ? *m_preview : m_document; }
    [[nodiscard]] bool isPreviewing() const { return m_preview.has_value(); }
    /// Of `document()`.
    [[nodiscard]] const DocumentIndex& index() const;
    [[nodiscard]] const Selection& selection() const { return m_selection; }
    /// Good until the document or the selection changes.
    [[nodiscard]] const SelectionFacts& selected() const;
    [[nodiscard]] History& history() { return m_history; }
    [[nodiscard]] SnapOptions& snapping() { return m_snapping; }
    void setGridSpacing(double spacing);
    [[nodiscard]] bool usesSmartGuides() const { return m_usesSmartGuides; }
    void setUsesSmartGuides(bool isOn) { m_usesSmartGuides = isOn; }
    /// Good until the document changes.
    [[nodiscard]] SmartGuides& smartGuides();
    [[nodiscard]] TransformMemory& transforms() { return m_transforms; }
    [[nodiscard]] const TransformMemory& transforms() const { return m_transforms; }
    /// That of the selection. While nothing is selected, the loose one that the next drawing takes.
    [[nodiscard]] std::optional<Symmetry> activeSymmetry() const;
    void setLooseSymmetry(const std::optional<Symmetry>& symmetry) { m_looseSymmetry = symmetry; }
    /// Where a gesture has taken hold, which is the side that a symmetry repeats.
    [[nodiscard]] std::optional<Vec2> grab() const { return m_grab; }
    void setGrab(std::optional<Vec2> point) { m_grab = point; }
    /// For new strokes. Its tolerance is in screen pixels.
    [[nodiscard]] StrokeOptions& pencil() { return m_pencil; }

    /// Those whose results will change the document.
    [[nodiscard]] std::vector<QPointer<Job>>& editingJobs() { return m_editingJobs; }

    /// Starts again with no history.
    void reset(Document document);

    /// Leaves out what does not exist, and takes in what is inside the groups.
    void select(const Selection& selection);

    /// One undo step, unless nothing changes. The selection stays as far as it can. If an object
    /// can do less afterwards, the user is told. Here and in a preview, symmetries are kept.
    void apply(const QString& name, Document document, Step step = Step::New);
    void apply(const QString& name, Document document, Selection selection, Step step = Step::New);

    void preview(Document document);
    /// For making the next preview out of the last, which must follow at once.
    std::optional<Document> takePreview() { return std::exchange(m_preview, std::nullopt); }
    void commit(const QString& name);
    void cancelPreview();

signals:
    /// `shown()` has changed.
    void shownChanged();
    /// `document()` has changed, and any preview has ended.
    void documentChanged();
    void selectionChanged();
    /// News for the user that must not be missed.
    void noticed(const QString& text);
    /// A word for the status line.
    void remarked(const QString& text);
    /// The user wants to type in this text.
    void typingWanted(ObjectId id);
    /// Another document was opened.
    void wasReset();

private:
    void restore(const Document& document, const Selection& selection);

    Document m_document;
    std::optional<Document> m_preview;
    Selection m_selection;
    // These follow the document only when they are asked for.
    mutable DocumentIndex m_index;
    mutable bool m_isIndexStale = false;
    mutable std::optional<SelectionFacts> m_facts;
    SnapOptions m_snapping;
    StrokeOptions m_pencil;
    bool m_usesSmartGuides = true;
    std::optional<SmartGuides> m_smartGuides;
    TransformMemory m_transforms;
    std::optional<Symmetry> m_looseSymmetry;
    std::optional<Vec2> m_grab;
    std::vector<QPointer<Job>> m_editingJobs;
    History m_history;
};

} // namespace tawami
