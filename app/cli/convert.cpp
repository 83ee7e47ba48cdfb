#include "app/cli/subcommand.h"

namespace tawami::cli {

Subcommand convertCommand() {
    const auto run = [](const Invocation& call) {
        const QString input = call.operands({"IN"}).first();
        const QString output = call.text("output");
        const ExportOptions options{call.number("scale", 1e-6, 1e6).value_or(1)};
        checkDrawingName(output);
        const Document document = call.load(input);
        saveDrawing(output, document, options);
        call.report({{"objects", static_cast<qint64>(document.items().size())},
                     {"segments", static_cast<qint64>(segmentCount(document))},
                     {"width", document.page().width()},
                     {"height", document.page().height()}});
    };
    return {"convert",
            "IN -o OUT [--scale S] [--json]",
            "Convert a .tawami or .svg drawing",
            {outputOption("a .tawami, .svg, .png or .pdf file"),
             {"scale", "S", "PNG pixels to a document pixel (1)"},
             jsonOption()},
            run};
}

} // namespace tawami::cli
