#include "widgets/editor/live_edit.h"

namespace tawami {

LiveEdit::LiveEdit(Editor& editor) : m_editor(editor) {
    QObject::connect(&editor, &Editor::documentChanged, &m_job, [this] {
        if (m_job.isRunning())
            emit m_editor.noticed(
                tr("%1 was stopped, because the drawing changed before it was done.").arg(m_name));
        m_job.cancel();
    });
}

void LiveEdit::start(const QString& name, Editor::Step step, Work work) {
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
