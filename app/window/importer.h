#pragma once

#include "app/window/file_session.h"
#include "widgets/canvas/canvas.h"

#include <QCoreApplication>

namespace tawami {

/// Adds files and the clipboard to the open document. What would be out of sight is brought to the
/// middle of the canvas.
class Importer {

public:
    Importer(FileSession& files, Editor& editor, const Canvas& canvas)
        : m_files(files), m_editor(editor), m_canvas(canvas) {}

    void import(const QString& path);
    void chooseAndImport();
    /// An image as it is, in colour and not traced.
    void placePicture(const QString& path);
    void chooseAndPlacePicture();
    void paste();
    /// `name` stands for the file's name in messages.
    void insertBytes(const QString& stepName, const QString& name, const QByteArray& bytes);

private:
    void insert(const QString& stepName, const QString& name, const FileSession::Loader& loader);
    /// Takes over the solid or the morph of another document.
    void adoptTask(const QString& stepName, const Document& other);

    FileSession& m_files;
    Editor& m_editor;
    const Canvas& m_canvas;
};

} // namespace tawami
