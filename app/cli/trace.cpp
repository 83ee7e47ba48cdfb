#include "app/cli/silenced_errors.h"
#include "app/cli/subcommand.h"
#include "core/fit/camber_code.h"
#include "core/io/files.h"
#include "core/io/image/image_file.h"
#include "core/io/image/source_pixels.h"
#include "core/operations/sources/retracing.h"
#include "core/operations/sources/trace_words.h"
#include "core/operations/sources/tracing.h"

#include <QDir>
#include <QJsonArray>
#include <QSet>

namespace tawami::cli {

namespace {

TraceOptions traceOptions(const Invocation& call) {
    TraceOptions options{.method = call.choice("method", TraceMethod::Cubic),
                         .edge = call.choice("edge", EdgeModel::Subpixel),
                         .tolerance = call.number("tolerance", 0.01, 1000),
                         .meanSquaredError = call.number("mse", 1e-4, 1e6),
                         .threshold = call.number("threshold", 0.01, 0.99).value_or(0.5),
                         .invert = call.has("invert"),
                         .speckArea = call.number("speck", 0, 1e9),
                         .nodes = call.choice("nodes", NodePlacement::Fewest),
                         .keepsRules = call.has("keep-rules"),
                         .isSilhouette = call.has("silhouette"),
                         .dropsBackground = call.has("no-background"),
                         .isFlat = call.has("flat"),
                         .isFree = call.has("free")};
    if (call.has("image"))
        options.imageKind = call.choice("image", ImageKind::Artwork);
    if (call.has("colours") && call.has("centreline"))
        throw UsageError(
            "--colours and --centreline do not go together; lines keep their colours anyway");
    if (call.has("centreline"))
        options.kind = TraceKind::Line;
    if (call.has("colours")) {
        options.kind = TraceKind::Colour;
        if (call.text("colours").toLower() != "auto")
            options.colourCount = call.count("colours", 1, kMostTraceColours);
    }
    if (call.has("crop")) {
        const QStringList parts = call.text("crop").split(',');
        if (parts.size() != 4)
            throw UsageError("--crop takes X,Y,WIDTH,HEIGHT");
        const auto part = [&](int i, double least) {
            return parseNumber(parts[i], "each part of --crop", least, 1e9);
        };
        const Vec2 corner{part(0, 0), part(1, 0)};
        options.crop = Rect{corner, corner + Vec2{part(2, 1), part(3, 1)}};
    }
    return options;
}

QJsonObject outlineFigures(const TraceFindings& found, const Item& item) {
    const TraceErrors errors = measureErrors(found.contours, item.outline());
    QJsonObject figures{{"contours", static_cast<qint64>(found.contours.size())},
                        {"nodes", static_cast<qint64>(nodeCount(item->shape))},
                        {"max_error", errors.largest},
                        {"mean_error", errors.mean}};
    if (found.used.method == TraceMethod::BSpline)
        figures["mse"] = found.used.meanSquaredError.value_or(0);
    else if (found.used.method != TraceMethod::Hermite)
        figures["tolerance"] = found.used.tolerance.value_or(0);
    if (found.used.method == TraceMethod::Conic)
        figures["camber_bytes"] = static_cast<qint64>(
            toCamberCode(item.outline(), camberStepFor(found.used.tolerance.value_or(1))).size());
    return figures;
}

QJsonObject surveyFigures(const ImageSurvey& survey) {
    return {{"kind", keyword(survey.kind)},
            {"summary", QString::fromStdString(describe(survey))},
            {"noise", survey.noise},
            {"blur", survey.blur},
            {"enlargement", survey.enlargement},
            {"dimmest_light", survey.dimmestLight},
            {"shaded", survey.shadedShare},
            {"textured", survey.texturedShare},
            {"soft", survey.softShare}};
}

QJsonObject traceFigures(const QString& name, const TracedImage& traced) {
    const TraceFindings& found = *traced.findings;
    const std::span<const Item> items = traced.document.items();
    QJsonObject figures = found.used.kind == TraceKind::Outline
                              ? outlineFigures(found, items.front())
                              : QJsonObject{{"objects", static_cast<qint64>(items.size())},
                                            {"tolerance", found.used.tolerance.value_or(0)}};
    if (found.used.kind == TraceKind::Colour)
        figures["colours"] = static_cast<qint64>(found.palette.size());
    QJsonArray doubts;
    for (const auto& [box, cause] : found.check.doubts)
        doubts.append(
            QJsonObject{{"cause", keyword(cause)},
                        {"box", QJsonArray{box.min.x, box.min.y, box.width(), box.height()}}});
    figures["image"] = name;
    figures["segments"] = static_cast<qint64>(segmentCount(traced.document));
    figures["survey"] = surveyFigures(found.survey);
    figures["explained"] = found.check.explainedShare;
    figures["doubts"] = doubts;
    return figures;
}

void tracePage(const Invocation& call, const QString& input, const ImageFile& file, int page,
               const QString& output, const TraceOptions& options) {
    const QString name = pageName(input, page, file.pageCount());
    const TracedImage traced = blaming(name, [&] {
        const TraceSource source{silently([&] { return file.source(page); }), {}, options};
        const auto pixels = silently([&] { return pixelsToTrace(source); });
        return traceImage(source, pixels.get(), QFileInfo(input).completeBaseName().toStdString(),
                          ProgressLine(name).progress());
    });
    if (segmentCount(traced.document) == 0)
        throw FileError(name, "no ink was found");
    call.save(output, traced.document,
              {.isAnimated = call.has("animate") && options.kind == TraceKind::Line});
    for (const std::string& notice : traced.findings->notices)
        call.warn(name, QString::fromStdString(notice));
    if (call.has("json"))
        call.report(traceFigures(name, traced));
}

ImageFile openImage(const QString& path) {
    return blaming(path, [&] { return ImageFile(readFile(path)); });
}

/// Traces every page of every image. One that fails does not stop the others.
void traceIntoFolder(const Invocation& call, const QStringList& inputs, const QDir& folder,
                     const QString& extension, const TraceOptions& options) {
    QStringList failures;
    const auto attempt = [&](const std::function<void()>& work) {
        try {
            work();
        } catch (const FileError& error) {
            failures.append(QString::fromUtf8(error.what()));
        }
    };
    // Images that differ only in extension or folder must not overwrite each other's results.
    QSet<QString> taken;
    const auto freePath = [&](const QString& stem) {
        QString name = stem;
        for (int copy = 2; taken.contains(name.toLower()); ++copy)
            name = stem + '-' + QString::number(copy);
        taken.insert(name.toLower());
        return folder.filePath(name + '.' + extension);
    };

    for (const QString& input : inputs) {
        attempt([&] {
            const ImageFile file = openImage(input);
            call.warn(input, file.notices());
            const QString stem = QFileInfo(input).completeBaseName();
            for (int page = 0; page < file.pageCount(); ++page) {
                const QString path =
                    freePath(file.pageCount() == 1 ? stem : stem + '-' + QString::number(page + 1));
                if (QFileInfo(path) == QFileInfo(input))
                    throw FileError(path,
                                    "the result would replace its image; choose another folder");
                attempt([&] { tracePage(call, input, file, page, path, options); });
            }
        });
    }
    if (!failures.isEmpty())
        throw std::runtime_error(failures.join("\ntawami: ").toStdString());
}

void runTrace(const Invocation& call) {
    const QStringList inputs = call.operands({"IMAGE..."});
    const QString output = call.text("output");
    const TraceOptions options = traceOptions(call);
    const bool takesTolerance =
        options.method == TraceMethod::Cubic || options.method == TraceMethod::Conic;
    if (options.tolerance && !takesTolerance)
        call.warn("--tolerance", "only cubic and conic use it");
    if (call.has("nodes") && options.method != TraceMethod::Cubic)
        call.warn("--nodes", "only cubic uses it");
    if (options.meanSquaredError && options.method != TraceMethod::BSpline)
        call.warn("--mse", "only bspline uses it");
    const auto warnIfGiven = [&](const QStringList& names, const QString& cause) {
        for (const QString& name : names) {
            if (call.has(name))
                call.warn("--" + name, cause);
        }
    };
    if (options.kind != TraceKind::Outline)
        warnIfGiven({"method", "edge", "nodes", "silhouette"}, "only outlines use it");
    if (options.kind == TraceKind::Colour)
        warnIfGiven({"threshold", "invert", "keep-rules"}, "--colours does not use it");
    else
        warnIfGiven({"no-background", "flat"}, "only --colours uses it");
    if (options.kind != TraceKind::Line)
        warnIfGiven({"animate"}, "only --centreline uses it");

    if (inputs.size() == 1 && !output.endsWith('/') && !QFileInfo(output).isDir()) {
        checkDrawingName(output);
        const ImageFile file = openImage(inputs[0]);
        tracePage(call, inputs[0], file, 0, output, options);
        call.warn(inputs[0], file.noticesOnFirstPage());
        return;
    }
    const QString extension = call.has("format") ? call.text("format").toLower() : "svg";
    if (!drawingExtensions().contains(extension))
        throw UsageError("--format must be one of " + drawingExtensions().join(", "));
    if (!QFileInfo(output).isDir() && namesFormatFor(output, Holds::Document | Holds::Drawing))
        throw UsageError("for several images, OUT must be a folder");
    if (!QDir().mkpath(output))
        throw FileError(output, "the folder cannot be created");
    traceIntoFolder(call, inputs, output, extension, options);
}

} // namespace

Subcommand traceCommand() {
    return {"trace",
            "IMAGE... -o OUT [OPTIONS]",
            "Trace images as outlines, in colour or as lines",
            {outputOption(Holds::Document | Holds::Drawing,
                          ", or a folder for several images or pages"),
             {"colours", "auto|N",
              "trace in colour: the image's own colours and gradients, or N flat ones"},
             {"no-background", {}, "in colour, leave out the ground and the holes that show it"},
             {"flat", {}, "in colour, make bands of shading, and no gradients"},
             {"free", {}, "make nothing exactly round, straight or symmetric for being nearly so"},
             {"centreline", {}, "trace lines as strokes, with their width and colour"},
             {"silhouette", {}, "trace only the outer edge of all that is drawn"},
             {"image", "KIND",
              "take it for artwork, scan, photograph, pixel-art or dithered (as surveyed)",
              keywordsOf<ImageKind>()},
             {"animate", {}, "in an SVG, let those strokes draw themselves"},
             {"method", "NAME", "cubic (the default), bspline, conic or hermite",
              keywordsOf<TraceMethod>()},
             {"tolerance", "PX",
              "the greatest distance from the contour, for cubic and conic (to suit the noise)"},
             {"mse", "PX²", "the mean squared error, for bspline (to suit the noise)"},
             {"edge", "MODEL", "subpixel (the default) or pixel-centres", keywordsOf<EdgeModel>()},
             {"threshold", "SHARE", "where the edge lies between paper, 0, and ink, 1 (0.5)"},
             {"nodes", "WHERE", "for cubic: fewest (the default), or extremes as in type design",
              keywordsOf<NodePlacement>()},
             {"keep-rules", {}, "trace printed rules and grids too"},
             {"invert", {}, "trace what seems to be the paper"},
             {"speck", "PX²", "drop specks and pinholes below this area (to suit the strokes)"},
             {"crop", "X,Y,W,H", "trace only this part"},
             {"format", "EXTENSION", "what to write into a folder (svg)", drawingExtensions()},
             jsonOption()},
            runTrace,
            false};
}

} // namespace tawami::cli
