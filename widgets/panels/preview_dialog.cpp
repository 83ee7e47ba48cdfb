#include "widgets/panels/preview_dialog.h"

#include "widgets/controls/fields.h"

#include <QDialogButtonBox>

namespace tawami {

PreviewDialog::PreviewDialog(Editor& editor, QWidget& window, const QString& title)
    : QDialog(&window), m_editor(editor), m_form(new Section({})), m_summary(new Note) {
    setWindowTitle(title);
    setMinimumWidth(340);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, [this] {
        // Enter both commits a typed number and accepts, so its result may not be in yet.
        if (m_job.isRunning())
            connect(&m_job, &Job::runningChanged, this, &QDialog::accept, Qt::QueuedConnection);
        else
            accept();
    });
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(&m_job, &Job::failed, this, [this](const QString& message) {
        m_editor.cancelPreview();
        m_summary->setText(message);
    });
    layOutPanel(*this, {m_form, m_summary, new JobBar(m_job), buttons});
}

void PreviewDialog::propose(std::function<Proposal(const Progress&)> work) {
    m_job.start(std::move(work), [this](Proposal proposal) {
        m_summary->setText(proposal.summary);
        m_selected = std::move(proposal.selected);
        m_editor.preview(std::move(proposal.document));
    });
}

void PreviewDialog::run() {
    // Beside the drawing, which is what there is to look at.
    const QRect window = parentWidget()->geometry();
    move(window.right() - minimumWidth() - 16, window.top() + 80);
    if (auto* number = findChild<QDoubleSpinBox*>()) {
        number->setFocus();
        number->selectAll();
    }
    const bool isAccepted = exec() == Accepted;
    m_job.cancel();
    if (isAccepted && m_editor.isPreviewing())
        m_editor.apply(windowTitle(), m_editor.shown(),
                       m_selected ? Selection::of(*m_selected) : m_editor.selection());
    m_editor.cancelPreview();
}

} // namespace tawami
