#include "core/io/any_file.h"

#include "core/io/files.h"
#include "core/io/image/image_file.h"
#include "core/io/solid_files.h"
#include "core/io/stroke_files.h"
#include "core/io/traced_drawing.h"
#include "core/operations/solid/solids.h"
#include "core/solid/solid_fit.h"

#include <QFileInfo>

namespace tawami {

LoadedDrawing parseAnyFile(const QByteArray& bytes, const QString& name, const Progress& progress) {
    return parseAnyFileAs(bytes, name, TraceKind::Outline, progress);
}

LoadedDrawing loadAnyFile(const QString& path, const Progress& progress) {
    return loadAnyFileAs(path, TraceKind::Outline, progress);
}

LoadedDrawing parseAnyFileAs(const QByteArray& bytes, const QString& name,
                             std::optional<TraceKind> kind, const Progress& progress) {
    if (!isImage(bytes) && isStrokeFile(bytes)) {
        if (isSectionTable(bytes)) {
            const Solid solid = fitSolid(parseSections(bytes), {}, progress);
            return {withSolid({}, solid), solidNotices(solid)};
        }

        const LoadedStrokes loaded = parseStrokes(bytes);
        return {strokesDocument(loaded.strokes, usualStrokeOptions(loaded.strokes), progress),
                loaded.notices};
    }
    if (!isImage(bytes))
        return parseDrawing(bytes);
    const ImageFile file(bytes);
    TraceSource source{file.source()};
    source.options.kind = kind ? *kind : suitedTraceKind(*source.image);
    TracedDrawing traced = traceDrawing(source, name.toStdString(), progress);
    QStringList notices = file.noticesOnFirstPage() + traced.notices;
    if (segmentCount(traced.document) == 0)
        notices.append("no ink was found");
    return {std::move(traced.document), notices};
}

LoadedDrawing loadAnyFileAs(const QString& path, std::optional<TraceKind> kind,
                            const Progress& progress) {
    return blaming(path, [&] {
        return parseAnyFileAs(readFile(path), QFileInfo(path).completeBaseName(), kind, progress);
    });
}

LoadedDrawing parsePicture(const QByteArray& bytes, const QString& name) {
    const ImageFile file(bytes);
    Document document = pictureDocument(file.picture(), name.toStdString());
    document.setUnits(file.units());
    return {document, file.noticesOnFirstPage()};
}

} // namespace tawami
