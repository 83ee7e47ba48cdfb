#include "core/operations/sources/strokes.h"

#include "core/base/parallel.h"

#include <atomic>

namespace tawami {

namespace {

/// The power of two nearest to this share of the strokes' extent.
double shareOfExtent(std::span<const InkStroke> strokes, double share) {
    const double extent = extentOf(strokes);
    return extent > 0 ? std::exp2(std::round(std::log2(share * extent))) : 1;
}

/// The step of the grid that the device rounded its positions to; 0 if there seems to be none.
double roundingStep(std::span<const InkStroke> strokes) {
    // A coarser step than a zoomed screen's pixel, or one of only a few across, is the drawing's
    // own.
    constexpr double kCoarsestStep = 4;
    constexpr double kFewestStepsAcross = 20;
    // Files print the rounded positions to a few digits.
    constexpr double kPrintingError = 0.05;

    std::vector<double> moves;
    for (const InkStroke& stroke : strokes) {
        for (std::size_t i = 1; i < stroke.pen.samples.size(); ++i) {
            const Vec2 move = stroke.pen.samples[i].point - stroke.pen.samples[i - 1].point;
            moves.insert(moves.end(), {std::abs(move.x), std::abs(move.y)});
        }
    }
    std::erase(moves, 0);
    const double coarsest = std::min(kCoarsestStep, extentOf(strokes) / kFewestStepsAcross);
    for (const double step : {moves.empty() ? 1 : std::ranges::min(moves), 1.0}) {
        if (step <= coarsest && std::ranges::all_of(moves, [&](double move) {
                return std::abs(std::remainder(move, step)) <= kPrintingError * step;
            }))
            return step;
    }
    return 0;
}

Path fittedPath(const StrokeSource& source) {
    return {{fitStroke(*source.pen, source.options)}};
}

/// Makes the objects on all cores.
std::vector<Object> makeObjects(std::size_t count, const Progress& progress,
                                const std::function<Object(std::size_t)>& make) {
    std::vector<Object> objects(count);
    std::atomic<std::size_t> done = 0;
    parallelFor(count, [&](std::size_t i) {
        objects[i] = make(i);
        progress.report(static_cast<double>(++done) / count);
    });
    return objects;
}

} // namespace

Object strokeObject(StrokeSource source, Style line) {
    line.stroke.profile = widthProfileOf(*source.pen);
    return {.shape = fittedPath(source),
            .style = std::move(line),
            .name = "Stroke",
            .source = std::move(source)};
}

double extentOf(std::span<const InkStroke> strokes) {
    Rect box;
    for (const InkStroke& stroke : strokes) {
        for (const PenSample& sample : stroke.pen.samples)
            box.include(sample.point);
    }
    return length(box.size());
}

StrokeOptions usualStrokeOptions(std::span<const InkStroke> strokes) {
    constexpr double kToleranceShare = 1.0 / 300;
    const bool allTimed =
        std::ranges::all_of(strokes, [](const InkStroke& stroke) { return stroke.pen.hasTimes; });
    return {allTimed ? StrokeMethod::Timed : StrokeMethod::Cubic,
            std::max(shareOfExtent(strokes, kToleranceShare), roundingStep(strokes))};
}

Document strokesDocument(std::span<const InkStroke> strokes, const StrokeOptions& options,
                         const Progress& progress) {
    constexpr double kWidthShare = 1.0 / 150;
    // Pressure only ever narrows a line, so its full width is greater.
    constexpr double kFullPressureWidths = 3;
    constexpr double kMarginShare = 0.05;
    const double usualWidth = shareOfExtent(strokes, kWidthShare);
    Document document;
    for (Object& object : makeObjects(strokes.size(), progress, [&](std::size_t i) {
             Style line = Style::line(strokes[i].width.value_or(
                 strokes[i].pen.hasPressure ? kFullPressureWidths * usualWidth : usualWidth));
             line.stroke.paint = strokes[i].colour.value_or(Colour{});
             return strokeObject({std::make_shared<PenStroke>(strokes[i].pen), options}, line);
         }))
        document.add(std::move(object));
    if (const Rect content = contentBounds(document); !content.isEmpty())
        document.setPage(withMargin(content, kMarginShare * length(content.size())));
    return document;
}

Document withStrokesRefitted(Document document, const ObjectSet& ids,
                             const std::function<void(StrokeOptions&)>& change,
                             const Progress& progress) {
    std::vector<Item> items = document.items();
    std::vector<Item*> chosen;
    for (Item& item : items) {
        if (ids.contains(item.id()) && std::holds_alternative<StrokeSource>(item->source))
            chosen.push_back(&item);
    }
    std::vector<Object> objects = makeObjects(chosen.size(), progress, [&](std::size_t i) {
        Object object = chosen[i]->object();
        auto& source = std::get<StrokeSource>(object.source);
        change(source.options);
        reshape(object, fittedPath(source));
        return object;
    });
    for (std::size_t i = 0; i < chosen.size(); ++i)
        *chosen[i] = {chosen[i]->id(), std::move(objects[i])};
    document.setItems(std::move(items));
    return document;
}

StrokeFigures measureStrokes(const Document& document, const ObjectSet& ids) {
    StrokeFigures figures;
    for (const Item& item : document.items()) {
        if (const auto* source = std::get_if<StrokeSource>(&item->source);
            source && ids.contains(item.id()))
            figures.include(measureStroke(*source->pen, item.outline(), source->options.tolerance));
    }
    return figures;
}

} // namespace tawami
