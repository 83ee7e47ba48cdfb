#pragma once

#include "app/window/importer.h"

#include <QMenuBar>

namespace tawami {

void addFileCommands(Commands& commands, FileSession& files, Importer& importer, QWidget& window);
void addViewCommands(Commands& commands, Editor& editor, Canvas& canvas);
void addHelpCommands(Commands& commands, QWidget& window);

/// Every command must have been added.
void buildMenus(QMenuBar& bar, const Commands& commands, FileSession& files);

/// Pops up the commands that apply to the selection. `position` is on the screen.
void showContextMenu(QWidget& window, const Commands& commands, const Editor& editor,
                     QPoint position);

} // namespace tawami
