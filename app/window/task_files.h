#pragma once

#include "app/window/file_session.h"
#include "widgets/editor/commands.h"

namespace tawami {

// The commands by which the panels' tasks reach files.

void addFontFileCommands(Commands& commands, FileSession& files, Editor& editor, QWidget& window);
void addMorphFileCommands(Commands& commands, FileSession& files, Editor& editor);
void addSolidFileCommands(Commands& commands, FileSession& files, Editor& editor, QWidget& window);

/// Two files become both ends. One becomes the source if there is none, and else the destination.
void openMorphEnds(FileSession& files, Editor& editor, const QStringList& paths);

} // namespace tawami
