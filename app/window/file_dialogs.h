#pragma once

#include "core/io/formats.h"

#include <QWidget>

#include <functional>
#include <vector>

namespace tawami {

// The desktop's own dialogs differ in letter case, in adding extensions and in asking before they
// replace. These leave none of that to them. Each gives nothing if the user cancels.

struct FileKind {
    QString description;
    /// Without the dot.
    QString extension;
    /// The files that a chosen name stands for, if that is not just the one.
    std::function<QStringList(const QString& path)> filesFor;
};

std::vector<FileKind> kindsFor(Holds contents);

/// A path with one of the kinds' extensions: the one that was typed, or else the chosen kind's. The
/// user has agreed to whatever it replaces. `suggestion` has no extension.
QString chooseOutputFile(QWidget& window, const QString& title, const QString& suggestion,
                         const std::vector<FileKind>& kinds);

/// The same for a format that is a folder, such as UFO.
QString chooseOutputFolder(QWidget& window, const QString& title, const QString& suggestion,
                           const QString& extension);

struct FileFilter {
    QString description;
    /// Such as "*.png *.jpg". They match in any letter case.
    QString patterns;
};

enum class HowMany : unsigned char { One, Several };

QStringList chooseInputFiles(QWidget& window, const QString& title, const QString& folder,
                             const std::vector<FileFilter>& filters, HowMany howMany);

} // namespace tawami
