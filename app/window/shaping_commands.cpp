#include "app/window/shaping_commands.h"

#include "app/window/dialogs.h"
#include "core/operations/shaping/outlining.h"
#include "widgets/controls/fields.h"
#include "widgets/editor/edit_commands.h"
#include "widgets/panels/preview_dialog.h"

namespace tawami {

namespace {

using Shaping = std::function<Restructured(const Document&, const Parts&, const Progress&)>;

/// The selection without what is hidden or locked.
Parts partsToShape(const Editor& editor) {
    return {editor.selected().editable, editor.selected().movable.groups};
}

void shapeSelection(Editor& editor, QWidget& window, const QString& name, const Shaping& shaping) {
    Job job;
    auto result =
        waitFor(job, window, name,
                [shaping, document = editor.document(), parts = partsToShape(editor)](
                    const Progress& progress) { return shaping(document, parts, progress); });
    if (!result)
        return;
    if (result->document == editor.document())
        emit editor.remarked(tr("%1 found nothing to change.").arg(name));
    else if (result->parts.isEmpty())
        emit editor.noticed(tr("%1 left nothing of the shapes. Undo brings them back.").arg(name));
    editor.apply(name, std::move(result->document), Selection::of(std::move(result->parts)));
}

/// A round number of about this share of the selection's shorter side.
double usualLength(const Editor& editor, double share) {
    const Rect& box = editor.selected().box;
    const double side = std::max(std::min(box.width(), box.height()), length(box.size()) / 8);
    const Units& units = editor.document().units();
    const double unit = units.pixelsIn(units.unit).x;
    return unit * QString::number(std::max(share * side / unit, 0.01), 'g', 1).toDouble();
}

void askToOffset(Editor& editor, QWidget& window) {
    enum class Way : unsigned char { Grow, Shrink, Border };
    Way way = Way::Grow;
    OffsetOptions options{usualLength(editor, 0.05)};
    PreviewDialog dialog(editor, window, tr("Offset"));
    const auto update = [&] {
        dialog.propose([document = editor.document(), parts = partsToShape(editor), way,
                        signedOptions =
                            OffsetOptions{way == Way::Shrink ? -options.distance : options.distance,
                                          options.join}](const Progress& progress) {
            Restructured result =
                way == Way::Border
                    ? withBorderAdded(document, parts, signedOptions, progress)
                    : withObjectsOffset(document, parts.objects, signedOptions, progress);
            const QString summary =
                result.parts.isEmpty() ? tr("Nothing is left at this distance.") : QString();
            return Proposal{std::move(result.document), summary, std::move(result.parts)};
        });
    };
    auto* distance = new SliderField(tr("Offset distance"), tr("How far the edges move"),
                                     {0, 10 * options.distance, options.distance / 5},
                                     [&](double value, Editor::Step) {
                                         options.distance = value;
                                         update();
                                     });
    distance->followUnitsOf(editor);
    distance->allowAnyLarger();
    distance->display(options.distance);
    auto* ways = new ChoiceField(
        tr("Offset result"), tr("A border is a new line around the whole selection, for cutting"),
        {tr("Grow"), tr("Shrink"), tr("Add a border around all")}, [&](int choice) {
            way = static_cast<Way>(choice);
            update();
        });
    auto* joins = new ChoiceField(tr("Offset corners"), tr("The shape that corners take"),
                                  {tr("Sharp"), tr("Round"), tr("Bevel")}, [&](int choice) {
                                      options.join = static_cast<LineJoin>(choice);
                                      update();
                                  });
    joins->display(options.join);
    dialog.form().addRow(tr("Distance"), {distance});
    dialog.form().addRow(tr("Result"), {ways});
    dialog.form().addRow(tr("Corners"), {joins});
    update();
    dialog.run();
}

void askToRoundCorners(Editor& editor, QWidget& window) {
    const NodeSet nodes = nodesToEdit(editor);
    const double usual = usualLength(editor, 0.1);
    PreviewDialog dialog(editor, window, tr("Round Corners"));
    const auto update = [&](double radius, Editor::Step) {
        dialog.propose([before = editor.document(), nodes, radius](const Progress&) {
            Document after = withCornersRounded(before, nodes, radius);
            const QString summary =
                radius > 0 && after == before ? tr("No corner changes.") : QString();
            return Proposal{std::move(after), summary};
        });
    };
    auto* radius = new SliderField(tr("Corner radius"), tr("At 0, rounded corners are sharp again"),
                                   {0, 6 * usual, usual / 5}, update);
    radius->followUnitsOf(editor);
    radius->allowAnyLarger();
    radius->display(usual);
    dialog.form().addRow(tr("Radius"), {radius});
    // The nodes are about to be renumbered.
    editor.select(Selection::of(editor.selection().parts()));
    update(usual, Editor::Step::New);
    dialog.run();
}

} // namespace

void addShapingCommands(Commands& commands, Editor& editor, QWidget& window) {
    const std::function<bool()> hasShapes = [&] {
        return editor.selected().hasCurves && !editor.selected().editable.empty();
    };
    const std::function<bool()> hasSeveral = [&] {
        return editor.selected().hasCurves && editor.selected().editable.size() > 1;
    };
    const auto add = [&](const CommandInfo& info, const std::function<bool()>& isEnabled,
                         const Shaping& shaping) {
        commands.add(
            info,
            [&editor, &window, name = QString(info.text).remove('&'), shaping] {
                shapeSelection(editor, window, name, shaping);
            },
            isEnabled);
    };
    const auto combining = [](BooleanOperation operation) -> Shaping {
        return [operation](const Document& document, const Parts& parts, const Progress& progress) {
            // A group by itself stands for its members.
            return withPartsCombined(
                document, outermost(document, parts).size() > 1 ? parts : Parts{parts.objects},
                operation, progress);
        };
    };
    add({"union", tr("&Union"), tr("Merge the selected shapes into one"), "Ctrl+Alt+=; Ctrl+Alt++"},
        hasShapes, combining(BooleanOperation::Union));
    add({"subtract", tr("&Subtract"),
         tr("Cut the shapes in front out of the one at the back, leaving the difference"),
         "Ctrl+Alt+-"},
        hasSeveral, combining(BooleanOperation::Subtract));
    add({"intersect", tr("&Intersect"), tr("Keep only what all the shapes cover"), "Ctrl+*"},
        hasSeveral, combining(BooleanOperation::Intersect));
    add({"exclude", tr("&Exclude"), tr("Leave holes where the shapes overlap"), "Ctrl+^"},
        hasSeveral, combining(BooleanOperation::Exclude));
    add({"divide", tr("&Divide"),
         tr("Cut the shapes into pieces along all their edges, and along any selected line"),
         "Ctrl+/"},
        hasShapes, [](const Document& document, const Parts& parts, const Progress& progress) {
            return Mosaic(document, parts.objects, progress).divided(document);
        });
    add({"combine-paths", tr("&Combine into One Path"),
         tr("Make one object of the selected ones, with their curves as they are"), "Ctrl+Alt+K"},
        hasSeveral, [](const Document& document, const Parts& parts, const Progress&) {
            return withPathsJoined(document, parts.objects);
        });
    add({"break-apart", tr("&Break Apart"),
         tr("Make an object of each separate piece, with its holes"), "Ctrl+Shift+K"},
        hasShapes, [](const Document& document, const Parts& parts, const Progress&) {
            return withPathsBrokenApart(document, parts.objects);
        });
    add({"outline-stroke", tr("Outline S&troke"),
         tr("Turn the selection's strokes into filled shapes"), "Ctrl+Alt+C"},
        hasShapes, [](const Document& document, const Parts& parts, const Progress& progress) {
            return withStrokesOutlined(document, parts.objects, progress);
        });
    commands.add(
        {"offset", tr("&Offset…"),
         tr("Grow or shrink the shapes, or add a border around them, as for a sticker"), "Ctrl+)"},
        [&] { askToOffset(editor, window); }, hasShapes);
    commands.add(
        {"round-corners", tr("&Round Corners…"),
         tr("Type a radius for the selected nodes, or for all corners"), "Ctrl+R"},
        [&] { askToRoundCorners(editor, window); }, hasShapes);
}

} // namespace tawami
