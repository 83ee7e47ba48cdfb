#include "core/operations/sources/replay.h"
#include "widgets/controls/player.h"
#include "widgets/panels/inspector_section.h"

namespace tawami {

namespace {

bool hasTiming(const Item& item) {
    if (const auto* source = std::get_if<StrokeSource>(&item->source))
        return source->pen->hasTimes;
    const auto* path = std::get_if<Path>(&item->shape);
    return path && path->contours.size() == 1 && hasTimes(path->contours.front());
}

/// Lets the drawing's strokes draw themselves.
class ReplaySection : public InspectorSection {
public:
    explicit ReplaySection(const PanelContext& context)
        : InspectorSection(tr("Replay"), context), m_player(new Player(tr("Replay"))) {
        addRow({}, {m_player});
        context.commands.add(
            {"replay", tr("Repla&y Strokes"), tr("Watch the strokes draw themselves")},
            [this] {
                refresh();
                m_timing.wait();
                m_player->setPlaying(m_replay.has_value());
            },
            [this] { return std::ranges::any_of(editor().document().items(), hasTiming); });
        connect(m_player, &Player::timeChanged, this, [this](double seconds) {
            canvas().setStandIn(m_replay && seconds < m_replay->duration()
                                    ? std::optional(m_replay->at(seconds))
                                    : std::nullopt);
            m_isShown = true;
        });
        connect(&canvas(), &Canvas::pressed, this, &ReplaySection::stop);
        connect(&editor(), &Editor::documentChanged, this, &ReplaySection::stop);
        connect(&editor(), &Editor::selectionChanged, this, &ReplaySection::stop);
    }

    [[nodiscard]] bool applies() const override {
        if (context().isOn("pencil-tool"))
            return std::ranges::any_of(editor().document().items(), hasTiming);
        return !canvas().showsToolPage() &&
               std::ranges::any_of(editor().selection().objects, [&](ObjectId id) {
                   return hasTiming(editor().document().at(id));
               });
    }

    void refresh() override {
        m_timing.start(
            [document = editor().document()](const Progress&) { return Replay(document); },
            [this](Replay replay) {
                m_replay = std::move(replay);
                stop();
            });
    }

private:
    void stop() {
        m_player->reset(m_replay ? m_replay->duration() : 0);
        if (std::exchange(m_isShown, false))
            canvas().setStandIn({});
    }

    Player* m_player;
    std::optional<Replay> m_replay;
    bool m_isShown = false;
    Job m_timing;
};

} // namespace

InspectorSection* makeReplaySection(const PanelContext& context) {
    return new ReplaySection(context);
}

} // namespace tawami
