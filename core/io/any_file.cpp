#include "core/io/any_file.h"

#include "core/io/files.h"
#include "core/io/image/image_file.h"
#include "core/io/solid_files.h"
#include "core/io/stroke_files.h"
#include "core/operations/solids.h"
#include "core/operations/tracing.h"
#include "core/solid/solid_fit.h"

#include <QFileInfo>

namespace tawami {

LoadedDrawing parseAnyFile(const QByteArray& bytes, const QString& name, const Progress& progress) {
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
    const TraceSource source{file.source()};
    const Trace result = trace(source.image->grey, source.options, progress);
    QStringList notices = file.noticesOnFirstPage();
    if (result.contours.empty())
        notices.append("no ink was found");
    for (const std::string& notice : traceNotices(result))
        notices.append(QString::fromStdString(notice));
    return {tracedDocument(source, result, name.toStdString()), notices};
}

LoadedDrawing loadAnyFile(const QString& path, const Progress& progress) {
    return blaming(path, [&] {
        return parseAnyFile(readFile(path), QFileInfo(path).completeBaseName(), progress);
    });
}

LoadedDrawing parsePicture(const QByteArray& bytes, const QString& name) {
    const ImageFile file(bytes);
    Document document = pictureDocument(file.picture(), name.toStdString());
    document.setUnits(file.units());
    return {document, file.noticesOnFirstPage()};
}

} // namespace tawami
