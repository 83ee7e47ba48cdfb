#include "core/operations/morph/sequence.h"
#include "widgets/panels/morph/morph_commands.h"

#include <QAction>

namespace tawami {

namespace {

std::optional<MorphEnd> selectedShape(Editor& editor) {
    const ObjectSet& objects = editor.selection().objects;
    std::optional<MorphEnd> shape =
        liveEndOf(editor.document(), std::vector(objects.begin(), objects.end()));
    if (!shape)
        emit editor.noticed(tr("The selection has no shape, line or picture to morph."));
    return shape;
}

void addSelection(Editor& editor, MorphStage& stage) {
    if (std::optional<MorphEnd> shape = selectedShape(editor)) {
        const Morph& morph = editor.document().morph();
        const std::size_t last = shapesOf(morph).size();
        chooseShapes(editor, tr("Add Shape"), withShapeInserted(morph, last, std::move(*shape)));
        stage.setShape(last);
    }
}

void duplicate(Editor& editor, MorphStage& stage) {
    Document document = editor.document();
    if (shapesOf(document.morph()).empty()) {
        std::optional<MorphEnd> shape = selectedShape(editor);
        if (!shape)
            return;
        document.setMorph(withShapeInserted(document.morph(), 0, std::move(*shape)));
    }
    const std::size_t copy = stage.shape() + 1;
    document = withShapeDuplicated(std::move(document), copy - 1);
    document.setMorph(withUsualTiming(document.morph(), editor.document().morph()));
    const std::vector<ObjectId> objects = shapesOf(document.morph())[copy]->objects;
    editor.apply(tr("Duplicate Shape"), std::move(document),
                 Selection{{objects.begin(), objects.end()}});
    stage.goToShape(copy);
}

void tryAnother(Editor& editor, MorphStage& stage, Job& planning,
                const std::function<void()>& chosen) {
    const Morph step = stage.step();
    planning.start(
        [step](const Progress& progress) { return plansFor(step, progress); },
        [&editor, &stage, step, chosen,
         now = stage.animation()->plan()](const std::vector<PlanChoice>& plans) {
            if (stage.step() != step)
                return;
            if (plans.size() < 2) {
                emit editor.remarked(
                    tr("There is no other plan for these two. A guide or a pair can make one."));
                return;
            }
            const auto current = std::ranges::find(plans, now);
            const std::size_t next =
                current == plans.end() ? 0 : (current - plans.begin() + 1) % plans.size();
            editor.apply(tr("Try Another Plan"), stage.withStepEdited([&](Morph& edited) {
                edited.options.plan.choice = plans[next];
            }));
            emit editor.remarked(tr("Plan %1 of %2").arg(next + 1).arg(plans.size()));
            chosen();
        });
}

} // namespace

void addShapeCommands(Commands& commands, Editor& editor, MorphStage& stage) {
    const auto shapes = [&] { return shapesOf(editor.document().morph()); };
    const auto hasSelection = [&] { return !editor.selection().objects.empty(); };
    commands.add(
        {"add-morph-shape", tr("&Add Selection to Morph"),
         tr("The morph goes on to the selected shapes")},
        [&] { addSelection(editor, stage); }, hasSelection);
    commands.add(
        {"duplicate-morph-shape", tr("&Duplicate Shape"),
         tr("Make the next shape of the morph from a copy of this one, or start a morph from the "
            "selection")},
        [&] { duplicate(editor, stage); }, [=] { return !shapes().empty() || hasSelection(); });
    commands.add(
        {"remove-morph-shape", tr("Remove Sha&pe"), tr("Take the current shape out of the morph")},
        [&] { editor.apply(tr("Remove Shape"), withoutShape(editor.document(), stage.shape())); },
        [=] { return shapes().size() > 2; });
    commands.add(
        {"finish-morph-shape", tr("Finish &Editing Shape"),
         tr("Put the shape back into the morph, and take it off the page")},
        [&] { editor.apply(tr("Finish Editing Shape"), withShapeTakenBack(editor.document())); },
        [=] { return std::ranges::any_of(shapes(), &MorphEnd::isLent); });
}

void addPlanCommands(Commands& commands, Editor& editor, MorphStage& stage, Job& planning,
                     const std::function<void()>& chosen) {
    const auto isOfShapes = [&] {
        const Morph& morph = editor.document().morph();
        return !obstacleTo(morph) && !isPicture(*shapesOf(morph)[0]);
    };
    commands.add(
        {"try-another-plan", tr("Try A&nother"),
         tr("Take the next best way from this shape to the next")},
        [&, chosen] {
            stage.job().wait();
            if (stage.animation())
                tryAnother(editor, stage, planning, chosen);
        },
        isOfShapes);
    commands.add(
        {"clear-morph-guides", tr("Clear &Guides"),
         tr("Remove this step's guides, and the pairs that you made")},
        [&] {
            editor.apply(tr("Clear Guides"), stage.withStepEdited([](Morph& step) {
                step.guides = {};
                step.options.plan = {};
            }));
        },
        [&] {
            // The stage may not have heard of the change yet.
            const std::vector<MorphKey> keys = keysOf(editor.document().morph());
            if (stage.stepNumber() >= keys.size())
                return false;
            const auto& [guides, plan] = keys[stage.stepNumber()].setUp;
            return guides.size() > 0 || !plan.pairs.empty();
        });
}

} // namespace tawami
