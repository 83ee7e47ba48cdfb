#pragma once

#include "core/geometry/rect.h"
#include "widgets/editor/job.h"
#include "widgets/theme/words.h"

#include <QDateTime>
#include <QWidget>

namespace tawami {

void showError(QWidget& window, const QString& message);

enum class Unsaved : unsigned char { Keep, Discard, Cancel };
Unsaved askAboutUnsaved(QWidget& window, const QString& name);
/// About the work that a crash has left.
Unsaved askAboutDraft(QWidget& window, const QString& name, const QDateTime& time);

/// Whether the user wants these files or folders, which exist, to be replaced.
bool askToReplace(QWidget& window, const QStringList& paths);

enum class SaveChoice : unsigned char { GoOn, Elsewhere, Cancel };
/// Before an SVG that was opened is first written over.
SaveChoice askAboutOverwriting(QWidget& window, const QString& name);
/// The other place is a Tawami document.
SaveChoice askAboutLosses(QWidget& window, const QString& name, const QStringList& losses);
SaveChoice askAboutChangedFile(QWidget& window, const QString& name);
bool askToReload(QWidget& window, const QString& name);

/// Keeps the window painted but untouchable until the job ends. If that takes long, shows `label`
/// with a Cancel button. A failure is shown as an error.
void waitUntilDone(Job& job, QWidget& window, const QString& label);

/// The result of `work(progress)`, run on another thread; nothing if it fails or is cancelled.
template <class Work>
auto waitFor(Job& job, QWidget& window, const QString& label, Work work) {
    std::optional<std::invoke_result_t<Work, Progress>> result;
    job.start(std::move(work), [&result](auto value) { result = std::move(value); });
    waitUntilDone(job, window, label);
    return result;
}

} // namespace tawami
