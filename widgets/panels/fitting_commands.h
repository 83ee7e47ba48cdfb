#pragma once

#include "widgets/editor/commands.h"

namespace tawami {

/// Fit Curves, Convert to Metacircles and Hatch Fill, each with a small dialog that previews on the
/// canvas.
void addFittingCommands(Commands& commands, Editor& editor, QWidget& window);

} // namespace tawami
