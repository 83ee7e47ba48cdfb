#include "widgets/panels/fitting_commands.h"

#include "core/fit/camber_code.h"
#include "core/operations/nodes/refitting.h"
#include "widgets/editor/edit_commands.h"
#include "widgets/panels/live_controls.h"
#include "widgets/panels/preview_dialog.h"

namespace tawami {

namespace {

Proposal proposeFit(const Document& before, const ObjectSet& ids, const FitOptions& options,
                    const Progress& progress) {
    Document after = withCurvesFitted(before, ids, options, progress);
    const Document fitted = excerpt(after, ids);
    QString summary = QObject::tr("Segments: %1, from %2.")
                          .arg(segmentCount(fitted))
                          .arg(segmentCount(excerpt(before, ids)));
    if (options.family == CurveFamily::Conic) {
        std::size_t bytes = 0;
        for (const Item& item : fitted.items())
            bytes += toCamberCode(item.outline(), camberStepFor(options.tolerance)).size();
        summary += QObject::tr(" Compact size: %1 bytes.").arg(bytes);
    }
    return {std::move(after), summary};
}

void askToFitCurves(Editor& editor, QWidget& window) {
    const ObjectSet ids = editor.selected().editable;
    FitOptions options{CurveFamily::Conic, usualTolerance(editor.document(), ids)};
    PreviewDialog dialog(editor, window, QObject::tr("Fit Curves"));
    const auto update = [&] {
        dialog.propose([document = editor.document(), ids, options](const Progress& progress) {
            return proposeFit(document, ids, options, progress);
        });
    };
    auto* family = new ChoiceField(
        QObject::tr("Curve kind"),
        QObject::tr("Cubic Béziers, or Saito and Hosaka's conics, which keep circles exact"),
        {QObject::tr("Cubics"), QObject::tr("Conics")}, [&](int choice) {
            options.family = static_cast<CurveFamily>(choice);
            update();
        });
    auto* tolerance = new SliderField(
        QObject::tr("Fit tolerance"), QObject::tr("How far the curves may be from the original"),
        {std::max(options.tolerance / 16, 0.001), std::max(options.tolerance * 32, 0.01), 0.1},
        [&](double value, Editor::Step) {
            options.tolerance = value;
            update();
        });
    tolerance->followUnitsOf(editor);
    family->display(options.family);
    tolerance->display(options.tolerance);
    dialog.form().addRow(QObject::tr("Curves"), {family});
    dialog.form().addRow(QObject::tr("Tolerance"), {tolerance});
    update();
    dialog.run();
}

void askToSimplify(Editor& editor, QWidget& window) {
    const ObjectSet ids = editor.selected().editable;
    const NodeSet nodes = nodesToEdit(editor);
    const double usual = usualTolerance(editor.document(), ids);
    PreviewDialog dialog(editor, window, QObject::tr("Simplify"));
    const auto update = [&](double tolerance, Editor::Step) {
        dialog.propose(
            [before = editor.document(), ids, nodes, tolerance](const Progress& progress) {
                Document after = withFewerNodes(before, nodes, tolerance, progress);
                const QString summary = QObject::tr("Nodes: %1 before, %2 after.")
                                            .arg(nodesOf(before, ids).size())
                                            .arg(nodesOf(after, ids).size());
                return Proposal{std::move(after), summary};
            });
    };
    auto* tolerance = new SliderField(
        QObject::tr("Simplify tolerance"), QObject::tr("How far the curve may move"),
        {std::max(usual / 16, 0.001), std::max(usual * 32, 0.01), 0.1}, update);
    tolerance->followUnitsOf(editor);
    tolerance->display(usual);
    dialog.form().addRow(QObject::tr("Tolerance"), {tolerance});
    // The nodes are about to be renumbered.
    editor.select({editor.selection().objects, {}, editor.selection().groups});
    update(usual, Editor::Step::New);
    dialog.run();
}

void askToHatch(Editor& editor, QWidget& window) {
    const ObjectSet ids = editor.selected().editable;
    HatchOptions options{8 * usualTolerance(editor.document(), ids)};
    PreviewDialog dialog(editor, window, QObject::tr("Hatch Fill"));
    const auto update = [&] {
        dialog.propose([before = editor.document(), ids, options](const Progress&) {
            Document after = withFillsHatched(before, ids, options);
            const std::size_t lines = segmentCount(after) - segmentCount(before);
            return Proposal{std::move(after), lines > 0
                                                  ? QObject::tr("Lines: %1.").arg(lines)
                                                  : QObject::tr("There is no fill to hatch.")};
        });
    };
    auto* spacing = new SliderField(
        QObject::tr("Hatch spacing"), QObject::tr("The distance between the lines"),
        {std::max(options.spacing / 32, 0.001), std::max(options.spacing * 16, 0.01), 1},
        [&](double value, Editor::Step) {
            options.spacing = value;
            update();
        });
    spacing->followUnitsOf(editor);
    auto* angle = new SliderField(QObject::tr("Hatch angle"),
                                  QObject::tr("The lines' slope, anticlockwise from level"),
                                  {0, 180, 5, "°"}, [&](double degrees, Editor::Step) {
                                      options.angle = radiansFromDegrees(degrees);
                                      update();
                                  });
    spacing->display(options.spacing);
    angle->display(options.angle / radiansFromDegrees(1));
    dialog.form().addRow(QObject::tr("Spacing"), {spacing});
    dialog.form().addRow(QObject::tr("Angle"), {angle});
    update();
    dialog.run();
}

void askForMetacircles(Editor& editor, QWidget& window) {
    const ObjectSet ids = editor.selected().editable;
    PreviewDialog dialog(editor, window, QObject::tr("Convert to Metacircles"));
    const auto update = [&](double most, Editor::Step) {
        dialog.propose([before = editor.document(), ids, most](const Progress& progress) {
            Document after = withMetacirclesFitted(before, ids, {static_cast<int>(most)}, progress);
            const std::size_t circles = circleCount(excerpt(after, ids));
            return Proposal{std::move(after),
                            circles > 0 ? QObject::tr("Circles: %1.").arg(circles)
                                        : QObject::tr("There is no filled shape to fit.")};
        });
    };
    auto* most =
        new SliderField(QObject::tr("Most circles"), QObject::tr("The most circles for each shape"),
                        {1, 400, 10}, update);
    most->display(MetacircleFitOptions{}.maxCircles);
    dialog.form().addRow(QObject::tr("At most"), {most});
    update(MetacircleFitOptions{}.maxCircles, Editor::Step::New);
    dialog.run();
}

} // namespace

void addFittingCommands(Commands& commands, Editor& editor, QWidget& window) {
    const auto canEdit = [&] { return !editor.selected().editable.empty(); };
    commands.add(
        {"simplify", QObject::tr("Sim&plify…"),
         QObject::tr("Keep the shape of the selected nodes or objects, with fewer nodes"),
         "Ctrl+L"},
        [&] { askToSimplify(editor, window); }, canEdit);

    commands.add(
        {"fit-curves", QObject::tr("&Fit Curves…"),
         QObject::tr("Turn polygons into the curves that they stand for: cubics or conics"),
         "Ctrl+Shift+L"},
        [&] { askToFitCurves(editor, window); }, canEdit);
    commands.add(
        {"to-metacircles", QObject::tr("Convert to Meta&circles…"),
         QObject::tr("Describe the filled shape by circles that fuse")},
        [&] { askForMetacircles(editor, window); }, canEdit);
    commands.add(
        {"hatch", QObject::tr("H&atch Fill…"),
         QObject::tr("Replace the fill with plain lines that a plotter can draw")},
        [&] { askToHatch(editor, window); }, canEdit);
}

} // namespace tawami
