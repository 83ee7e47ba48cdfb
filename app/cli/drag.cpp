#include "app/cli/subcommand.h"
#include "core/edit/pull.h"
#include "core/io/files.h"
#include "core/operations/structure/arrange.h"

namespace tawami::cli {

namespace {

/// The size of a screen pixel when the window shows the whole drawing.
double pixelAtFit(const Document& document) {
    constexpr double kCanvasPixels = 700;
    const Rect area = document.page().united(contentBounds(document));
    return std::max(area.width(), area.height()) / kCanvasPixels;
}

} // namespace

Subcommand dragCommand() {
    const auto run = [](const Invocation& call) {
        constexpr double kFarthest = 1e9;
        const QStringList names{"FILE", "X", "Y", "TO_X", "TO_Y"};
        const QStringList operands = call.operands(names);
        const auto coordinate = [&](int i) {
            return parseNumber(operands[i], names[i], -kFarthest, kFarthest);
        };
        const Vec2 from{coordinate(1), coordinate(2)};
        const Vec2 target{coordinate(3), coordinate(4)};
        DragOptions options{.mode = call.choice("mode", DragMode::Pull), .bendsLines = true};
        const auto reach = call.number("reach", 1e-3, kFarthest);
        if (reach && options.mode != DragMode::Pull)
            throw UsageError("--reach goes only with --mode pull");
        const QString& input = operands.first();
        const QString output = call.text("output");
        checkDrawingName(output);

        Document document = call.load(input);
        const auto grab = closestPointWithin(document, from);
        if (!grab)
            throw FileError(input, "has no curve to drag");
        const Item item = document.items()[grab->index];
        options.reach =
            reach ? *reach : usualReach(item.outline(), grab->location, pixelAtFit(document));
        document.replace(item.id(), dragged(item, grab->location, target, options));
        const Item& result = document.at(item.id());
        constexpr double kVisibleMiss = 0.05;
        if (!item->pins.empty() && !closestPointWithin(result.outline(), target, kVisibleMiss))
            call.warn(input, "its pins keep the curve from reaching that point");
        call.save(output, document);
        call.report({{"x", grab->point.x},
                     {"y", grab->point.y},
                     {"reach", options.reach},
                     {"segments", static_cast<qint64>(segmentCount(document))}});
    };
    return {"drag",
            "FILE X Y TO_X TO_Y -o OUT [OPTIONS]",
            "Drag the point of a drawing that is nearest to X, Y to TO_X, TO_Y",
            {outputOption(),
             {"mode", "MODE", "pull (the default), nearest or hold-ends", keywordsOf<DragMode>()},
             {"reach", "PX", "how far along the curve a pull is felt, each way (by the shape)"},
             jsonOption()},
            run};
}

} // namespace tawami::cli
