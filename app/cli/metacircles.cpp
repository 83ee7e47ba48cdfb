#include "app/cli/shared_options.h"
#include "app/cli/silenced_errors.h"
#include "core/io/any_file.h"
#include "core/io/files.h"
#include "core/io/images.h"
#include "core/operations/nodes/refitting.h"

namespace tawami::cli {

namespace {

Document tracedSilhouette(const Invocation& call, const QString& path) {
    LoadedDrawing drawing = silently([&] { return loadAnyFile(path); });
    if (segmentCount(drawing.document) == 0)
        throw FileError(path, "no ink was found");
    return call.accept(path, std::move(drawing));
}

void runMetacircles(const Invocation& call) {
    const QString input = call.operands({"IMAGE"}).first();
    const QString output = call.text("output");
    const MetacircleFitOptions options = circleOptions(call);
    checkDrawingName(output);
    const Document document = blaming(input, [&] {
        const Document outlines =
            isImage(readFile(input)) ? tracedSilhouette(call, input) : call.load(input);
        return withMetacirclesFitted(outlines, allObjects(outlines), options,
                                     ProgressLine(input).progress());
    });
    if (circleCount(document) == 0)
        throw FileError(input, "there is no filled shape to fit");
    call.save(output, document);
    call.report({{"circles", static_cast<qint64>(circleCount(document))},
                 {"segments", static_cast<qint64>(segmentCount(document))}});
}

} // namespace

Subcommand metacirclesCommand() {
    return {"metacircles",
            "IMAGE -o OUT [--max-circles N]",
            "Fit metacircles to a silhouette, or to each filled shape of a drawing",
            {outputOption(), maxCirclesOption(), jsonOption()},
            runMetacircles};
}

} // namespace tawami::cli
