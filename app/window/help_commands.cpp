#include "app/window/command_finder.h"
#include "app/window/menus.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QHeaderView>
#include <QMessageBox>
#include <QTreeWidget>
#include <QVBoxLayout>

namespace tawami {

namespace {

void addShortcutRows(QTreeWidgetItem& group, const QMenu& menu) {
    for (const QAction* action : menu.actions()) {
        if (action->menu())
            addShortcutRows(group, *action->menu());
        else if (!action->shortcut().isEmpty())
            new QTreeWidgetItem(&group, {action->iconText(),
                                         action->shortcut().toString(QKeySequence::NativeText)});
    }
}

void showShortcuts(QWidget& window) {
    auto* list = new QTreeWidget;
    list->setAccessibleName(tr("Shortcuts"));
    list->setHeaderLabels({tr("Action"), tr("Keys")});
    auto* canvas = new QTreeWidgetItem(list, {tr("Canvas")});
    for (const QStringList& row : std::initializer_list<QStringList>{
             {tr("Zoom at the pointer"), tr("Ctrl+wheel")},
             {tr("Pan"), tr("Wheel, middle button, or Space+drag")},
             {tr("Change the reach of a pull"), tr("Wheel over the curve, or [ and ]")},
             {tr("Cancel a drag, or deselect"), tr("Esc")},
             {tr("Nudge by 1 or 10 pixels"), tr("Arrows, Shift+arrows")},
             {tr("Nudge by a screen pixel"), tr("Alt+arrows")}})
        new QTreeWidgetItem(canvas, row);
    for (const QAction* title : window.findChild<QMenuBar*>()->actions()) {
        auto* group = new QTreeWidgetItem(list, {title->iconText()});
        addShortcutRows(*group, *title->menu());
        group->setHidden(group->childCount() == 0);
    }
    list->expandAll();
    list->header()->resizeSections(QHeaderView::ResizeToContents);

    auto* dialog = new QDialog(&window);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(tr("Shortcuts"));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    auto* layout = new QVBoxLayout(dialog);
    layout->addWidget(list);
    layout->addWidget(buttons);
    dialog->resize(560, 620);
    dialog->show();
}

} // namespace

void addHelpCommands(Commands& commands, QWidget& window) {
    commands.add(
        {"find-command", tr("&Find Command…"), tr("Run any command by typing its name"), "Ctrl+K"},
        [&] { showCommandFinder(window, *window.findChild<QMenuBar*>()); });
    commands.add({"shortcuts", tr("&Shortcuts"), tr("List the keys"), "F1"},
                 [&] { showShortcuts(window); });
    commands.add({"about", tr("&About Tawami"), tr("Show the version and the licence")}, [&] {
        QMessageBox::about(
            &window, tr("About Tawami"),
            tr("Tawami %1\n\nA curve editor in which you take hold of the curve itself.\n"
               "Free software under the MIT licence.")
                .arg(TAWAMI_VERSION));
    });
}

} // namespace tawami
