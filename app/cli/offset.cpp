#include "app/cli/subcommand.h"
#include "core/io/errors.h"
#include "core/operations/shaping/outlining.h"

namespace tawami::cli {

namespace {

void warnOfBorder(const Invocation& call, const QString& output, const Document& drawing,
                  const Document& result) {
    const auto border = std::ranges::find_if(
        result.items(), [&](const Item& item) { return !drawing.find(item.id()); });
    if (border == result.items().end())
        call.warn(output, "nothing is left to put a border round");
    else if (const std::size_t loops = border->outline().contours.size(); loops > 1)
        call.warn(output,
                  QString("the border is %1 separate loops; a larger --by joins them").arg(loops));
}

} // namespace

Subcommand offsetCommand() {
    const auto run = [](const Invocation& call) {
        constexpr double kFarthest = 1e7;
        const QString input = call.operands({"IN"}).first();
        const OffsetOptions options{parseNumber(call.text("by"), "--by", -kFarthest, kFarthest),
                                    call.choice("join", LineJoin::Round)};
        const QString output = call.text("output");
        checkDrawingName(output);

        const Document drawing = call.loadAsShown(input);
        const Document result = blaming(input, [&] {
            if (call.has("border"))
                return withBorderAdded(drawing, withWholeGroups(drawing, allObjects(drawing)),
                                       options)
                    .document;
            return withObjectsOffset(drawing, allObjects(drawing), options).document;
        });
        if (call.has("border"))
            warnOfBorder(call, output, drawing, result);
        call.saveWhatIsLeft(output, result);
        call.report({{"segments", static_cast<qint64>(segmentCount(result))}});
    };
    return {"offset",
            "IN --by PX -o OUT [OPTIONS]",
            "Grow or shrink the shapes of a drawing",
            {outputOption(),
             {"by", "PX", "how far the edges move; a negative distance shrinks"},
             {"join", "JOIN", "round (the default), miter or bevel", keywordsOf<LineJoin>()},
             {"border", {}, "keep the drawing, and add one line around it all, for cutting"},
             jsonOption()},
            run};
}

} // namespace tawami::cli
