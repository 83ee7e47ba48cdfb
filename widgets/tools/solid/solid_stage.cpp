#include "widgets/tools/solid/solid_stage.h"

#include "core/operations/solid/solids.h"
#include "core/solid/solid_fit.h"

namespace tawami {

namespace {

double roundNumberNear(double value) {
    return QString::number(value, 'g', 2).toDouble();
}

} // namespace

SolidStage::SolidStage(Editor& editor) : m_editor(editor) {
    connect(&editor, &Editor::documentChanged, this, &SolidStage::followDocument);
    connect(&m_job, &Job::failed, this, &SolidStage::cancel);
    connect(this, &SolidStage::changed, &editor, &Editor::shownChanged);
}

std::shared_ptr<const Solid> SolidStage::solid() const {
    return m_showsOriginal ? m_first : m_editor.document().solid().current;
}

std::span<const CrossSection> SolidStage::sections() const {
    if (m_moved.empty() && solid())
        return solid()->sections;
    return m_moved;
}

void SolidStage::setSection(std::size_t section) {
    if (section < sections().size() && std::exchange(m_section, section) != section)
        emit changed();
}

void SolidStage::setReach(const DragReach& reach) {
    m_reach = reach;
    emit changed();
}

void SolidStage::setShowsOriginal(bool isOn) {
    m_job.wait();
    m_showsOriginal = isOn && m_editor.document().solid().original;
    emit changed();
}

void SolidStage::preview(std::vector<CrossSection> moved) {
    m_moved = std::move(moved);
    emit changed();
}

void SolidStage::commit() {
    if (m_moved.empty())
        return;
    m_job.start([solid = m_editor.document().solid().current, moved = m_moved](
                    const Progress& progress) { return refitted(*solid, moved, {}, progress); },
                [this](Solid solid) { apply(std::move(solid)); });
}

void SolidStage::cancel() {
    m_job.cancel();
    preview({});
}

void SolidStage::followDocument() {
    const auto& [current, original] = m_editor.document().solid();
    if (const auto first = original ? original : current;
        std::exchange(m_first, first) != first && first) {
        const Vec2 plan = planBounds(first->sections).size();
        const double tall = first->sections.back().height - first->sections.front().height;
        m_section = first->sections.size() / 2;
        m_reach = {.width = roundNumberNear((plan.x + plan.y) / 5),
                   .falloff = roundNumberNear(tall / 4)};
    }
    m_showsOriginal = false;
    cancel();
}

void SolidStage::apply(Solid solid) {
    cancel();
    if (solid != *m_editor.document().solid().current)
        m_editor.apply(tr("Reshape Solid"),
                       withSolidReshaped(m_editor.document(), std::move(solid)));
}

} // namespace tawami
