#include "app/cli/edited_file.h"
#include "app/cli/progress_line.h"
#include "app/cli/shared_options.h"
#include "app/cli/subcommand.h"
#include "core/io/files.h"
#include "core/operations/nodes/refitting.h"
#include "core/operations/shaping/outlining.h"
#include "core/operations/sources/replay.h"

namespace tawami::cli {

namespace {

ExportOptions exportOptions(const Invocation& call) {
    if (call.has("scale") && call.has("size"))
        throw UsageError("give --scale or --size, not both");
    ExportOptions options{.scale = call.number("scale", 1e-6, 1e6).value_or(1),
                          .isAnimated = call.has("animate"),
                          .area = call.choice("area", ExportArea::Page),
                          .size = call.count("size", 1, ExportOptions::kLargest),
                          .decimals = call.count("precision", 0, ExportOptions::kMostDecimals)};
    options.background = backgroundOf(call);
    return options;
}

} // namespace

Subcommand convertCommand() {
    const auto run = [](const Invocation& call) {
        const QString input = call.operands({"IN"}).first();
        const QString output = call.text("output");
        const ExportOptions options = exportOptions(call);
        const auto spacing = call.number("hatch", 1e-3, 1e9);
        const double angle = radiansFromDegrees(call.number("hatch-angle", -360, 360).value_or(45));
        const EditedFile file(call, input, output);
        Document document = file.document();
        if (spacing)
            document = blaming(input, [&] {
                return withFillsHatched(document, allObjects(document), {*spacing, angle});
            });
        if (call.has("outline-strokes"))
            document = blaming(input, [&] {
                return withStrokesOutlined(document, allObjects(document)).document;
            });
        if (options.decimals && formatOf(output, Holds::Document | Holds::Drawing) != FormatId::Svg)
            call.warn(output, "--precision was not used: only SVG has it");
        // The morph is what moves, in a document that has no strokes to replay.
        if (options.isAnimated && namesFormatFor(output, Holds::Replay) &&
            !obstacleTo(document.morph()) && Replay(document).isEmpty()) {
            QStringList notices;
            writeFiles(encodeMorph(output, withLiveEnds(document.morph(), document), options,
                                   ProgressLine(output).progress(), notices));
            call.warn(output, notices);
        } else {
            file.save(document, options);
        }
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
             {"size", "PX", "the longer side of the output"},
             areaOption(),
             {"background", "COLOUR", "such as white or #1a73e8 (none)"},
             {"precision", "DECIMALS", "of an SVG's lengths (3, and more on a page under 100 px)"},
             {"hatch", "PX", "replace fills with plain lines this far apart, for a plotter"},
             {"hatch-angle", "DEGREES", "their slope, anticlockwise from level (45)"},
             {"outline-strokes", {}, "turn strokes into filled shapes"},
             {"animate", {}, "an SVG whose pen strokes draw themselves, or else of the morph"},
             keepSourceOption(),
             jsonOption()},
            run};
}

} // namespace tawami::cli
