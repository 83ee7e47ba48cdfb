#include "app/window/menus.h"

#include <QActionGroup>
#include <QSettings>

namespace tawami {

namespace {

void addThemeCommands(Commands& commands) {
    const std::array<CommandInfo, 3> themes{
        {{"theme-system", tr("&System"), tr("Use the desktop's colours")},
         {"theme-light", tr("&Light"), tr("Use light colours")},
         {"theme-dark", tr("&Dark"), tr("Use dark colours")}}};
    const QString saved = "theme-" + QSettings().value("theme", "system").toString();
    auto* group = new QActionGroup(&commands);
    for (std::size_t i = 0; i < themes.size(); ++i) {
        QAction* action = commands.addToggle(themes[i], false,
                                             [i, name = themes[i].id.section('-', 1)](bool isOn) {
                                                 if (isOn) {
                                                     applyTheme(static_cast<Theme>(i));
                                                     QSettings().setValue("theme", name);
                                                 }
                                             });
        group->addAction(action)->setChecked(themes[i].id == saved);
    }
}

} // namespace

void addViewCommands(Commands& commands, Editor& editor, Canvas& canvas) {
    const auto zoomBy = [&canvas](double factor) {
        return [&canvas, factor] { canvas.zoomTo(factor * canvas.camera().zoom()); };
    };
    commands.add({"zoom-in", tr("Zoom &In"), tr("Look closer"), "Ctrl++; Ctrl+=; +; ="},
                 zoomBy(std::numbers::sqrt2));
    commands.add({"zoom-out", tr("Zoom &Out"), tr("See more"), "Ctrl+-; -"},
                 zoomBy(1 / std::numbers::sqrt2));
    commands.add({"zoom-actual", tr("&Actual Size"), tr("One screen pixel to a document pixel"),
                  "Ctrl+1; 1"},
                 [&] { canvas.zoomTo(1); });
    commands.add(
        {"zoom-fit", tr("&Fit Drawing"), tr("Show the page and everything beside it"), "Ctrl+0; 0"},
        [&] { canvas.fitDrawing(); });
    commands.add(
        {"zoom-selection", tr("Fit &Selection"), tr("Fill the view with the selection"),
         "Ctrl+2; 2"},
        [&] { canvas.fit(visibleBounds(editor.document(), editor.selection().parts())); },
        [&] { return !editor.selection().objects.empty(); });

    commands.addToggle({"show-comb", tr("Curvature &Comb"),
                        tr("Show how tightly the selection bends, all along it"), "Shift+K"},
                       false, [&](bool isOn) { canvas.setCombVisible(isOn); });

    QAction* grid = commands.addToggle(
        {"show-grid", tr("Show &Grid"), tr("Draw the grid over the page"), "Ctrl+'; #"}, false,
        [&](bool isOn) { canvas.setGridVisible(isOn); });
    commands.addToggle({"outline-view", tr("Ou&tline View"),
                        tr("Show every object as a thin line, also what is covered"),
                        "Ctrl+Shift+O"},
                       false, [&](bool isOn) { canvas.setOutlineView(isOn); });
    commands.addToggle(
        {"show-rulers", tr("Show R&ulers"), tr("Guides are dragged out of them"), "Ctrl+Shift+R"},
        QSettings().value("rulers", true).toBool(),
        [](bool isOn) { QSettings().setValue("rulers", isOn); });
    commands.add(
        {"clear-guides", tr("C&lear Guides"),
         tr("Remove all the guides that came from the rulers")},
        [&] {
            Document document = editor.document();
            document.setGuides({});
            editor.apply(tr("Clear Guides"), std::move(document));
        },
        [&] { return !editor.document().guides().empty(); });
    commands.addToggle(
        {"smart-guides", tr("S&mart Guides"),
         tr("Snap to the edges, centres, nodes and gaps of what is near; Ctrl suspends it"),
         "Ctrl+U; %"},
        editor.usesSmartGuides(), [&](bool isOn) { editor.setUsesSmartGuides(isOn); });
    commands.addToggle(
        {"snap-nodes", tr("Snap to &Nodes"), tr("A pull too catches on nearby nodes")}, false,
        [&](bool isOn) { editor.snapping().toNodes = isOn; });
    commands.addToggle(
        {"snap-curves", tr("Snap to &Curves"), tr("A pull too catches on nearby curves")}, false,
        [&](bool isOn) { editor.snapping().toCurves = isOn; });
    commands.addToggle(
        {"snap-grid", tr("Snap to G&rid"), tr("What you drag moves from grid point to grid point")},
        false, [&editor, grid](bool isOn) {
            editor.snapping().toGrid = isOn;
            grid->setChecked(isOn);
        });
    addThemeCommands(commands);
}

} // namespace tawami
