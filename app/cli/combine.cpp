#include "app/cli/subcommand.h"
#include "core/io/errors.h"
#include "core/operations/shaping/combining.h"

namespace tawami::cli {

Subcommand combineCommand() {
    const auto run = [](const Invocation& call) {
        const QStringList operations{"union", "subtract", "intersect", "exclude"};
        const QStringList operands = call.operands({"OPERATION", "A", "B"});
        const qsizetype operation = operations.indexOf(operands[0].toLower());
        if (operation < 0)
            throw UsageError("OPERATION must be one of " + operations.join(", "));
        const QString output = call.text("output");
        checkDrawingName(output);

        const auto loadOperand = [&](const QString& path) {
            Document drawing = call.loadAsShown(path);
            const auto isLeftOut = [](const Item& item) {
                return hasOutlineToCombine(item) && isUnfilledLine(item);
            };
            if (std::ranges::any_of(drawing.items(), isLeftOut))
                call.warn(path, "lines without a fill are left out; to keep them, first use "
                                "convert --outline-strokes");
            else if (blaming(path, [&] { return regionOf(drawing.tree()).empty(); }))
                call.warn(path, "has no shape to combine");
            return drawing;
        };
        const Document first = loadOperand(operands[1]);
        const Document second = loadOperand(operands[2]);
        const Document result =
            drawingsCombined(first, second, static_cast<BooleanOperation>(operation));
        call.saveWhatIsLeft(output, result);
        call.report({{"segments", static_cast<qint64>(segmentCount(result))}});
    };
    return {"combine",
            "union|subtract|intersect|exclude A B -o OUT",
            "Combine the areas that two drawings fill",
            {outputOption(), jsonOption()},
            run};
}

} // namespace tawami::cli
