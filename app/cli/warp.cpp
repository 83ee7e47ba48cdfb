#include "app/cli/shared_options.h"
#include "app/cli/silenced_errors.h"
#include "core/io/any_file.h"
#include "core/io/files.h"
#include "core/io/images.h"
#include "core/io/points_file.h"
#include "core/io/stroke_files.h"
#include "core/operations/shaping/warping.h"

namespace tawami::cli {

namespace {

void warpPoints(const Invocation& call, const QString& input, const QByteArray& table,
                const Warp& warp, const QString& output) {
    QStringList notices;
    const std::vector<Vec2> points = parsePoints(table, notices);
    call.warn(input, notices);
    if (!namesFormatFor(output, Holds::Points))
        throw FileError(output, "warped points are written as CSV, so the name must end in .csv");
    const WarpField field(warp.rest, warp.options);
    writeFile(output, toPointsCsv(field.map(points, field.pose(warp.bent))));
    call.report({{"guides", static_cast<qint64>(warp.rest.contours.size())},
                 {"points", static_cast<qint64>(points.size())}});
}

void runWarp(const Invocation& call) {
    const QString input = call.operands({"IN"}).first();
    const QString output = call.text("output");
    const auto tolerance = call.number("tolerance", 1e-4, 1e6);
    const WarpOptions options{call.number("falloff", 1, 8).value_or(WarpOptions{}.falloff),
                              call.has("literal"), call.has("upright")};
    Warp warp = readGuides(call);
    warp.options = options;
    blaming(input, [&] {
        const QByteArray bytes = readFile(input);
        if (!isImage(bytes) && isStrokeFile(bytes)) {
            warpPoints(call, input, bytes, warp, output);
            return;
        }
        checkDrawingName(output);
        Document document =
            isImage(bytes) ? call.accept(input, silently([&] { return parsePicture(bytes, {}); }))
                           : withWarpApplied(call.load(input));
        if (std::ranges::any_of(document.items(),
                                [](const Item& item) { return item->locked && !item->hidden; }))
            call.warn(input, "locked objects and layers were not bent");
        document.setWarp(warp);
        document = withWarpApplied(document, tolerance, ProgressLine(input).progress());
        call.save(output, document);
        call.report({{"guides", static_cast<qint64>(warp.rest.contours.size())},
                     {"objects", static_cast<qint64>(document.items().size())},
                     {"segments", static_cast<qint64>(segmentCount(document))}});
    });
}

} // namespace

Subcommand warpCommand() {
    return {
        "warp",
        "IN --from GUIDES --to GUIDES -o OUT [OPTIONS]",
        "Bend a drawing, an image or x,y points as some guide curves bend",
        {outputOption(Holds::Document | Holds::Drawing, "; .csv for points"),
         {"from", "GUIDES", "a drawing whose contours, in order, are the guides at rest"},
         {"to", "GUIDES", "the same guides, bent"},
         {"falloff", "B", "from 1 to 8: the higher, the more the nearest guide alone decides (2)"},
         {"tolerance", "PX", "for refitting the outlines (to suit the size)"},
         {"upright", {}, "offsets from a guide move with it, and do not turn"},
         {"literal", {}, "follow only each guide's closest point, which can tear"},
         jsonOption()},
        runWarp};
}

} // namespace tawami::cli
