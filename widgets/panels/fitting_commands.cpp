#include "widgets/panels/fitting_commands.h"

#include "core/fit/camber_code.h"
#include "core/operations/nodes/refitting.h"
#include "widgets/controls/fields.h"
#include "widgets/editor/edit_commands.h"
#include "widgets/panels/preview_dialog.h"

namespace tawami {

namespace {

Proposal proposeFit(const Document& before, const ObjectSet& ids, const FitOptions& options,
                    const Progress& progress) {
    Document after = withCurvesFitted(before, ids, options, progress);
    const Document fitted = excerpt(after, ids);
    QString summary = tr("Segments: %1, from %2.")
                          .arg(segmentCount(fitted))
                          .arg(segmentCount(excerpt(before, ids)));
    if (options.family == CurveFamily::Conic) {
        std::size_t bytes = 0;
        for (const Item& item : fitted.items())
            bytes += toCamberCode(item.outline(), camberStepFor(options.tolerance)).size();
        summary += tr(" Compact size: %1 bytes.").arg(bytes);
    }
    return {std::move(after), summary};
}

void askToFitCurves(Editor& editor, QWidget& window) {
    const ObjectSet ids = editor.selected().editable;
    FitOptions options{CurveFamily::Conic, usualTolerance(editor.document(), ids)};
    PreviewDialog dialog(editor, window, tr("Fit Curves"));
    const auto update = [&] {
        dialog.propose([document = editor.document(), ids, options](const Progress& progress) {
            return proposeFit(document, ids, options, progress);
        });
    };
    auto* family =
        new ChoiceField(tr("Curve kind"),
                        tr("Cubic Béziers, or Saito and Hosaka's conics, which keep circles exact"),
                        {tr("Cubics"), tr("Conics")}, [&](int choice) {
                            options.family = static_cast<CurveFamily>(choice);
                            update();
                        });
    auto* tolerance = new SliderField(
        tr("Fit tolerance"), tr("How far the curves may be from the original"),
        {std::max(options.tolerance / 16, 0.001), std::max(options.tolerance * 32, 0.01), 0.1},
        [&](double value, Editor::Step) {
            options.tolerance = value;
            update();
        });
    tolerance->followUnitsOf(editor);
    family->display(options.family);
    tolerance->display(options.tolerance);
    dialog.form().addRow(tr("Curves"), {family});
    dialog.form().addRow(tr("Tolerance"), {tolerance});
    update();
    dialog.run();
}

void askToSimplify(Editor& editor, QWidget& window) {
    const ObjectSet ids = editor.selected().editable;
    const NodeSet nodes = nodesToEdit(editor);
    const double usual = usualTolerance(editor.document(), ids);
    PreviewDialog dialog(editor, window, tr("Simplify"));
    const auto update = [&](double tolerance, Editor::Step) {
        dialog.propose(
            [before = editor.document(), ids, nodes, tolerance](const Progress& progress) {
                Document after = withFewerNodes(before, nodes, tolerance, progress);
                const QString summary = tr("Nodes: %1 before, %2 after.")
                                            .arg(nodesOf(before, ids).size())
                                            .arg(nodesOf(after, ids).size());
                return Proposal{std::move(after), summary};
            });
    };
    auto* tolerance =
        new SliderField(tr("Simplify tolerance"), tr("How far the curve may move"),
                        {std::max(usual / 16, 0.001), std::max(usual * 32, 0.01), 0.1}, update);
    tolerance->followUnitsOf(editor);
    tolerance->display(usual);
    dialog.form().addRow(tr("Tolerance"), {tolerance});
    // The nodes are about to be renumbered.
    editor.select({editor.selection().objects, {}, editor.selection().groups});
    update(usual, Editor::Step::New);
    dialog.run();
}

void askToHatch(Editor& editor, QWidget& window) {
    const ObjectSet ids = editor.selected().editable;
    HatchOptions options{8 * usualTolerance(editor.document(), ids)};
    PreviewDialog dialog(editor, window, tr("Hatch Fill"));
    const auto update = [&] {
        dialog.propose([before = editor.document(), ids, options](const Progress&) {
            Document after = withFillsHatched(before, ids, options);
            const std::size_t lines = segmentCount(after) - segmentCount(before);
            return Proposal{std::move(after), lines > 0 ? tr("Lines: %1.").arg(lines)
                                                        : tr("There is no fill to hatch.")};
        });
    };
    auto* spacing = new SliderField(
        tr("Hatch spacing"), tr("The distance between the lines"),
        {std::max(options.spacing / 32, 0.001), std::max(options.spacing * 16, 0.01), 1},
        [&](double value, Editor::Step) {
            options.spacing = value;
            update();
        });
    spacing->followUnitsOf(editor);
    auto* angle =
        new SliderField(tr("Hatch angle"), tr("The lines' slope, anticlockwise from level"),
                        {0, 180, 5, "°"}, [&](double degrees, Editor::Step) {
                            options.angle = radiansFromDegrees(degrees);
                            update();
                        });
    spacing->display(options.spacing);
    angle->display(options.angle / radiansFromDegrees(1));
    dialog.form().addRow(tr("Spacing"), {spacing});
    dialog.form().addRow(tr("Angle"), {angle});
    update();
    dialog.run();
}

void askForMetacircles(Editor& editor, QWidget& window) {
    const ObjectSet ids = editor.selected().editable;
    PreviewDialog dialog(editor, window, tr("Convert to Metacircles"));
    const auto update = [&](double most, Editor::Step) {
        dialog.propose([before = editor.document(), ids, most](const Progress& progress) {
            Document after = withMetacirclesFitted(before, ids, {static_cast<int>(most)}, progress);
            const std::size_t circles = circleCount(excerpt(after, ids));
            return Proposal{std::move(after), circles > 0 ? tr("Circles: %1.").arg(circles)
                                                          : tr("There is no filled shape to fit.")};
        });
    };
    auto* most = new SliderField(tr("Most circles"), tr("The most circles for each shape"),
                                 {1, 400, 10}, update);
    most->display(MetacircleFitOptions{}.maxCircles);
    dialog.form().addRow(tr("At most"), {most});
    update(MetacircleFitOptions{}.maxCircles, Editor::Step::New);
    dialog.run();
}

} // namespace

void addFittingCommands(Commands& commands, Editor& editor, QWidget& window) {
    const auto canEdit = [&] { return !editor.selected().editable.empty(); };
    commands.add(
        {"simplify", tr("Sim&plify…"),
         tr("Keep the shape of the selected nodes or objects, with fewer nodes"), "Ctrl+L"},
        [&] { askToSimplify(editor, window); }, canEdit);

    commands.add(
        {"fit-curves", tr("&Fit Curves…"),
         tr("Turn polygons into the curves that they stand for: cubics or conics"), "Ctrl+Shift+L"},
        [&] { askToFitCurves(editor, window); }, canEdit);
    commands.add(
        {"to-metacircles", tr("Convert to Meta&circles…"),
         tr("Describe the filled shape by circles that fuse")},
        [&] { askForMetacircles(editor, window); }, canEdit);
    commands.add(
        {"hatch", tr("H&atch Fill…"),
         tr("Replace the fill with plain lines that a plotter can draw")},
        [&] { askToHatch(editor, window); }, canEdit);
}

} // namespace tawami
