#pragma once

#include "widgets/editor/commands.h"

namespace tawami {

/// Choosing the morph's ends in the drawing, swapping them and removing them.
void addMorphCommands(Commands& commands, Editor& editor);

/// Changes the document's morph as one undo step.
void changeMorph(Editor& editor, const QString& name, const std::function<void(Morph&)>& edit,
                 Editor::Step step = Editor::Step::New);

} // namespace tawami
