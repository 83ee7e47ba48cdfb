#include "widgets/tools/morph/morph_stage.h"

namespace tawami {

MorphStage::MorphStage(Editor& editor) : m_editor(editor) {
    connect(&editor, &Editor::documentChanged, this, &MorphStage::refresh);
    connect(&editor, &Editor::shownChanged, this, &MorphStage::refresh);
}

Vec2 MorphStage::offsetOf(View view) const {
    const double gap = 0.05 * std::max(m_page.width(), m_page.height());
    if (view == View::Frame || m_isInPlace)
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
        const Document frame = m_animation ? m_animation->frameAt(share()) : Document();
        for (const Item& item : frame.items())
            items.push_back(item.withId(items.size() + 1));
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
    const Morph morph = withLiveEnds(m_editor.document().morph(), m_editor.shown());
    const bool isInPlace = tawami::isInPlace(morph, m_editor.document());
    const bool hasNewEnds = morph.source != m_morph.source ||
                            morph.destination != m_morph.destination || isInPlace != m_isInPlace;
    if (!hasNewEnds && morph.guides == m_morph.guides && morph.options == m_morph.options)
        return;
    // An end that is being edited is not another end.
    const auto isSame = [](const std::optional<MorphEnd>& a, const std::optional<MorphEnd>& b) {
        return a == b || (a && b && !a->objects.empty() && a->objects == b->objects);
    };
    if (!isSame(morph.source, m_morph.source) || !isSame(morph.destination, m_morph.destination))
        m_animation.reset();
    m_morph = morph;
    m_isInPlace = isInPlace;
    m_shownShare.reset();
    if (hasNewEnds)
        layOutEnds();
    m_job.cancel();
    if (obstacleTo(morph))
        return;
    const auto prepare = [morph](const Progress& progress) {
        return std::make_shared<const MorphAnimation>(morph, MorphAnimation::Quality::Draft,
                                                      progress);
    };
    if (m_animation && MorphAnimation::isQuick(morph))
        m_animation = prepare({});
    else
        m_job.start(prepare, [this](std::shared_ptr<const MorphAnimation> animation) {
            show(std::move(animation));
        });
}

void MorphStage::layOutEnds() {
    m_ends.clear();
    m_page = m_morph.source ? m_morph.source->page : Rect{};
    m_page.include(m_morph.destination ? m_morph.destination->page : Rect{});
    m_page = m_page.isEmpty() ? Document::kDefaultPage : m_page;
    for (const auto& [end, view] :
         {std::pair{m_morph.source, View::Source}, {m_morph.destination, View::Destination}}) {
        for (const Item& part : end && !m_isInPlace ? end->contents() : std::span<const Item>())
            m_ends.emplace_back(m_ends.size() + 1,
                                transformed(part.object(), Affine::translation(offsetOf(view))));
    }
}

void MorphStage::show(std::shared_ptr<const MorphAnimation> animation) {
    const bool isFirst = !std::exchange(m_animation, std::move(animation));
    m_shownShare.reset();
    emit m_editor.shownChanged();
    if (isFirst)
        emit arrived();
}

} // namespace tawami
