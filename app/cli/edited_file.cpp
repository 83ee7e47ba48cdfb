#include "app/cli/edited_file.h"

#include "app/cli/silenced_errors.h"
#include "core/io/files.h"
#include "core/io/svg_in_place.h"
#include "core/operations/structure/framing.h"

namespace tawami::cli {

Option keepSourceOption() {
    return {"keep-source",
            {},
            "SVG in and out: keep the input's text, changed only where the drawing is"};
}

EditedFile::EditedFile(const Invocation& call, const QString& input, QString output)
    : m_call(call), m_output(std::move(output)) {
    if (!call.has("keep-source")) {
        checkDrawingName(m_output);
        m_document = call.load(input);
        return;
    }
    if (!namesSvg(m_output))
        throw UsageError("--keep-source needs an output that ends in .svg or .svgz");
    for (const char* option : {"scale", "size", "precision", "animate"}) {
        if (call.has(option))
            throw UsageError(QString("--keep-source does not go with --%1").arg(option));
    }
    m_original = readFile(input);
    if (!isSvgFile(m_original))
        throw FileError(input, "--keep-source needs an SVG");
    // Its notices are of what an export would lose.
    m_document = blaming(input, [&] {
                     return silently([&] { return openSvg(m_original); });
                 }).drawing.document;
}

void EditedFile::save(const Document& edited, const ExportOptions& options) const {
    if (m_original.isEmpty()) {
        m_call.save(m_output, edited, options);
        return;
    }
    Document shown = exportedDrawing(edited, options.area);
    if (options.background)
        shown = withBackground(std::move(shown), *options.background, 0);
    QStringList notices;
    writeFile(m_output,
              silently([&] { return encodeInPlace(m_output, m_original, shown, notices); }));
    m_call.warn(m_output, notices);
}

} // namespace tawami::cli
