#pragma once

#include "widgets/editor/commands.h"
#include "widgets/editor/transforms.h"

namespace tawami {

/// Undo, the clipboard, selecting and deleting.
void addEditCommands(Commands& commands, Editor& editor);

/// Stacking, reversing and converting whole objects.
void addObjectCommands(Commands& commands, Editor& editor);

/// Editing the selected nodes, or every node of the selected objects if none is selected.
void addNodeCommands(Commands& commands, Editor& editor);

/// Groups, layers, clips and alignment.
void addStructureCommands(Commands& commands, Editor& editor);

/// The selected objects that can be edited and have an outline of their own, which a picture has
/// not.
ObjectSet selectedPaths(const Editor& editor);

/// Where new things go: the layer of the selection, or else the frontmost layer, if it can be
/// edited.
ObjectId currentLayer(const Editor& editor);

/// Adds what `source` holds, mapped, to a group as one undo step, and selects it.
void insertDrawing(Editor& editor, const QString& name, const Document& source, const Affine& map,
                   ObjectId parent);

/// What has just been drawn, with its images if a symmetry is on.
Object withActiveSymmetry(const Editor& editor, Object object);

/// Adds an object to the current layer as one undo step, and selects it.
void insertObject(Editor& editor, const QString& name, Object object);

/// The selected nodes or, if there are none, all those of the selected objects.
NodeSet nodesToEdit(const Editor& editor);

} // namespace tawami
