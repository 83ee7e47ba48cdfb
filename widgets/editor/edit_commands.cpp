#include "widgets/editor/edit_commands.h"

#include "core/model/shape_kind.h"
#include "core/operations/symmetry/symmetries.h"
#include "widgets/editor/clipboard.h"

namespace tawami {

namespace {

void addHistoryCommands(Commands& commands, History& history) {
    QAction* undo = commands.add({"undo", tr("&Undo"), tr("Take back the last change"), "Ctrl+Z"},
                                 [&history] { history.undo(); });
    QAction* redo =
        commands.add({"redo", tr("&Redo"), tr("Make the change again"), "Ctrl+Shift+Z; Ctrl+Y"},
                     [&history] { history.redo(); });
    const auto describe = [&history, undo, redo] {
        undo->setEnabled(history.undoName().has_value());
        undo->setText(tr("&Undo %1").arg(history.undoName().value_or("")).trimmed());
        redo->setEnabled(history.redoName().has_value());
        redo->setText(tr("&Redo %1").arg(history.redoName().value_or("")).trimmed());
    };
    QObject::connect(&history, &History::changed, &commands, describe);
    describe();
}

void deleteSelection(Editor& editor) {
    const Selection& selection = editor.selection();
    if (selection.nodes.empty())
        editor.apply(tr("Delete"), withoutParts(editor.document(), editor.selected().movable));
    else
        editor.apply(tr("Delete Nodes"), withoutNodes(editor.document(), selection.nodes),
                     {selection.objects});
}

void selectSame(Editor& editor, const Paint& (*paintOf)(const Style&)) {
    // Two gradients are the same to the eye if their colours are, wherever they lie.
    const auto lookOf = [&](const Item& item) {
        Paint paint = paintOf(item->style);
        if (auto* gradient = std::get_if<Gradient>(&paint))
            *gradient = {.kind = gradient->kind, .stops = gradient->stops};
        return paint;
    };
    std::vector<Paint> wanted;
    for (const ObjectId id : selectedPaths(editor)) {
        if (Paint look = lookOf(editor.document().at(id)); std::ranges::count(wanted, look) == 0)
            wanted.push_back(std::move(look));
    }
    ObjectSet ids;
    for (const Item& item : editor.document().items()) {
        if (item.isEditable() && traitsOf(item->shape).isCurve &&
            std::ranges::count(wanted, lookOf(item)) > 0)
            ids.insert(item.id());
    }
    editor.select({ids});
}

void selectAll(Editor& editor) {
    const Selection& selection = editor.selection();
    if (selection.nodes.empty())
        editor.select(Selection::of(
            partsOf(editor.document(), selectableParts(editor.document(), kTopLevel))));
    else
        editor.select({selection.objects, nodesOf(editor.document(), selection.objects)});
}

} // namespace

void addEditCommands(Commands& commands, Editor& editor) {
    const auto hasSelection = [&] { return !editor.selection().isEmpty(); };
    const auto canEdit = [&] { return !editor.selected().movable.isEmpty(); };
    const auto selected = [&] { return extracted(editor.document(), editor.selection().parts()); };

    addHistoryCommands(commands, editor.history());
    commands.add(
        {"copy", tr("&Copy"), tr("Copy the selection, as SVG and as PNG"), "Ctrl+C"},
        [=] { copyToClipboard(selected()); }, hasSelection);
    commands.add(
        {"copy-png", tr("Copy as PN&G"),
         tr("Copy the selection as a picture only, for a program that would paste SVG as text"),
         "Ctrl+Alt+Shift+C"},
        [=] { copyPictureToClipboard(selected()); }, hasSelection);
    commands.add(
        {"cut", tr("Cu&t"), tr("Copy the selection and remove it"), "Ctrl+X"},
        [=, &editor] {
            copyToClipboard(selected());
            editor.apply(tr("Cut"), withoutParts(editor.document(), editor.selected().movable));
        },
        canEdit);
    commands.add(
        {"delete", tr("&Delete"), tr("Delete the selected nodes or objects"), "Del; Backspace"},
        [&] { deleteSelection(editor); }, canEdit);
    commands.add({"select-all", tr("Select &All"),
                  tr("Select every object, or every node while editing nodes"), "Ctrl+A"},
                 [&] { selectAll(editor); });
    const auto hasCurves = [&] { return editor.selected().hasCurves; };
    commands.add(
        {"select-same-fill", tr("Select Same &Fill"),
         tr("Select every object that is filled as a selected one is")},
        [&] { selectSame(editor, [](const Style& style) -> const Paint& { return style.fill; }); },
        hasCurves);
    commands.add(
        {"select-same-stroke", tr("Select Same &Stroke"),
         tr("Select every object whose stroke has the colour of a selected one's")},
        [&] {
            selectSame(editor,
                       [](const Style& style) -> const Paint& { return style.stroke.paint; });
        },
        hasCurves);
    commands.add(
        {"select-none", tr("Select &None"), tr("Clear the selection"), "Ctrl+Shift+A"},
        [&] { editor.select({}); }, hasSelection);
}

ObjectSet selectedPaths(const Editor& editor) {
    ObjectSet paths = editor.selected().editable;
    std::erase_if(paths,
                  [&](ObjectId id) { return !traitsOf(editor.document().at(id)->shape).isCurve; });
    return paths;
}

ObjectId currentLayer(const Editor& editor) {
    const Document& document = editor.document();
    const std::vector<ObjectId>& selected = editor.selected().outermost;
    const GroupEntry* entry = nullptr;
    if (selected.empty())
        document.forEachMember(
            nullptr, [&](const Item&) { entry = nullptr; },
            [&](const GroupEntry& front) { entry = &front; });
    else
        entry = document.findGroup(selected.back()) ? document.findGroup(selected.back())
                                                    : document.parentOf(selected.back());
    while (entry && !((*entry)->isLayer && isEditable(document, entry->id)))
        entry = document.parentOf(entry->id);
    return entry ? entry->id : kTopLevel;
}

void insertDrawing(Editor& editor, const QString& name, const Document& source, const Affine& map,
                   ObjectId parent) {
    Document document = editor.document();
    Parts added = addInto(document, parent, source, map);
    editor.apply(name, std::move(document), Selection::of(std::move(added)));
}

Object withActiveSymmetry(const Editor& editor, Object object) {
    const std::optional<Symmetry> symmetry = editor.activeSymmetry();
    return symmetry ? withImages(std::move(object), *symmetry) : object;
}

void insertObject(Editor& editor, const QString& name, Object object) {
    Document document = editor.document();
    const ObjectId id = document.add(std::move(object));
    if (const ObjectId layer = currentLayer(editor); layer != kTopLevel)
        document = withPartsMoved(std::move(document), {{id}}, {layer});
    editor.apply(name, std::move(document), Selection{{id}});
}

} // namespace tawami
