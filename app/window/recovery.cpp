#include "app/window/recovery.h"

#include "core/io/drawing_file.h"
#include "core/io/files.h"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

namespace tawami {

namespace {

QDir draftFolder() {
    return {QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) +
            "/Tawami/recovery"};
}

} // namespace

Draft::Draft() : Draft(draftFolder().filePath(QUuid::createUuid().toString(QUuid::Id128))) {}

Draft::Draft(const QString& stem) : m_stem(stem), m_lock(stem + ".lock") {
    // A lock is stale when its program has gone, however young or old it is.
    m_lock.setStaleLockTime(0);
}

std::vector<std::shared_ptr<Draft>> Draft::abandoned() {
    std::vector<std::shared_ptr<Draft>> drafts;
    for (const QFileInfo& file :
         draftFolder().entryInfoList({"*.tawami"}, QDir::Files, QDir::Time | QDir::Reversed)) {
        std::shared_ptr<Draft> draft(new Draft(file.dir().filePath(file.completeBaseName())));
        if (draft->m_lock.tryLock(0))
            drafts.push_back(std::move(draft));
    }
    return drafts;
}

QString Draft::origin() const {
    QFile file(m_stem + ".origin");
    return file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
}

void Draft::write(const Document& document, const QString& origin) {
    if (!m_lock.isLocked() && !(draftFolder().mkpath(".") && m_lock.tryLock(0)))
        throw FileError(draftFolder().path(), "cannot be written");
    // A draft must never be paired with another's origin, which Save would overwrite.
    if (origin != this->origin()) {
        remove();
        writeFile(m_stem + ".origin", origin.toUtf8());
    }
    saveDrawing(documentPath(), document);
}

void Draft::remove() const {
    QFile::remove(documentPath());
    QFile::remove(m_stem + ".origin");
}

Recovery::Recovery(Editor& editor) : m_editor(editor), m_draft(std::make_shared<Draft>()) {
    constexpr int kDelayMilliseconds = 700;
    m_delay.setSingleShot(true);
    m_delay.setInterval(kDelayMilliseconds);
    connect(&m_delay, &QTimer::timeout, this, &Recovery::update);
    // Not restarted by each change, so that steady work is kept too.
    connect(&editor, &Editor::documentChanged, this, [this] {
        if (!m_delay.isActive())
            m_delay.start();
    });
    connect(&editor.history(), &History::cleanChanged, this, &Recovery::update,
            Qt::QueuedConnection);
    connect(&m_job, &Job::failed, this, [this](const QString& message) {
        if (!std::exchange(m_hasFailed, true))
            emit failed(tr("Unsaved work cannot be kept safe from a crash. %1.").arg(message));
    });
}

void Recovery::adopt(std::shared_ptr<Draft> draft) {
    discard();
    m_draft = std::move(draft);
}

void Recovery::discard() {
    m_delay.stop();
    m_job.wait();
    m_draft->remove();
}

void Recovery::update() {
    m_job.start(
        [draft = m_draft, origin = m_origin, document = m_editor.document(),
         isSaved = m_editor.history().isClean()](const Progress&) {
            if (isSaved)
                draft->remove();
            else
                draft->write(document, origin);
            return isSaved;
        },
        [this](bool isSaved) { m_hasFailed = m_hasFailed && isSaved; });
}

} // namespace tawami
