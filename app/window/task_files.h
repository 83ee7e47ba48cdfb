#pragma once

#include "app/window/file_session.h"
#include "widgets/editor/commands.h"

namespace tawami {

// The commands by which the panels' tasks reach files.

/// Reads the pages into the document. It asks what they hold unless they say, and shows them if the
/// count does not agree.
void readSheetsInto(FileSession& files, Editor& editor, QWidget& window, const QStringList& paths);

void addFontFileCommands(Commands& commands, FileSession& files, Editor& editor, QWidget& window);
void addMorphFileCommands(Commands& commands, FileSession& files, Editor& editor);
void addSolidFileCommands(Commands& commands, FileSession& files, Editor& editor, QWidget& window);

/// Two files become both ends. One becomes the source if there is none, and else the destination.
void openMorphEnds(FileSession& files, Editor& editor, const QStringList& paths);

} // namespace tawami
