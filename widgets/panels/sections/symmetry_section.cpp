#include "core/operations/structure/grouping.h"
#include "core/operations/symmetry/symmetries.h"
#include "widgets/panels/inspector_section.h"
#include "widgets/theme/theme.h"
#include "widgets/tools/symmetry_placer.h"

#include <QAction>

#include <numbers>

namespace tawami {

namespace {

/// The switch that holds a symmetry, and what kind that is.
class SymmetrySection : public InspectorSection {
public:
    explicit SymmetrySection(const PanelContext& context)
        : InspectorSection(tr("Symmetry"), context),
          m_placer(editor(), canvas().tools(), [this] { announce(); }),
          m_kind(new ChoiceField(tr("Symmetry kind"), tr("What repeats"),
                                 {tr("Mirror"), tr("Two mirrors"), tr("Turns"), tr("Snowflake")},
                                 [this](int choice) { chooseKind(static_cast<Kind>(choice)); })),
          m_turns(new NumberField(tr("Symmetry turns"), tr("How often it repeats about the centre"),
                                  {2, Symmetry::kMostTurns, 1, "×"},
                                  [this](double count, Editor::Step) {
                                      change([&](Symmetry& symmetry) {
                                          symmetry.turns = qRound(count);
                                      });
                                  })),
          m_advice(
              new Note(tr("Click the side to keep. Drag first to place the line elsewhere."))) {
        m_turns->setDecimals(0);
        addRow({}, {m_kind, m_turns});
        addRow({}, {m_advice});
        m_switch = context.commands.add(
            {"symmetry", tr("S&ymmetry"),
             tr("Mirror or repeat every edit of the selection, and what is drawn next"), "Y"},
            [this] { toggle(); });
        m_switch->setCheckable(true);
        const auto follow = [this] { m_switch->setChecked(shown().has_value()); };
        connect(&editor(), &Editor::documentChanged, this, follow);
        connect(&editor(), &Editor::selectionChanged, this, follow);
        connect(&context.commands, &Commands::modeChanged, this, follow);
        connect(&editor(), &Editor::wasReset, this, [this] { m_placer.end(); });
    }

    [[nodiscard]] bool applies() const override { return shown() && !canvas().showsToolPage(); }

    void refresh() override {
        const Symmetry symmetry = shown().value_or(Symmetry{});
        m_kind->display(!symmetry.hasMirrors ? Kind::Turns
                        : symmetry.turns > 2 ? Kind::Snowflake
                                             : static_cast<Kind>(symmetry.turns - 1));
        m_turns->display(symmetry.turns);
        m_turns->setVisible(!symmetry.hasMirrors || symmetry.turns > 2);
        setRowVisible(m_advice, m_placer.symmetry().has_value());
    }

    void decorate(Overlay& overlay) override {
        const std::optional<Symmetry> symmetry = shown();
        if (!symmetry)
            return;
        const double far = std::sqrt(overlay.visibleArea().squaredDistanceTo(symmetry->centre)) +
                           length(overlay.visibleArea().size());
        const int rays = symmetry->hasMirrors ? 2 * symmetry->turns : symmetry->turns;
        const double size = symmetry->hasMirrors ? far : 24 * overlay.pixel();
        for (int i = 0; i < rays; ++i)
            overlay.line(symmetry->centre,
                         symmetry->centre + size * Affine::rotation(2 * std::numbers::pi * i / rays)
                                                       .mapVector(symmetry->axis),
                         translucent(kPinColour, 170), Qt::DashLine);
    }

private:
    enum class Kind : unsigned char { Mirror, TwoMirrors, Turns, Snowflake };

    [[nodiscard]] std::optional<Symmetry> shown() const {
        return m_placer.symmetry() ? m_placer.symmetry() : editor().activeSymmetry();
    }

    /// The object or group that has the symmetry, or is to get it.
    [[nodiscard]] ObjectId subject() const {
        const ObjectId front = editor().selected().outermost.back();
        const std::optional<OwnedSymmetry> around = symmetryAround(editor().document(), front);
        return around ? around->owner : front;
    }

    void announce() { emit context().commands.modeChanged(); }

    void toggle() {
        if (m_placer.symmetry())
            m_placer.end();
        else if (editor().selection().isEmpty())
            editor().setLooseSymmetry(
                shown() ? std::nullopt
                        : std::optional(Symmetry{editor().document().page().centre()}));
        else if (shown())
            editor().apply(tr("Release Symmetry"),
                           withSymmetrySet(editor().document(), subject(), {}));
        else if (editor().selected().hasCurves)
            findOrOffer();
        announce();
    }

    void findOrOffer() {
        if (editor().selected().outermost.size() > 1) {
            Restructured result = grouped(editor().document(), editor().selected().movable);
            editor().apply(tr("Group"), std::move(result.document),
                           Selection::of(std::move(result.parts)));
        }
        if (std::optional<Document> found = withSymmetryFound(editor().document(), subject()))
            editor().apply(tr("Hold Symmetry"), std::move(*found),
                           Selection::of(editor().selection().parts()));
        else
            m_placer.begin(subject(), {editor().selected().box.centre()});
        canvas().setFocus();
    }

    void chooseKind(Kind kind) {
        constexpr int kUsualTurns = 6;
        change([&](Symmetry& symmetry) {
            symmetry.hasMirrors = kind != Kind::Turns;
            symmetry.turns = kind == Kind::Mirror       ? 1
                             : kind == Kind::TwoMirrors ? 2
                             : symmetry.turns > 2       ? symmetry.turns
                                                        : kUsualTurns;
        });
    }

    void change(const std::function<void(Symmetry&)>& edit) {
        const Symmetry old = shown().value_or(Symmetry{});
        Symmetry symmetry = old;
        edit(symmetry);
        // Fewer mirrors or turns than it has already need no side to be chosen.
        const bool isPart = !m_placer.symmetry() && old.turns % symmetry.turns == 0 &&
                            (old.hasMirrors || !symmetry.hasMirrors);
        if (editor().selection().isEmpty())
            editor().setLooseSymmetry(symmetry);
        else if (isPart)
            editor().apply(tr("Change Symmetry"),
                           withSymmetrySet(editor().document(), subject(), Shared(symmetry)));
        else
            m_placer.begin(subject(), symmetry);
        announce();
    }

    SymmetryPlacer m_placer;
    ChoiceField* m_kind;
    NumberField* m_turns;
    Note* m_advice;
    QAction* m_switch = nullptr;
};

} // namespace

InspectorSection* makeSymmetrySection(const PanelContext& context) {
    return new SymmetrySection(context);
}

} // namespace tawami
