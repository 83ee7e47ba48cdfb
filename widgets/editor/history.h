#pragma once

#include "widgets/editor/selection.h"

#include <QObject>

#include <deque>

namespace tawami {

/// The states that a document has been in, to go back and forth between.
class History : public QObject {
    Q_OBJECT

public:
    /// The oldest steps go when all of them hold more bytes than this. The last one always stays.
    static constexpr std::size_t kUsualBudget = std::size_t{1} << 30;

    struct State {
        Document document;
        Selection selection;
    };
    /// Names a state. No other state ever has the same.
    using Revision = std::uint64_t;

    void setBudget(std::size_t bytes) { m_budget = bytes; }
    /// Starts again from this document, which counts as saved.
    void reset(Document document);
    /// Drops any steps that were undone. `from` is what was selected before. A step that
    /// `continues` joins the last one, if that has the same name and selection and is not what was
    /// saved.
    void push(const QString& name, const Selection& from, State to, bool continues);

    /// Gives the last step another result, with no step of its own. It must be the present state.
    void amend(State to);

    /// How many steps there are, and how many of them are done.
    [[nodiscard]] int count() const { return static_cast<int>(m_steps.size()); }
    [[nodiscard]] int index() const { return m_index; }
    void setIndex(int index);
    void undo() { setIndex(m_index - 1); }
    void redo() { setIndex(m_index + 1); }
    /// Nothing if there is no such step.
    [[nodiscard]] std::optional<QString> undoName() const;
    [[nodiscard]] std::optional<QString> redoName() const;

    [[nodiscard]] Revision revision() const {
        return m_index == 0 ? m_firstRevision : m_steps[m_index - 1].revision;
    }
    /// The state that is on the disk, which need not be the present one; nothing if none is.
    void setSaved(std::optional<Revision> revision);
    [[nodiscard]] bool isClean() const { return m_saved == revision(); }

    /// An estimate of what the steps hold beyond the latest state.
    [[nodiscard]] std::size_t bytes() const { return m_bytes; }

signals:
    /// The document is to take this state.
    void reached(const tawami::Document& document, const tawami::Selection& selection);
    /// The steps, the index or what is saved has changed.
    void changed();
    void cleanChanged();
    /// The budget has cost a step, for the first time since the reset.
    void beganToForget();

private:
    struct Step {
        QString name;
        std::shared_ptr<const Selection> from;
        std::shared_ptr<const Selection> to;
        /// Of its result.
        Revision revision = 0;
        /// The side of it that the present is not on: a document, or the few objects that differ.
        std::variant<Document, std::vector<Item>> farSide;
        std::size_t bytes = 0;
    };

    /// Makes this the present, and the step the way back. Returns the bytes that this keeps.
    std::size_t advance(Step& step, Document result);
    /// Undoes the step if it is done, and the other way round.
    void cross(Step& step);
    void dropStepsFrom(int index);
    void keepToBudget();
    void announce();

    Document m_present;
    Revision m_firstRevision = 0;
    std::deque<Step> m_steps;
    int m_index = 0;
    Revision m_latest = 0;
    std::optional<Revision> m_saved = 0;
    bool m_wasClean = true;
    bool m_hasForgotten = false;
    std::size_t m_bytes = 0;
    std::size_t m_budget = kUsualBudget;
};

} // namespace tawami
