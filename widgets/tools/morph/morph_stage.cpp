#include "widgets/tools/morph/morph_stage.h"

namespace tawami {

MorphStage::MorphStage(Editor& editor) : m_editor(editor) {
    connect(&editor, &Editor::documentChanged, this, &MorphStage::refresh);
}

Vec2 MorphStage::offsetOf(View view) const {
    const double gap = 0.05 * std::max(m_page.width(), m_page.height());
    if (view == View::Frame)
        return {};
    return {(view == View::Source ? -0.5 : 0.5) * (m_page.width() + gap), -m_page.height() - gap};
}

Rect MorphStage::areaOf(View view) const {
    return Affine::translation(offsetOf(view)).mapRect(m_page);
}

Rect MorphStage::area() const {
    return areaOf(View::Source).united(areaOf(View::Destination)).united(m_page);
}

const Document& MorphStage::artwork() {
    if (std::exchange(m_shownShare, share()) != share()) {
        std::vector<Item> items = m_ends;
        if (m_animation)
            items.push_back(m_animation->frameAt(share()).items().front());
        m_artwork.setPage(area());
        m_artwork.setItems(std::move(items));
    }
    return m_artwork;
}

double MorphStage::share() const {
    return eased(m_editor.document().morph().playback.easing, m_time);
}

void MorphStage::setTime(double time) {
    m_time = time;
    emit m_editor.shownChanged();
}

void MorphStage::refresh() {
    const Morph& morph = m_editor.document().morph();
    const bool hasNewEnds =
        morph.source != m_morph.source || morph.destination != m_morph.destination;
    if (!hasNewEnds && morph.guides == m_morph.guides && morph.options == m_morph.options)
        return;
    m_morph = morph;
    m_shownShare.reset();
    if (hasNewEnds) {
        m_animation.reset();
        m_ends.clear();
        m_page = morph.source ? morph.source->page : Rect{};
        m_page.include(morph.destination ? morph.destination->page : Rect{});
        m_page = m_page.isEmpty() ? Document::kDefaultPage : m_page;
        for (const auto& [end, view] :
             {std::pair{morph.source, View::Source}, {morph.destination, View::Destination}}) {
            // The frame's item has the id 1.
            if (end)
                m_ends.emplace_back(
                    2 + m_ends.size(),
                    transformed(end->item.object(), Affine::translation(offsetOf(view))));
        }
    }
    m_job.cancel();
    if (obstacleTo(morph))
        return;
    m_job.start(
        [morph](const Progress& progress) {
            return std::make_shared<const MorphAnimation>(morph, MorphAnimation::Quality::Draft,
                                                          progress);
        },
        [this](std::shared_ptr<const MorphAnimation> animation) {
            const bool isFirst = !std::exchange(m_animation, std::move(animation));
            m_shownShare.reset();
            emit m_editor.shownChanged();
            if (isFirst)
                emit arrived();
        });
}

} // namespace tawami
