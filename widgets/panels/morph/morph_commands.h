#pragma once

#include "widgets/editor/commands.h"
#include "widgets/tools/morph/morph_stage.h"

namespace tawami {

/// Choosing the morph's ends in the drawing, swapping them and removing them.
void addMorphCommands(Commands& commands, Editor& editor);

/// Changes the document's morph as one undo step.
void changeMorph(Editor& editor, const QString& name, const std::function<void(Morph&)>& edit,
                 Editor::Step step = Editor::Step::New);

/// For the row of shapes.
void addShapeCommands(Commands& commands, Editor& editor, MorphStage& stage);
/// For the current step. `chosen` is called once it has another plan.
void addPlanCommands(Commands& commands, Editor& editor, MorphStage& stage, Job& planning,
                     const std::function<void()>& chosen);

/// A morph that could not play `before` eases in and out, and holds each shape a moment.
Morph withUsualTiming(Morph morph, const Morph& before);
/// Gives the document a morph with other shapes.
void chooseShapes(Editor& editor, const QString& name, Morph morph);

} // namespace tawami
