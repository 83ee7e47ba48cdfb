#include "widgets/editor/live_edit.h"

namespace tawami {

LiveEdit::LiveEdit(Editor& editor) : m_editor(editor) {
    editor.editingJobs().emplace_back(&m_job);
    QObject::connect(&editor, &Editor::documentChanged, &m_job, [this] {
        if (m_job.isRunning())
            emit m_editor.noticed(
                tr("%1 was stopped, because the drawing changed before it was done.").arg(m_name));
        m_showsDraft = false;
        m_job.cancel();
    });
    QObject::connect(&m_job, &Job::runningChanged, &m_drafting, [this](bool isRunning) {
        if (isRunning)
            return;
        m_drafting.cancel();
        if (std::exchange(m_showsDraft, false))
            m_editor.cancelPreview();
    });
}

void LiveEdit::start(const QString& name, Editor::Step step, Work work, Work draft) {
    if (draft)
        m_drafting.start([draft = std::move(draft), document = m_editor.document()](
                             const Progress& progress) { return draft(document, progress); },
                         [this](Document result) {
                             // A gesture has a preview of its own.
                             m_showsDraft = !m_editor.grab();
                             if (m_showsDraft)
                                 m_editor.preview(std::move(result));
                         });
    m_name = name;
    m_opensStep = m_opensStep || step == Editor::Step::New;
    m_job.start([work = std::move(work), document = m_editor.document()](
                    const Progress& progress) { return work(document, progress); },
                [this, name](Document result) {
                    m_editor.apply(name, std::move(result),
                                   std::exchange(m_opensStep, false) ? Editor::Step::New
                                                                     : Editor::Step::Continued);
                });
}

} // namespace tawami
