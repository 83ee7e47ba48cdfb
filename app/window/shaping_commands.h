#pragma once

#include "widgets/editor/commands.h"

namespace tawami {

/// Combining, dividing, offsetting, outlining and rounding the selection.
void addShapingCommands(Commands& commands, Editor& editor, QWidget& window);

} // namespace tawami
