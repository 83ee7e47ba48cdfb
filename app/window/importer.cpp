#include "app/window/importer.h"

#include "core/io/any_file.h"
#include "core/io/files.h"
#include "core/io/images.h"
#include "widgets/editor/clipboard.h"
#include "widgets/editor/edit_commands.h"

#include <QClipboard>
#include <QFileInfo>
#include <QGuiApplication>
#include <QMimeData>

namespace tawami {

void Importer::import(const QString& path) {
    insert(tr("Import"), QFileInfo(path).fileName(), FileSession::fileLoader(path));
}

void Importer::chooseAndImport() {
    for (const QString& path : m_files.chooseReadable(tr("Import")))
        import(path);
}

void Importer::placePicture(const QString& path) {
    insert(tr("Place Picture"), QFileInfo(path).fileName(),
           [path, document = m_editor.document()](const Progress&) {
               LoadedDrawing drawing = blaming(path, [&] {
                   return parsePicture(readFile(path), QFileInfo(path).completeBaseName());
               });
               // A photograph would bury the drawing, so it shrinks to the page.
               if (const Rect& page = document.page(); !document.items().empty()) {
                   const Rect& own = drawing.document.page();
                   const Vec2 resize =
                       drawing.document.units().measure(document.units().pixelsPerInch, Unit::Inch);
                   drawing.document.setUnits(document.units());
                   const double scale = std::min({1.0, page.width() / (resize.x * own.width()),
                                                  page.height() / (resize.y * own.height())});
                   drawing.document = withObjectsTransformed(
                       drawing.document, allObjects(drawing.document),
                       Affine::translation(page.min) *
                           Affine::scaling(scale * resize.x, scale * resize.y));
               }
               return drawing;
           });
}

void Importer::chooseAndPlacePicture() {
    for (const QString& path :
         m_files.chooseInputs(tr("Place Picture"), tr("Images"), patternsFor(Holds::Image)))
        placePicture(path);
}

void Importer::paste() {
    const QMimeData* data = QGuiApplication::clipboard()->mimeData();
    const QByteArray bytes = data ? drawingBytes(*data) : QByteArray();
    const QStringList paths = data ? localFiles(*data) : QStringList();
    if (!bytes.isEmpty()) {
        insertBytes(tr("Paste"), tr("The clipboard"), bytes);
    } else if (paths.isEmpty()) {
        emit m_files.noticed(tr("The clipboard holds nothing that can be pasted here."));
    } else {
        for (const QString& path : paths)
            import(path);
    }
}

void Importer::insertBytes(const QString& stepName, const QString& name, const QByteArray& bytes) {
    insert(stepName, name, [name, bytes](const Progress& progress) {
        return blaming(name, [&] { return parseAnyFileAs(bytes, {}, std::nullopt, progress); });
    });
}

void Importer::adoptTask(const QString& stepName, const Document& other) {
    Document document = m_editor.document();
    if ((other.solid().current && document.solid().current) ||
        (other.morph().source && document.morph().source))
        emit m_files.noticed(
            tr("A document holds one solid and one morph. Undo brings back the one that "
               "was replaced."));
    if (other.solid().current)
        document.setSolid(other.solid());
    if (other.morph().source)
        document.setMorph(other.morph());
    m_editor.apply(stepName, std::move(document));
    emit m_files.taskArrived(other);
}

void Importer::insert(const QString& stepName, const QString& name,
                      const FileSession::Loader& loader) {
    if (const auto drawing = m_files.load(name, loader)) {
        if (drawing->document.items().empty()) {
            adoptTask(stepName, drawing->document);
            return;
        }
        // The first thing in an empty drawing brings its page with it.
        if (m_editor.document().items().empty() && m_editor.document().groups().empty()) {
            Document document = m_editor.document();
            document.setPage(drawing->document.page());
            document.setUnits(drawing->document.units());
            Selection added = Selection::of(addInto(document, kTopLevel, drawing->document));

            m_editor.apply(stepName, std::move(document), std::move(added));
            emit m_files.pageArrived();
            m_files.announceArrival();
            return;
        }
        // It keeps its size on paper.
        const Vec2 scale = drawing->document.units().measure(
            m_editor.document().units().pixelsPerInch, Unit::Inch);
        const Affine resize = Affine::scaling(scale.x, scale.y);
        const Rect view = m_canvas.visibleArea();
        const Rect content = resize.mapRect(contentBounds(drawing->document));
        const bool isInSight = content.isEmpty() || content.intersects(view);
        const bool bringsLayers = std::ranges::any_of(
            drawing->document.groups(), [](const GroupEntry& entry) { return entry->isLayer; });
        insertDrawing(m_editor, stepName, drawing->document,
                      Affine::translation(isInSight ? Vec2{} : view.centre() - content.centre()) *
                          resize,
                      bringsLayers ? kTopLevel : currentLayer(m_editor));

        m_files.announceArrival();
    }
}

} // namespace tawami
