#include "widgets/editor/transforms.h"

#include "core/geometry/epsilon.h"
#include "widgets/theme/words.h"

namespace tawami {

Restructured withSelectionTransformed(const Editor& editor, const Affine& map, Original original) {
    const Parts& parts = editor.selected().movable;
    Restructured result = original == Original::Stays
                              ? withPartsDuplicated(editor.document(), parts)
                              : Restructured{editor.document(), parts};
    if (map == Affine{})
        return result;
    // A whole design that is scaled evenly has to keep its look, corners and all.
    const PrincipalAxes axes = principalAxes(map);
    const bool isEven = axes.major - axes.minor < kDistanceEpsilon * axes.major;
    result.document =
        withPartsResized(std::move(result.document), result.parts, map,
                         {editor.transforms().scalesStrokes, isEven && parts.objects.size() > 1});
    return result;
}

void applyTransform(Editor& editor, const QString& name, const Affine& map, Original original,
                    Editor::Step step) {
    TransformMemory& memory = editor.transforms();
    const bool followsLast = memory.madeAt == editor.history().revision() &&
                             memory.subject == editor.selected().outermost;
    const std::optional<Vec2> pivot = placedPivot(editor);
    Restructured result = withSelectionTransformed(editor, map, original);
    editor.apply(name, std::move(result.document),
                 original == Original::Stays ? Selection::of(std::move(result.parts))
                                             : editor.selection(),
                 step);

    // A copy and what is then done to it are repeated together.
    const bool adds = original == Original::Moves && followsLast &&
                      (memory.copies || step == Editor::Step::Continued);
    memory.map = adds ? map * memory.map.value_or(Affine{}) : map;
    memory.copies = original == Original::Stays || (adds && memory.copies);
    memory.madeAt = editor.history().revision();
    memory.subject = editor.selected().outermost;
    memory.pivot = pivot;
}

void transformSelection(Editor& editor, const QString& name, const Affine& map, Editor::Step step) {
    if (!editor.selected().box.isEmpty())
        applyTransform(editor, name, map.about(pivotOf(editor)), Original::Moves, step);
}

void moveSelection(Editor& editor, const QString& name, Vec2 move, Editor::Step step) {
    if (const NodeSet& nodes = editor.selection().nodes; nodes.empty())
        applyTransform(editor, name, Affine::translation(move), Original::Moves, step);
    else
        editor.apply(name, withNodesMoved(editor.document(), nodes, move), step);
}

std::optional<Vec2> placedPivot(const Editor& editor) {
    return editor.transforms().subject == editor.selected().outermost ? editor.transforms().pivot
                                                                      : std::nullopt;
}

void placePivot(Editor& editor, std::optional<Vec2> place) {
    TransformMemory& memory = editor.transforms();
    if (std::exchange(memory.subject, editor.selected().outermost) != editor.selected().outermost)
        memory.madeAt.reset();
    memory.pivot = place;
    emit editor.shownChanged();
}

Vec2 pivotOf(const Editor& editor) {
    return placedPivot(editor).value_or(editor.selected().centre);
}

void addTransformCommands(Commands& commands, Editor& editor) {
    const auto canMove = [&] { return !editor.selected().movable.isEmpty(); };
    commands.add(
        {"duplicate", tr("D&uplicate"),
         tr("Add a copy of the selection in place, just in front of it"), "Ctrl+D"},
        [&] {
            applyTransform(editor, tr("Duplicate"), {}, Original::Stays);
            emit editor.remarked(
                tr("The copy lies on its original. Move or turn it, and Repeat does both again."));
        },
        canMove);
    commands.add(
        {"repeat", tr("Repea&t"), tr("Do the last copy, move, turn or scale again"),
         "Ctrl+Shift+D; Ctrl+Alt+D"},
        [&] {
            TransformMemory& memory = editor.transforms();
            if (!memory.map) {
                emit editor.remarked(
                    tr("There is nothing to repeat yet. Copy, move or turn something first."));
                return;
            }
            memory.madeAt.reset();
            applyTransform(editor, tr("Repeat"), Affine(*memory.map),
                           memory.copies ? Original::Stays : Original::Moves);
            memory.madeAt.reset();
        },
        canMove);

    const auto addTransform = [&](const CommandInfo& info, const QString& name, const Affine& map) {
        commands.add(
            info, [&editor, name, map] { transformSelection(editor, name, map); },
            [&] {
                return !editor.selected().editable.empty() && editor.selection().nodes.empty();
            });
    };
    const double quarterTurn = radiansFromDegrees(90);
    addTransform(
        {"flip-horizontal", tr("Flip &Horizontally"), tr("Swap left and right"), "Shift+H"},
        tr("Flip"), Affine::scaling(-1, 1));
    addTransform({"flip-vertical", tr("Flip &Vertically"), tr("Swap top and bottom"), "Shift+V"},
                 tr("Flip"), Affine::scaling(1, -1));
    addTransform(
        {"rotate-left", tr("Rotate &Left"), tr("Turn the selection a quarter anticlockwise")},
        tr("Rotate"), Affine::rotation(-quarterTurn));
    addTransform(
        {"rotate-right", tr("Rotate &Right"), tr("Turn the selection a quarter clockwise")},
        tr("Rotate"), Affine::rotation(quarterTurn));
    commands.addToggle(
        {"scale-strokes", tr("Scale Stro&kes"), tr("A stroke grows and shrinks with its shape")},
        editor.transforms().scalesStrokes,
        [&](bool isOn) { editor.transforms().scalesStrokes = isOn; });
}

} // namespace tawami
