#include "widgets/tools/solid/solid_tool.h"

#include "core/operations/solid/solids.h"
#include "core/solid/shading.h"
#include "widgets/tools/tool_support.h"

#include <QKeyEvent>

namespace tawami {

namespace {

Path onCanvas(const CrossSection& section) {
    return transformed(outlinesOf(section), kPlanToCanvas);
}

} // namespace

CommandInfo SolidTool::info() const {
    return {"solid-tool", tr("So&lid Maker"),
            tr("Build a solid from cross sections, and reshape it by dragging them"), "L"};
}

void SolidTool::addCommands(Commands& commands) {
    QAction* toggle =
        commands.addToggle({"solid-original", tr("Show the &Original"),
                            tr("Compare: the solid as it was before it was reshaped")},
                           false, [this](bool isOn) { m_stage.setShowsOriginal(isOn); });
    toggle->setEnabled(false);
    QObject::connect(&m_stage, &SolidStage::changed, toggle, [this, toggle] {
        toggle->setChecked(m_stage.showsOriginal());
        toggle->setEnabled(editor().document().solid().original != nullptr);
    });
}

Gesture SolidTool::gestureAt(const Pointer& pointer) {
    if (!m_stage.solid())
        return selecting(editor(), pointer);
    if (m_stage.showsOriginal())
        return {.hint = tr("This is the original. Switch it off to go on reshaping")};
    if (m_stage.job().isRunning())
        return {.hint = tr("Fitting the solid…"), .cursor = Qt::BusyCursor};
    if (const auto hit = closestPointWithin(onCanvas(m_stage.sections()[m_stage.section()]),
                                            pointer.position, pointer.curveReach()))
        return dragging(hit->point, pointer);
    return {.hint = tr("Drag the outline to reshape the solid · ↑ and ↓ go to the next section")};
}

std::function<void()> SolidTool::commandFor(const QKeyEvent& key) {
    if (!m_stage.solid() || (key.key() != Qt::Key_Up && key.key() != Qt::Key_Down))
        return {};
    return [this, isUp = key.key() == Qt::Key_Up] {
        if (isUp || m_stage.section() > 0)
            m_stage.setSection(isUp ? m_stage.section() + 1 : m_stage.section() - 1);
    };
}

bool SolidTool::suits(const Document& document) const {
    return document.solid().current && document.items().empty();
}

std::optional<Rect> SolidTool::ownPage() const {
    // The original's, so that the view stays still through a drag.
    const auto& [current, original] = editor().document().solid();
    if (!current)
        return std::nullopt;
    const Rect plan = kPlanToCanvas.mapRect(planBounds((original ? original : current)->sections));
    return plan.inflated(0.2 * length(plan.size()));
}

const Document& SolidTool::artwork() {
    const auto page = ownPage();
    if (!page)
        return Tool::artwork();
    m_artwork.setPage(*page);
    m_artwork.setItems({Item(1, {onCanvas(m_stage.sections()[m_stage.section()]),
                                 {.fill = kClayColour, .fillRule = FillRule::EvenOdd}})});
    return m_artwork;
}

void SolidTool::paint(Overlay& overlay) const {
    constexpr std::size_t kMostNeighbours = 12;
    const std::span sections = m_stage.sections();
    if (sections.empty()) {
        Tool::paint(overlay);
        return;
    }
    const std::size_t chosen = m_stage.section();
    const double height = sections[chosen].height;
    for (std::size_t i = chosen - std::min(chosen, kMostNeighbours);
         i < std::min(chosen + kMostNeighbours + 1, sections.size()); ++i) {
        const double share = m_stage.reach().shareAt(sections[i].height - height);
        if (i != chosen && share > 0)
            overlay.path(onCanvas(sections[i]), translucent(Qt::darkGray, qRound(30 + 90 * share)));
    }
    if (const auto& original = editor().document().solid().original)
        overlay.path(onCanvas(original->sections[chosen]), translucent(kAccentColour, 150));
    overlay.path(onCanvas(sections[chosen]), kHighlightColour, 2);
    overlay.caption(ownPage().value_or(Rect{}).min, tr("Section %1 of %2, at z = %3, from above")
                                                        .arg(chosen + 1)
                                                        .arg(sections.size())
                                                        .arg(height));
}

Gesture SolidTool::dragging(Vec2 grab, const Pointer& start) {
    struct Hold {
        std::optional<SectionDrag> drag;
        Vec2 point;
    };
    const auto hold = std::make_shared<Hold>(Hold{.point = grab});
    return {.hint = tr("Drag to reshape the solid here · Esc cancels"),
            .cursor = Qt::CrossCursor,
            .highlight =
                [hold](Overlay& overlay, const Pointer&) {
                    overlay.mark(hold->point, Overlay::Mark::Circle, 11, Qt::white,
                                 kHighlightColour);
                },
            .press =
                [this, hold, grab] {
                    hold->drag.emplace(m_stage.solid()->sections, m_stage.section(),
                                       kPlanToCanvas.map(grab), m_stage.reach());
                },
            .drag =
                [this, hold, offset = grab - start.position](const Pointer& pointer) {
                    // A drag that would make an outline cross itself stays where it was.
                    const Vec2 target = pointer.position + offset;
                    if (auto moved =
                            hold->drag ? hold->drag->to(kPlanToCanvas.map(target)) : std::nullopt) {
                        hold->point = target;
                        m_stage.preview(std::move(*moved));
                    }
                },
            .drop = [this](const Pointer&) { m_stage.commit(); },
            .cancel = [this] { m_stage.cancel(); }};
}

} // namespace tawami
