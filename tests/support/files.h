#pragma once

#include "core/io/files.h"

#include <QStringEncoder>
#include <QTemporaryDir>

namespace tawami::test {

/// A temporary folder for a test's files.
class Folder {
public:
    QString operator/(const QString& name) const { return m_folder.filePath(name); }

    /// Returns the file's path.
    QString write(const QString& name, const QByteArray& bytes) const {
        writeFile(*this / name, bytes);
        return *this / name;
    }

    [[nodiscard]] QStringList names() const {
        return QDir(m_folder.path()).entryList(QDir::Files | QDir::Hidden);
    }

private:
    QTemporaryDir m_folder;
};

/// The message of the error that `work` throws; empty if it throws none.
template <class Work>
QString errorFrom(const Work& work) {
    try {
        work();
        return {};
    } catch (const std::runtime_error& error) {
        return error.what();
    }
}

inline QByteArray encoded(const QString& text, QStringConverter::Encoding encoding, bool withMark) {
    return QStringEncoder(encoding, withMark ? QStringConverter::Flag::WriteBom
                                             : QStringConverter::Flag::Default)
        .encode(text);
}

} // namespace tawami::test

#define VERIFY_CONTAINS(text, part)                                                                \
    QVERIFY2(QString(text).contains(part), qPrintable(QString(text)))
