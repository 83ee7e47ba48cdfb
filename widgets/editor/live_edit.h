#pragma once

#include "widgets/editor/editor.h"
#include "widgets/editor/job.h"

namespace tawami {

/// Recomputes the document off the UI thread as a setting changes, one undo step for each gesture.
/// Any other change to the document cancels the work, which would be out of date.
class LiveEdit {
public:
    using Work = std::function<Document(Document, const Progress&)>;

    explicit LiveEdit(Editor& editor);

    /// A `draft` of the work is shown meanwhile.
    void start(const QString& name, Editor::Step step, Work work, Work draft = {});
    [[nodiscard]] Job& job() { return m_job; }

private:
    Editor& m_editor;
    QString m_name;
    Job m_job;
    Job m_drafting;
    bool m_showsDraft = false;
    /// Results can be skipped, so a gesture's first one to arrive has to open its step.
    bool m_opensStep = false;
};

} // namespace tawami
