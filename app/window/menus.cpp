#include "app/window/menus.h"

#include "app/window/samples.h"
#include "widgets/tools/all_tools.h"

#include <QApplication>
#include <QDir>

namespace tawami {

namespace {

QStringList stackingCommands() {
    return {"to-front", "forward", "backward", "to-back"};
}

QStringList combiningCommands() {
    return {"union",  "subtract", "intersect",     "exclude",
            "divide", "",         "combine-paths", "break-apart"};
}

QStringList alignCommands() {
    return {"align-left",        "align-centre",   "align-right",  "",
            "align-top",         "align-middle",   "align-bottom", "",
            "distribute-across", "distribute-down"};
}

QStringList turningCommands() {
    return {"flip-horizontal", "flip-vertical", "rotate-left", "rotate-right"};
}

QStringList listCommands() {
    return {"rename", "hide", "show", "lock", "unlock"};
}

void listRecentFiles(QMenu& menu, FileSession& files) {
    menu.clear();
    for (const QString& path : FileSession::recentFiles())
        menu.addAction(QDir::toNativeSeparators(path).replace('&', "&&"), &files,
                       [&files, path] { files.open(path); });
    if (menu.isEmpty())
        menu.addAction(tr("No Recent Files"))->setEnabled(false);
}

} // namespace

void addFileCommands(Commands& commands, FileSession& files, Importer& importer, QWidget& window) {
    commands.add({"new", tr("&New Drawing"), tr("Start with an empty page"), "Ctrl+N"},
                 [&] { files.startNew(); });
    commands.add({"open", tr("&Open…"), tr("Open a file in place of this drawing"), "Ctrl+O"},
                 [&] { files.chooseAndOpen(); });
    commands.add(
        {"import", tr("&Import…"), tr("Add the contents of a file to this drawing"), "Ctrl+I"},
        [&] { importer.chooseAndImport(); });
    commands.add({"place-picture", tr("&Place Picture…"),
                  tr("Add an image in colour, without tracing it"), "Ctrl+Shift+I"},
                 [&] { importer.chooseAndPlacePicture(); });
    commands.add(
        {"paste", tr("&Paste"), tr("Add what was copied here or in another program"), "Ctrl+V"},
        [&] { importer.paste(); });
    commands.add({"save", tr("&Save"),
                  tr("Save as a Tawami document, or an opened SVG back as its own text"), "Ctrl+S"},
                 [&] { files.save(); });
    commands.add(
        {"save-as", tr("Save &As…"), tr("Save the document under another name"), "Ctrl+Shift+S"},
        [&] { files.chooseAndSave(); });
    commands.add({"close", tr("&Close Window"), tr("Close this window"), "Ctrl+W"},
                 [&] { window.close(); });
    commands.add({"quit", tr("&Quit"), tr("Close every window"), "Ctrl+Q"},
                 QApplication::closeAllWindows);
}

void buildMenus(QMenuBar& bar, const Commands& commands, FileSession& files) {
    const auto addMenu = [&](auto& parent, const char* title, const QStringList& ids) {
        QMenu* menu = parent.addMenu(tr(title));
        commands.fill(*menu, ids);
        return menu;
    };
    QMenu* file = addMenu(bar, "&File", {"new", "open"});
    QMenu* recent = addMenu(*file, "Open &Recent", {});
    recent->setObjectName("recent");
    QObject::connect(recent, &QMenu::aboutToShow, &files,
                     [recent, &files] { listRecentFiles(*recent, files); });
    QMenu* sampleMenu = addMenu(*file, "Open Sa&mple", {});
    for (const WelcomeSample& sample : samples())
        sampleMenu->addAction(commands[sample.command.id]);
    commands.fill(*file, {"import", "place-picture", "", "save", "save-as", "", "export",
                          "export-again", "", "close", "quit"});

    addMenu(bar, "&Edit",
            {"undo", "redo", "", "cut", "copy", "copy-png", "paste", "duplicate", "repeat",
             "delete", "", "select-all", "select-none", "select-same-fill", "select-same-stroke"});
    QMenu* object = addMenu(bar, "&Object",
                            {"group", "ungroup", "new-layer", "", "set-clip", "release-clip", "",
                             "add-shadow", "add-blur", "remove-filter", "", "symmetry"});
    addMenu(*object, "Arran&ge", stackingCommands());
    addMenu(*object, "&Align", alignCommands());
    addMenu(*object, "&Transform", turningCommands() + QStringList{"", "scale-strokes"});
    commands.fill(*object, QStringList{""} + listCommands() + QStringList{""});
    addMenu(*object, "War&p", {"make-guides", "reset-warp", "apply-warp"});
    addMenu(*object, "&Morph",
            {"morph-pair", "morph-source-file", "morph-destination-file", "morph-source",
             "morph-destination", "", "add-morph-shape", "add-morph-file", "duplicate-morph-shape",
             "remove-morph-shape", "finish-morph-shape", "", "play-morph", "try-another-plan",
             "reverse-morph", "clear-morph-guides", "keep-frame", "remove-morph"});
    QMenu* path = addMenu(bar, "&Path",
                          combiningCommands() +
                              QStringList{"", "offset", "outline-stroke", "round-corners", "hatch",
                                          "", "simplify", "fit-curves", "reverse-path", ""});
    addMenu(*path, "&Nodes",
            {"insert-nodes", "add-extremes", "delete-nodes", "", "make-smooth", "make-corner",
             "harmonise", "raise-degree", "", "break-path", "join-ends", "close-path", "open-path",
             "", "remove-pins"});
    commands.fill(*path, {"", "put-on-path", "take-off-path", "", "to-path", "to-metacircles"});
    QMenu* tools = addMenu(bar, "&Tools", {});
    for (const QStringList& family : toolFamilies())
        commands.fill(*tools, family);
    tools->addSeparator();
    addMenu(*tools, "Tool Options",
            {"pull", "nearest-point", "hold-ends", "", "polygon-tool-fewer", "polygon-tool-more",
             "star-tool-fewer", "star-tool-more", "", "linear-gradient", "radial-gradient", "",
             "place-guides", "warp-grid", "", "morph-matches"});
    addMenu(*tools, "&Font",
            {"font-workspace", "", "blank-sheet", "read-sheet", "read-glyph-folder", "",
             "give-characters", "remove-characters"});
    addMenu(*tools, "Sol&id",
            {"solid-tool", "", "solid-from-points", "solid-from-slices", "solid-from-selection", "",
             "solid-original", "remove-solid"});
    commands.fill(*tools, {"leave-workspace"});
    QMenu* view =
        addMenu(bar, "&View",
                {"zoom-in", "zoom-out", "zoom-actual", "zoom-fit", "zoom-selection", "", "replay",
                 "outline-view", "show-comb", "show-grid", "show-rulers", "clear-guides", "",
                 "smart-guides", "snap-nodes", "snap-curves", "snap-grid", ""});
    addMenu(*view, "&Theme", {"theme-system", "theme-light", "theme-dark"});
    addMenu(bar, "&Help", {"find-command", "shortcuts", "about"});
}

void showContextMenu(QWidget& window, const Commands& commands, const Editor& editor,
                     QPoint position) {
    const auto fillWithEnabled = [&](QMenu& menu, QStringList ids) {
        ids.removeIf(
            [&](const QString& id) { return !id.isEmpty() && !commands[id]->isEnabled(); });
        commands.fill(menu, ids);
    };
    auto* menu = new QMenu(&window);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    if (!editor.selection().nodes.empty()) {
        fillWithEnabled(*menu, {"make-smooth", "make-corner", "harmonise", "round-corners", "",
                                "insert-nodes", "add-extremes", "delete-nodes", "simplify", "",
                                "break-path", "join-ends", "close-path", ""});
        fillWithEnabled(*menu->addMenu(tr("&Align")), alignCommands());
    } else if (editor.selection().isEmpty()) {
        fillWithEnabled(*menu, {"paste", "select-all", "new-layer", "", "zoom-fit"});
    } else {
        fillWithEnabled(*menu, {"cut", "copy", "paste", "duplicate", "delete", "", "group",
                                "ungroup", "set-clip", "release-clip", "remove-filter", "",
                                "morph-pair", "put-on-path", ""});
        fillWithEnabled(*menu, listCommands() + QStringList{""});
        if (editor.selected().hasCurves)
            fillWithEnabled(*menu->addMenu(tr("C&ombine")), combiningCommands());
        fillWithEnabled(*menu->addMenu(tr("Arran&ge")), stackingCommands());
        if (!editor.selected().box.isEmpty()) {
            fillWithEnabled(*menu->addMenu(tr("&Align")), alignCommands());
            fillWithEnabled(*menu->addMenu(tr("&Transform")), turningCommands());
        }
    }
    menu->popup(position);
}

} // namespace tawami
