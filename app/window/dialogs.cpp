#include "app/window/dialogs.h"

#include <QAbstractButton>
#include <QDir>
#include <QEventLoop>
#include <QLabel>
#include <QMessageBox>
#include <QProgressBar>
#include <QProgressDialog>
#include <QTimer>

namespace tawami {

namespace {

/// File names are shown as they are, never as rich text.
class Message : public QMessageBox {
public:
    Message(QWidget& window, const QString& text, StandardButtons buttons)
        : QMessageBox(NoIcon, "Tawami", text, buttons, &window) {
        setTextFormat(Qt::PlainText);
    }
};

Unsaved answerTo(Message& question) {
    const int answer = question.exec();
    if (answer == QMessageBox::Save || answer == QMessageBox::Open)
        return Unsaved::Keep;
    return answer == QMessageBox::Discard ? Unsaved::Discard : Unsaved::Cancel;
}

SaveChoice askHowToSave(QWidget& window, const QString& text, const QString& goOn,
                        const QString& elsewhere, bool isSafe) {
    Message question(window, text, QMessageBox::Yes | QMessageBox::Save | QMessageBox::Cancel);
    question.button(QMessageBox::Yes)->setText(goOn);
    question.button(QMessageBox::Save)->setText(elsewhere);
    question.setDefaultButton(isSafe ? QMessageBox::Yes : QMessageBox::Save);
    const int answer = question.exec();
    return answer == QMessageBox::Yes    ? SaveChoice::GoOn
           : answer == QMessageBox::Save ? SaveChoice::Elsewhere
                                         : SaveChoice::Cancel;
}

} // namespace

void showError(QWidget& window, const QString& message) {
    Message(window, message, QMessageBox::Ok).exec();
}

Unsaved askAboutUnsaved(QWidget& window, const QString& name) {
    Message question(window, tr("Save your changes as %1?").arg(name),
                     QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
    return answerTo(question);
}

Unsaved askAboutDraft(QWidget& window, const QString& name, const QDateTime& time) {
    Message question(window,
                     tr("Tawami stopped before the changes to %1 were saved.\n"
                        "It has a copy of them from %2.")
                         .arg(name, QLocale().toString(time, QLocale::ShortFormat)),
                     QMessageBox::Open | QMessageBox::Discard | QMessageBox::Cancel);
    question.button(QMessageBox::Open)->setText(tr("&Recover"));
    question.button(QMessageBox::Discard)->setText(tr("&Discard"));
    question.button(QMessageBox::Cancel)->setText(tr("Ask &Later"));
    return answerTo(question);
}

bool askToReplace(QWidget& window, const QStringList& paths) {
    const QFileInfo first(paths.first());
    const QString text =
        paths.size() == 1
            ? (QFileInfo(paths.first()).isDir()
                   ? tr("%1 already exists in %2.\nReplace it, with everything that is in it?")
                   : tr("%1 already exists in %2.\nReplace it?"))
            : tr("%1 and %n more of the files to write already exist in %2.\nReplace them?",
                 static_cast<int>(paths.size()) - 1);
    Message question(window, text.arg(first.fileName(), QDir::toNativeSeparators(first.path())),
                     QMessageBox::Yes | QMessageBox::Cancel);
    question.button(QMessageBox::Yes)->setText(tr("&Replace"));
    question.setDefaultButton(QMessageBox::Cancel);
    return question.exec() == QMessageBox::Yes;
}

SaveChoice askAboutOverwriting(QWidget& window, const QString& name) {
    return askHowToSave(
        window, tr("Write your changes into %1?\nThe rest of its text stays as it is.").arg(name),
        tr("&Save"), tr("Save &As…"), true);
}

SaveChoice askAboutLosses(QWidget& window, const QString& name, const QStringList& losses) {
    return askHowToSave(
        window,
        tr("%1 is an SVG, and cannot keep:\n• %2\n\nA Tawami document keeps everything.")
            .arg(name, losses.join("\n• ")),
        tr("Save &SVG Anyway"), tr("Save as &Document…"), false);
}

SaveChoice askAboutChangedFile(QWidget& window, const QString& name) {
    return askHowToSave(
        window,
        tr("Another program has changed %1.\nSaving over it discards those changes.").arg(name),
        tr("&Replace"), tr("Save &As…"), false);
}

bool askToReload(QWidget& window, const QString& name) {
    Message question(window, tr("Another program has changed %1.\nReload it?").arg(name),
                     QMessageBox::Yes | QMessageBox::No);
    question.button(QMessageBox::Yes)->setText(tr("&Reload"));
    question.button(QMessageBox::No)->setText(tr("&Keep This Version"));
    return question.exec() == QMessageBox::Yes;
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
        QProgressDialog progress(label, tr("Cancel"), 0, 0, &window);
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
