#include "app/cli/edited_file.h"
#include "app/cli/subcommand.h"
#include "core/edit/pull.h"
#include "core/io/files.h"
#include "core/model/document_index.h"
#include "core/model/shape_kind.h"
#include "core/operations/nodes/curve_grab.h"
#include "core/operations/shaping/bending.h"
#include "core/operations/structure/arrange.h"
#include "core/operations/symmetry/symmetries.h"

namespace tawami {

/// The modes of a curve's drag in their order, and then a bend.
enum class DragKind : unsigned char { NearestPoint, Spread, Pull, Bend };

template <>
inline constexpr std::array kKeywords<DragKind>{"nearest", "hold-ends", "pull", "bend"};

} // namespace tawami

namespace tawami::cli {

namespace {

/// The size of a screen pixel when the window shows the whole drawing.
double pixelAtFit(const Document& document) {
    constexpr double kCanvasPixels = 700;
    const Rect area = document.page().united(contentBounds(document));
    return std::max(area.width(), area.height()) / kCanvasPixels;
}

/// The object that paints the point, or else the one whose outline is nearest.
ObjectId objectFor(const Document& document, Vec2 point, bool takesInside) {
    DocumentIndex index;
    index.update(document);
    if (const auto id = takesInside ? index.objectAt(point, 0) : std::nullopt;
        id && traitsOf(document.at(*id)->shape).isCurve)
        return *id;
    const auto nearest = closestPointWithin(document, point);
    if (!nearest)
        throw FormatError("has no curve to drag");
    return document.items()[nearest->index].id();
}

/// With the symmetry that the object's group or the object has, or is found to have.
Document withSymmetryFor(const Document& document, ObjectId id) {
    if (symmetryAround(document, id))
        return document;
    for (const ObjectId candidate : {selectableAround(document, id, kTopLevel), id}) {
        if (std::optional<Document> found = withSymmetryFound(document, candidate))
            return std::move(*found);
    }
    throw FormatError("the object there has no symmetry to hold");
}

struct Dragged {
    Document document;
    Vec2 grabbed;
    double reach = 0;
    bool arrives = true;
};

Dragged bent(const Document& document, ObjectId id, Vec2 from, Vec2 target,
             std::optional<double> reach) {
    const ObjectSet figure = figureAround(document, id, {});
    const Body survey = surveyOf(document, figure);
    if (!paintsAt(document.at(id), from))
        from = closestPointWithin(document.at(id).outline(), from).value_or(PathPoint{}).point;
    const double used = reach ? *reach : limbReach(survey.distancesFrom(from), survey.pixel());
    const FigureBend bend(document, id, figure, from, used);
    if (!bend.canMove())
        throw FormatError(
            "that point cannot be bent: it is pinned, unpainted, or the reach is too short");
    return {bend.bentTo(target), from, used};
}

Dragged pulled(const Document& document, ObjectId id, Vec2 from, Vec2 target, DragOptions options,
               std::optional<double> reach) {
    constexpr double kOnTheLinePixels = 3;
    constexpr double kVisibleMiss = 0.05;
    const Item& item = document.at(id);
    const double pixel = pixelAtFit(document);
    const CurveGrab grab(document, id,
                         closestPointWithin(item.outline(), from).value_or(PathPoint{}).location,
                         {}, kOnTheLinePixels * pixel);
    options.reach = reach ? *reach : usualReach(item.outline(), grab.place(), pixel);
    Document result = grab.draggedTo(target, options);
    const bool arrives =
        item->pins.empty() ||
        closestPointWithin(result.at(id).outline(), grab.allowed(target), kVisibleMiss);
    return {std::move(result), pointAt(item.outline(), grab.place()), options.reach, arrives};
}

void runDrag(const Invocation& call) {
    constexpr double kFarthest = 1e9;
    const QStringList names{"FILE", "X", "Y", "TO_X", "TO_Y"};
    const QStringList operands = call.operands(names);
    const auto coordinate = [&](int i) {
        return parseNumber(operands[i], names[i], -kFarthest, kFarthest);
    };
    const Vec2 from{coordinate(1), coordinate(2)};
    const Vec2 target{coordinate(3), coordinate(4)};
    const DragKind kind = call.choice("mode", DragKind::Pull);
    const auto reach = call.number("reach", 1e-3, kFarthest);
    if (reach && kind != DragKind::Pull && kind != DragKind::Bend)
        throw UsageError("--reach goes only with --mode pull or bend");
    const QString& input = operands.first();
    const EditedFile file(call, input, call.text("output"));
    const Document& loaded = file.document();
    const Dragged result = blaming(input, [&] {
        const ObjectId id = objectFor(loaded, from, kind == DragKind::Bend);
        Document document = loaded;
        if (call.has("symmetric"))
            document = withSymmetryFor(loaded, id);
        else if (const auto around = symmetryAround(loaded, id)) {
            document = withSymmetrySet(loaded, around->owner, {});
            call.warn(input, "the object is no longer symmetric; --symmetric would keep it so");
        }
        Dragged dragged =
            kind == DragKind::Bend
                ? bent(document, id, from, target, reach)
                : pulled(document, id, from, target,
                         {.mode = static_cast<DragMode>(kind), .bendsLines = true}, reach);
        dragged.document =
            withSymmetriesKept(document, std::move(dragged.document), dragged.grabbed);
        return dragged;
    });
    if (!result.arrives)
        call.warn(input, "its pins keep the curve from reaching that point");
    file.save(result.document);
    call.report({{"x", result.grabbed.x},
                 {"y", result.grabbed.y},
                 {"reach", result.reach},
                 {"segments", static_cast<qint64>(segmentCount(result.document))}});
}

} // namespace

Subcommand dragCommand() {
    return {
        "drag",
        "FILE X Y TO_X TO_Y -o OUT [OPTIONS]",
        "Drag the point of a drawing that is nearest to X, Y to TO_X, TO_Y",
        {outputOption(),
         {"mode", "MODE", "pull (the default), bend, nearest or hold-ends", keywordsOf<DragKind>()},
         {"reach", "PX",
          "how far a pull is felt along the curve, or a bend through the shape; by default it "
          "suits the shape"},
         {"symmetric", {}, "hold the symmetry that the object has, or is found to have"},
         keepSourceOption(),
         jsonOption()},
        runDrag};
}

} // namespace tawami::cli
