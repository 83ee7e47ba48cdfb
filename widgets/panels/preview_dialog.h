#pragma once

#include "widgets/controls/fields.h"
#include "widgets/editor/editor.h"
#include "widgets/editor/job.h"

#include <QDialog>

namespace tawami {

struct Proposal {
    Document document;
    QString summary;
    /// What to select afterwards, if not the same as before.
    std::optional<Parts> selected;
};

/// Previews a change while its settings are tried, and makes it one undo step on OK.
class PreviewDialog : public QDialog {
public:
    PreviewDialog(Editor& editor, QWidget& window, const QString& title);

    [[nodiscard]] Section& form() const { return *m_form; }
    void propose(std::function<Proposal(const Progress&)> work);
    void run();

private:
    Editor& m_editor;
    Section* m_form;
    Note* m_summary;
    std::optional<Parts> m_selected;
    Job m_job;
};

} // namespace tawami
