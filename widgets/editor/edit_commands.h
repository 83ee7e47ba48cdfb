#pragma once

#include "widgets/editor/commands.h"

namespace tawami {

/// Undo, the clipboard, selecting and deleting.
void addEditCommands(Commands& commands, Editor& editor);

/// Stacking, flipping, turning and converting whole objects.
void addObjectCommands(Commands& commands, Editor& editor);

/// Editing the selected nodes, or every node of the selected objects if none is selected.
void addNodeCommands(Commands& commands, Editor& editor);

/// The selected objects that are neither hidden nor locked.
ObjectSet editableSelection(const Editor& editor);

/// Those of them that have an outline of their own, which a picture has not.
ObjectSet selectedPaths(const Editor& editor);

/// Applies `map` to the editable selection, about the centre of its bounds.
void transformSelection(Editor& editor, const QString& name, const Affine& map,
                        Editor::Step step = Editor::Step::New);

/// Moves the selected nodes, or the selected objects if there are none.
void moveSelection(Editor& editor, const QString& name, Vec2 move, Editor::Step step);

/// Adds the objects of `source` as one undo step, and selects them.
void insertDrawing(Editor& editor, const QString& name, const Document& source, Vec2 offset = {});

/// Adds an object as one undo step, and selects it.
void insertObject(Editor& editor, const QString& name, Object object);

} // namespace tawami
