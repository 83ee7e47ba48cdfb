#include "app/window/file_dialogs.h"

#include "app/window/dialogs.h"
#include "core/io/files.h"
#include "widgets/theme/words.h"

#include <QFileDialog>
#include <QInputDialog>

namespace tawami {

namespace {

QString inAnyCase(const QString& patterns) {
    QString result;
    for (const QChar character : patterns) {
        result += character.isLetter()
                      ? QString("[%1%2]").arg(character.toLower(), character.toUpper())
                      : QString(character);
    }
    return result;
}

bool mayWrite(QWidget& window, QStringList paths) {
    paths.removeIf([](const QString& path) { return !QFileInfo::exists(path); });
    return paths.isEmpty() || askToReplace(window, paths);
}

} // namespace

std::vector<FileKind> kindsFor(Holds contents) {
    std::vector<FileKind> kinds;
    for (const FileFormat& format : formatsFor(contents))
        kinds.push_back({format.name, format.extensions[0]});
    return kinds;
}

QString chooseOutputFile(QWidget& window, const QString& title, const QString& suggestion,
                         const std::vector<FileKind>& kinds) {
    QStringList filters;
    for (const FileKind& kind : kinds)
        filters.append(QString("%1 (*.%2 *.%3)")
                           .arg(kind.description, kind.extension, kind.extension.toUpper()));
    const auto typedKind = [&](const QString& path) {
        return std::ranges::find(kinds, extensionOf(path), &FileKind::extension);
    };

    // GTK leaves the name alone when another kind is chosen, so an extension in it would overrule
    // that choice unnoticed.
    const bool needsExtension =
        kinds.size() == 1 || typedKind(suggestion) != kinds.end() || QFileInfo(suggestion).isDir();
    QString path = needsExtension ? suggestion + '.' + kinds[0].extension : suggestion;
    for (QString filter = filters[0];;) {
        QFileDialog dialog(&window, title, QFileInfo(path).path());
        dialog.setAcceptMode(QFileDialog::AcceptSave);
        dialog.setOption(QFileDialog::DontConfirmOverwrite);
        dialog.setNameFilters(filters);
        dialog.selectNameFilter(filter);
        dialog.selectFile(path);
        if (dialog.exec() != QDialog::Accepted || dialog.selectedFiles().isEmpty())
            return {};

        path = dialog.selectedFiles().first();
        filter = dialog.selectedNameFilter();
        auto kind = typedKind(path);
        QString whole = path;
        if (kind == kinds.end()) {
            kind = kinds.begin() + std::max<qsizetype>(filters.indexOf(filter), 0);
            whole += '.' + kind->extension;
        }
        if (mayWrite(window, kind->filesFor ? kind->filesFor(whole) : QStringList{whole}))
            return whole;
    }
}

QString chooseOutputFolder(QWidget& window, const QString& title, const QString& suggestion,
                           const QString& extension) {
    for (QString start = QFileInfo(suggestion).path();;) {
        QString path = QFileDialog::getExistingDirectory(
            &window, tr("%1: Choose the Folder to Put It In").arg(title), start);
        if (path.isEmpty())
            return {};
        // Choosing one of its own kind means that one, and not a place inside it.
        if (extensionOf(path) != extension) {
            const QString name =
                QInputDialog::getText(&window, title, tr("Name:"), QLineEdit::Normal,
                                      QFileInfo(suggestion).fileName() + '.' + extension)
                    .trimmed();
            if (name.isEmpty())
                return {};
            path =
                QDir(path).filePath(extensionOf(name) == extension ? name : name + '.' + extension);
        }
        if (mayWrite(window, {path}))
            return path;
        start = QFileInfo(path).path();
    }
}

QStringList chooseInputFiles(QWidget& window, const QString& title, const QString& folder,
                             const std::vector<FileFilter>& filters, HowMany howMany) {
    QStringList names;
    for (const FileFilter& filter : filters)
        names.append(QString("%1 (%2)").arg(filter.description, inAnyCase(filter.patterns)));
    names.append(tr("All files (*)"));

    QFileDialog dialog(&window, title, folder);
    dialog.setFileMode(howMany == HowMany::One ? QFileDialog::ExistingFile
                                               : QFileDialog::ExistingFiles);
    dialog.setOption(QFileDialog::HideNameFilterDetails);
    dialog.setNameFilters(names);
    return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles() : QStringList();
}

} // namespace tawami
