#include "widgets/panels/morph/morph_commands.h"

#include "core/operations/morph/morphing.h"
#include "core/operations/morph/sequence.h"

#include <QAction>

namespace tawami {

namespace {

/// The selected objects or groups, or else all of a drawing's if those are few.
std::vector<ObjectId> obviousPair(const Editor& editor) {
    if (const std::vector<ObjectId>& selected = editor.selected().outermost; selected.size() > 1)
        return selected.size() == 2 ? selected : std::vector<ObjectId>();
    const std::vector<Item>& items = editor.document().items();
    return items.size() == 2 ? std::vector{items[0].id(), items[1].id()} : std::vector<ObjectId>();
}

void takeEnds(Editor& editor, const ObjectSet& source, const ObjectSet& destination) {
    const Document& document = editor.document();
    Morph morph = document.morph();
    for (const auto& [objects, end] :
         {std::pair{&source, &morph.source}, {&destination, &morph.destination}}) {
        if (objects->empty())
            continue;
        *end = liveEndOf(document, std::vector(objects->begin(), objects->end()));
        if (!*end) {
            emit editor.noticed(tr("The selection has no shape, line or picture to morph."));
            return;
        }
    }
    morph.options.plan = {};
    if (!source.empty() && !destination.empty()) {
        morph.guides = {};
        if (!morph.laterShapes.empty())
            morph = {morph.source, morph.destination};
    }
    chooseShapes(editor, tr("Choose Morph End"), std::move(morph));
}

} // namespace

void addMorphCommands(Commands& commands, Editor& editor) {
    const auto hasSelection = [&] { return !editor.selection().objects.empty(); };
    const auto take = [&](const ObjectSet& source, const ObjectSet& destination) {
        takeEnds(editor, source, destination);
        commands["morph-tool"]->trigger();
    };
    commands.add(
        {"morph-pair", tr("Morph These T&wo"),
         tr("Morph the two selected shapes where they stand, or the only two there are")},
        [&editor, take] {
            const std::vector<ObjectId> pair = obviousPair(editor);
            take(partsOf(editor.document(), {pair.at(0)}).objects,
                 partsOf(editor.document(), {pair.at(1)}).objects);
        },
        [&] { return obviousPair(editor).size() == 2; });
    commands.add(
        {"morph-source", tr("Morph &from Selection"),
         tr("Take the selected shapes, or picture, as the morph's source")},
        [&editor, take] { take(editor.selection().objects, {}); }, hasSelection);
    commands.add(
        {"morph-destination", tr("Morph &to Selection"),
         tr("Take the selected shapes, or picture, as the morph's destination")},
        [&editor, take] { take({}, editor.selection().objects); }, hasSelection);
    commands.add(
        {"reverse-morph", tr("&Swap Ends"), tr("Run from the last shape to the first")},
        [&] {
            changeMorph(editor, tr("Swap Ends"), [](Morph& morph) { morph = reversed(morph); });
        },
        [&] { return !obstacleTo(editor.document().morph()); });
    commands.add(
        {"remove-morph", tr("&Remove Morph"),
         tr("Forget its shapes and its guides; the drawing stays")},
        [&] { changeMorph(editor, tr("Remove Morph"), [](Morph& morph) { morph = {}; }); },
        [&] { return editor.document().morph().source || editor.document().morph().destination; });
}

void changeMorph(Editor& editor, const QString& name, const std::function<void(Morph&)>& edit,
                 Editor::Step step) {
    Morph morph = editor.document().morph();
    edit(morph);
    editor.apply(name, withMorph(editor.document(), std::move(morph)), step);
}

Morph withUsualTiming(Morph morph, const Morph& before) {
    constexpr double kHold = 0.25;
    if ((before.source && before.destination) || !morph.source || !morph.destination)
        return morph;
    const std::vector timings(shapesOf(morph).size(),
                              ShapeTiming{kHold, 1, curveOf(Easing::InAndOut)});
    return withTimings(std::move(morph), timings);
}

void chooseShapes(Editor& editor, const QString& name, Morph morph) {
    editor.apply(name, withMorph(editor.document(),
                                 withUsualTiming(std::move(morph), editor.document().morph())));
}

} // namespace tawami
