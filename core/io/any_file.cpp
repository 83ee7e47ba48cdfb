#include "core/io/any_file.h"

#include "core/io/files.h"
#include "core/io/images.h"
#include "core/io/solid_files.h"
#include "core/io/stroke_files.h"
#include "core/model/solids.h"
#include "core/model/tracing.h"
#include "core/solid/solid_fit.h"

#include <QFileInfo>

namespace tawami {

LoadedDrawing parseAnyFile(const QByteArray& bytes, const QString& name, const Progress& progress) {
    if (!isImage(bytes) && isStrokeFile(bytes)) {
        if (isSectionTable(bytes))
            return {withSolid({}, fitSolid(parseSections(bytes), {}, progress))};
        const LoadedStrokes loaded = parseStrokes(bytes);
        return {strokesDocument(loaded.strokes, usualStrokeOptions(loaded.strokes), progress),
                loaded.notices};
    }
    if (!isImage(bytes))
        return parseDrawing(bytes);
    const TraceSource source{readSourceImage(bytes)};
    const Trace result = trace(source.image->grey, source.options, progress);
    return {tracedDocument(source, result, name.toStdString()),
            result.contours.empty() ? QStringList{"no ink was found"} : QStringList()};
}

LoadedDrawing loadAnyFile(const QString& path, const Progress& progress) {
    return blaming(path, [&] {
        return parseAnyFile(readFile(path), QFileInfo(path).completeBaseName(), progress);
    });
}

} // namespace tawami
