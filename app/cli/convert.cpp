#include "app/cli/subcommand.h"
#include "core/io/files.h"
#include "core/operations/nodes/refitting.h"
#include "core/operations/shaping/outlining.h"

namespace tawami::cli {

Subcommand convertCommand() {
    const auto run = [](const Invocation& call) {
        const QString input = call.operands({"IN"}).first();
        const QString output = call.text("output");
        const ExportOptions options{call.number("scale", 1e-6, 1e6).value_or(1),
                                    call.has("animate")};
        checkDrawingName(output);
        const auto spacing = call.number("hatch", 1e-3, 1e9);
        const double angle = radiansFromDegrees(call.number("hatch-angle", -360, 360).value_or(45));
        Document document = call.load(input);
        if (spacing)
            document = blaming(input, [&] {
                return withFillsHatched(document, allObjects(document), {*spacing, angle});
            });
        if (call.has("outline-strokes"))
            document = blaming(input, [&] {
                return withStrokesOutlined(document, allObjects(document)).document;
            });
        call.save(output, document, options);
        call.report({{"objects", static_cast<qint64>(document.items().size())},
                     {"segments", static_cast<qint64>(segmentCount(document))},
                     {"width", document.page().width()},
                     {"height", document.page().height()}});
    };
    return {"convert",
            "IN -o OUT [OPTIONS]",
            "Convert a .tawami, .svg or .svgz drawing",
            {outputOption(),
             {"scale", "S", "PNG pixels to a document pixel (1)"},
             {"hatch", "PX", "replace fills with plain lines this far apart, for a plotter"},
             {"hatch-angle", "DEGREES", "their slope, anticlockwise from level (45)"},
             {"outline-strokes", {}, "turn strokes into filled shapes"},
             {"animate", {}, "in an SVG, let strokes draw themselves at the true speed"},
             jsonOption()},
            run};
}

} // namespace tawami::cli
