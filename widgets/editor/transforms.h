#pragma once

#include "core/operations/structure/transforming.h"
#include "widgets/editor/commands.h"

namespace tawami {

enum class Original : unsigned char { Moves, Stays };

/// What is movable of the selection, or a copy of it, after `map`.
Restructured withSelectionTransformed(const Editor& editor, const Affine& map,
                                      Original original = Original::Moves);

/// Makes that an undo step, which Repeat can do again.
void applyTransform(Editor& editor, const QString& name, const Affine& map, Original original,
                    Editor::Step step = Editor::Step::New);

/// The same about the pivot.
void transformSelection(Editor& editor, const QString& name, const Affine& map,
                        Editor::Step step = Editor::Step::New);

/// Moves the selected nodes, or the selected objects if there are none.
void moveSelection(Editor& editor, const QString& name, Vec2 move, Editor::Step step);

/// Where the user has put the selection's pivot; nothing while that is its centre.
std::optional<Vec2> placedPivot(const Editor& editor);
void placePivot(Editor& editor, std::optional<Vec2> place);
Vec2 pivotOf(const Editor& editor);

/// Duplicate, Repeat, flipping and turning.
void addTransformCommands(Commands& commands, Editor& editor);

} // namespace tawami
