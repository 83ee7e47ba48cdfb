#include "app/cli/subcommand.h"
#include "core/io/files.h"
#include "core/io/stroke_files.h"
#include "core/operations/nodes/refitting.h"

namespace tawami::cli {

namespace {

std::optional<double> toleranceOf(const Invocation& call) {
    return call.number("tolerance", 1e-6, 1e9);
}

void applyStrokeOptions(const Invocation& call, StrokeOptions& options) {
    options = {call.choice("method", options.method), toleranceOf(call).value_or(options.tolerance),
               call.choice("criterion", options.criterion)};
}

Document smoothStrokes(const Invocation& call, const QString& input, const QByteArray& bytes,
                       const Progress& progress) {
    const auto unit = call.has("time-unit")
                          ? std::optional(call.choice("time-unit", TimeUnit::Seconds))
                          : std::nullopt;
    const LoadedStrokes loaded = parseStrokes(bytes, unit);
    call.warn(input, loaded.notices);
    StrokeOptions options = usualStrokeOptions(loaded.strokes);
    const bool hasTimes = isTimed(options.method);
    applyStrokeOptions(call, options);
    if (isTimed(options.method) && !hasTimes)
        call.warn(input, "there are no times, so the samples were taken to be 10 ms apart");
    return strokesDocument(loaded.strokes, options, progress);
}

/// Strokes are fitted again from their samples, and everything else from its outline.
Document smoothDrawing(const Invocation& call, const QString& input, const Progress& progress) {
    Document document = call.load(input);
    ObjectSet paths;
    for (const Item& item : document.items()) {
        if (!std::holds_alternative<StrokeSource>(item->source))
            paths.insert(item.id());
    }
    document = withStrokesRefitted(
        document, allObjects(document),
        [&](StrokeOptions& options) { applyStrokeOptions(call, options); }, progress);
    if (paths.empty())
        return document;
    const StrokeMethod method = call.choice("method", StrokeMethod::Conic);
    if (isTimed(method))
        throw FormatError("its paths have no times; use --method conic, cubic or hermite");
    const double tolerance = toleranceOf(call).value_or(usualTolerance(document, paths));
    if (method == StrokeMethod::Hermite)
        return withNodesSmoothed(document, paths,
                                 {call.choice("criterion", StopCriterion::Trend), tolerance / 4},
                                 progress);
    return withCurvesFitted(
        document, paths,
        {method == StrokeMethod::Conic ? CurveFamily::Conic : CurveFamily::Cubic, tolerance},
        progress);
}

void runSmooth(const Invocation& call) {
    const QString input = call.operands({"STROKES"}).first();
    const QString output = call.text("output");
    StrokeOptions checked;
    applyStrokeOptions(call, checked);
    checkDrawingName(output);
    if (call.has("animate") && !namesFormatFor(output, Holds::Replay))
        throw UsageError("--animate needs an .svg output");
    const Document document = blaming(input, [&] {
        ProgressLine line(input);
        const QByteArray bytes = readFile(input);
        return isStrokeFile(bytes) ? smoothStrokes(call, input, bytes, line.progress())
                                   : smoothDrawing(call, input, line.progress());
    });
    call.save(output, document, {.isAnimated = call.has("animate")});
    if (!call.has("json"))
        return;
    QJsonObject figures{{"objects", static_cast<qint64>(document.items().size())},
                        {"segments", static_cast<qint64>(segmentCount(document))}};
    if (const StrokeFigures strokes = measureStrokes(document, allObjects(document));
        strokes.sampleNumbers > 0) {
        figures["max_error"] = strokes.shapeError;
        figures["compression"] = strokes.compression();
        if (strokes.timedError)
            figures["timed_max_error"] = *strokes.timedError;
    }
    call.report(figures);
}

} // namespace

Subcommand smoothCommand() {
    return {
        "smooth",
        "STROKES -o OUT [OPTIONS]",
        "Fit curves to pen strokes (CSV, InkML or JSON) or to a drawing's polygons",
        {outputOption(),
         {"method", "NAME",
          "timed, timed-conic, cubic, conic or hermite (timed with times, cubic without, conic for "
          "a drawing)",
          keywordsOf<StrokeMethod>()},
         {"tolerance", "PX", "the greatest distance from a sample (to suit the size)"},
         {"criterion", "NAME", "when hermite stops: trend (the default) or aic",
          keywordsOf<StopCriterion>()},
         {"time-unit", "UNIT", "of a table's times: s, ms, us or ns (from its header, or else s)",
          keywordsOf<TimeUnit>()},
         {"animate", {}, "write an SVG that draws itself at the true speed"},
         jsonOption()},
        runSmooth};
}

} // namespace tawami::cli
