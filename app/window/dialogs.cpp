#include "app/window/dialogs.h"

#include "core/io/files.h"

#include <QEventLoop>
#include <QFileDialog>
#include <QInputDialog>
#include <QLabel>
#include <QMessageBox>
#include <QProgressBar>
#include <QProgressDialog>
#include <QTimer>

namespace tawami {

namespace {

/// File names are shown as they are, never as rich text.
int showMessage(QWidget& window, QMessageBox::Icon icon, const QString& text,
                QMessageBox::StandardButtons buttons) {
    QMessageBox box(icon, "Tawami", text, buttons, &window);
    box.setTextFormat(Qt::PlainText);
    return box.exec();
}

} // namespace

void showError(QWidget& window, const QString& message) {
    showMessage(window, QMessageBox::Warning, message, QMessageBox::Ok);
}

Unsaved askAboutUnsaved(QWidget& window, const QString& name) {
    const int answer =
        showMessage(window, QMessageBox::Question, QObject::tr("Save the changes to %1?").arg(name),
                    QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
    if (answer == QMessageBox::Save)
        return Unsaved::Save;
    return answer == QMessageBox::Discard ? Unsaved::Discard : Unsaved::Cancel;
}

QString chooseOutputFile(QWidget& window, const QString& title, const QString& suggestion,
                         const std::vector<FileKind>& kinds) {
    QStringList filters;
    for (const FileKind& kind : kinds)
        filters.append(QString("%1 (*.%2)").arg(kind.description, kind.extension));
    QFileDialog dialog(&window, title, suggestion, filters.join(";;"));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(kinds.front().extension);
    QObject::connect(&dialog, &QFileDialog::filterSelected, [&](const QString& filter) {
        dialog.setDefaultSuffix(kinds[std::max<qsizetype>(filters.indexOf(filter), 0)].extension);
    });
    while (dialog.exec() == QDialog::Accepted) {
        QString path = dialog.selectedFiles().value(0);
        if (std::ranges::count(kinds, extensionOf(path), &FileKind::extension) > 0)
            return path;
        // A name such as "logo.v2" gets its extension, unless that would replace a file unasked.
        if (QString longer = path + '.' + dialog.defaultSuffix(); QFileInfo::exists(longer))
            dialog.selectFile(longer);
        else
            return longer;
    }
    return {};
}

std::optional<double> askForScale(QWidget& window, const Rect& page) {
    constexpr double kWidest = 32000;
    bool isAccepted = false;
    const int width =
        QInputDialog::getInt(&window, QObject::tr("Export PNG"), QObject::tr("Width in pixels:"),
                             static_cast<int>(std::clamp(std::round(page.width()), 1.0, kWidest)),
                             1, static_cast<int>(kWidest), 100, &isAccepted);
    return isAccepted ? std::optional(width / page.width()) : std::nullopt;
}

void waitUntilDone(Job& job, QWidget& window, const QString& label) {
    constexpr int kPatienceMilliseconds = 300;
    QEventLoop loop;
    std::optional<QString> failure;
    QObject::connect(&job, &Job::failed, &loop, [&](const QString& message) { failure = message; });
    QObject::connect(&job, &Job::runningChanged, &loop, &QEventLoop::quit);
    QTimer::singleShot(kPatienceMilliseconds, &loop, &QEventLoop::quit);
    loop.exec(QEventLoop::ExcludeUserInputEvents);
    if (job.isRunning()) {
        QProgressDialog progress(label, QObject::tr("Cancel"), 0, 0, &window);
        progress.findChild<QLabel*>()->setTextFormat(Qt::PlainText);
        progress.setWindowTitle("Tawami");
        QObject::connect(&job, &Job::progressed, &progress, [&](int percent) {
            auto* bar = progress.findChild<QProgressBar*>();
            bar->setMaximum(100);
            bar->setValue(percent);
        });
        QObject::connect(&job, &Job::runningChanged, &progress, &QDialog::accept);
        progress.exec();
        job.cancel();
    }
    if (failure)
        showError(window, *failure);
}

} // namespace tawami
