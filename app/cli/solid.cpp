#include "app/cli/silenced_errors.h"
#include "app/cli/subcommand.h"
#include "core/io/files.h"
#include "core/io/images.h"
#include "core/io/solid_files.h"
#include "core/io/stroke_files.h"
#include "core/operations/solid/solids.h"
#include "core/solid/solid_fit.h"

#include <QFileInfo>

namespace tawami::cli {

namespace {

std::vector<double> heightsFor(const Invocation& call, std::size_t count) {
    constexpr double kFarthest = 1e9;
    try {
        if (call.has("heights"))
            return parseHeights(call.text("heights"));
    } catch (const FormatError& error) {
        throw UsageError(error.what());
    }
    const auto spacing = call.number("spacing", 1e-6, kFarthest);
    if (!spacing)
        throw UsageError("a drawing's outlines need --heights or --spacing");
    std::vector<double> heights;
    heights.reserve(count);
    for (std::size_t i = 0; i < count; ++i)
        heights.push_back(*spacing * static_cast<double>(i));
    return heights;
}

Document loadSolid(const Invocation& call, const QStringList& inputs) {
    const QString& input = inputs[0];
    const SolidFitOptions options{
        call.count("max-balls", 1, Solid::kMostBalls).value_or(SolidFitOptions{}.maxBalls)};
    const bool isFolder = QFileInfo(input).isDir();
    const QByteArray bytes = isFolder ? QByteArray() : readFile(input);
    std::vector<CrossSection> sections;
    if (isFolder || inputs.size() > 1 || isImage(bytes)) {
        const double spacing = call.number("spacing", 1e-6, 1e9).value_or(1);
        QStringList notices;
        sections = silently(
            [&] { return loadSlices(isFolder ? imagesIn(input) : inputs, spacing, notices); });
        call.warn(input, notices);

    } else if (isStrokeFile(bytes)) {
        sections = parseSections(bytes);
    } else if (Document drawing = call.load(input); drawing.solid().current) {
        return drawing;
    } else {
        const std::vector<Item> items = sectionItems(drawing);
        sections = sectionsOf(items, heightsFor(call, items.size()));
    }
    return withSolid({}, fitSolid(std::move(sections), options, ProgressLine(input).progress()));
}

void runSolid(const Invocation& call) {
    const QStringList inputs = call.operands({"SECTIONS..."});
    const QString output = call.text("output");
    const int cells = call.count("cells", 16, 600).value_or(kUsualMeshCells);
    const FormatId format = formatOf(output, Holds::Document | Holds::Mesh);
    const Document document = blaming(inputs[0], [&] { return loadSolid(call, inputs); });
    const Solid& solid = *document.solid().current;
    call.warn(inputs[0], solidNotices(solid));

    const SolidErrors errors = measureErrors(solid);
    QJsonObject figures{{"sections", static_cast<qint64>(solid.sections.size())},
                        {"balls", static_cast<qint64>(solid.balls.size())},
                        {"rms_error", errors.rootMeanSquare},
                        {"max_error", errors.largest}};
    if (format == FormatId::Tawami) {
        call.save(output, document);
    } else {
        const Mesh mesh = blaming(output, [&] { return meshOf(solid, cells); });
        saveMesh(output, mesh);
        figures["triangles"] = static_cast<qint64>(mesh.triangles.size());
    }
    call.report(figures);
}

} // namespace

Subcommand solidCommand() {
    return {"solid",
            "SECTIONS... -o OUT [OPTIONS]",
            "Fit a solid to cross sections: x,y,z points, slice images or a drawing's outlines",
            {outputOption(Holds::Document | Holds::Mesh),
             {"spacing", "PX", "from one slice image (1) or outline to the next"},
             {"heights", "Z,Z,...", "of a drawing's objects, from the back to the front"},
             {"max-balls", "N", "from 1 to 2000 (400)"},
             {"cells", "N", "the mesh's fineness, from 16 to 600 (160)"},
             jsonOption()},
            runSolid};
}

} // namespace tawami::cli
