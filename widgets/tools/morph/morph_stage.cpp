#include "widgets/tools/morph/morph_stage.h"

#include "core/operations/morph/sequence.h"

namespace tawami {

MorphStage::MorphStage(Editor& editor) : m_editor(editor) {
    connect(&editor, &Editor::documentChanged, this, &MorphStage::refresh);
    connect(&editor, &Editor::shownChanged, this, &MorphStage::refresh);
    connect(&editor, &Editor::wasReset, this, [this] { setShape(m_lent.value_or(0)); });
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
    if (std::exchange(m_shownTime, m_time) != m_time) {
        std::vector<Item> items = m_ends;
        const Document frame = m_film ? m_film->frameAt(m_time) : Document();
        for (const Item& item : frame.items())
            items.push_back(item.withId(items.size() + 1));
        m_artwork.setPage(area());
        m_artwork.setItems(std::move(items));
    }
    return m_artwork;
}

const StepAnimation* MorphStage::animation() const {
    return m_film && stepNumber() < m_film->steps().size()
               ? &m_film->steps()[stepNumber()].animation
               : nullptr;
}

std::size_t MorphStage::stepNumber() const {
    return std::min(m_shape, std::max<std::size_t>(stepCountOf(m_morph), 1) - 1);
}

Morph MorphStage::step() const {
    return stepOf(m_morph, stepNumber());
}

Document MorphStage::withStepEdited(const std::function<void(Morph& step)>& edit) const {
    const Document& document = m_editor.document();
    const Morph morph = withLiveEnds(document.morph(), document);
    Morph edited = stepOf(morph, stepNumber());
    edit(edited);
    return withMorph(document, withStep(morph, stepNumber(), std::move(edited)));
}

void MorphStage::setShape(std::size_t shape) {
    if (shape >= shapesOf(m_morph).size() || std::exchange(m_shape, shape) == shape)
        return;
    layOutEnds();
    emit changed();
    emit m_editor.shownChanged();
}

void MorphStage::goToShape(std::size_t shape) {
    const std::vector<StepSpan> spans = spansOf(m_morph);
    setTime(shape < spans.size() ? spans[shape].start : 1);
    setShape(shape);
    emit wentToShape();
}

void MorphStage::setTime(double time) {
    m_time = time;
    emit m_editor.shownChanged();
}

double MorphStage::share() const {
    const std::vector<StepSpan> spans = spansOf(m_morph);
    return spans.empty() ? m_time : std::clamp(spans[stepNumber()].shareAt(m_time), 0.0, 1.0);
}

void MorphStage::refresh() {
    const Morph morph = withLiveEnds(m_editor.document().morph(), m_editor.shown());
    const bool isInPlace = tawami::isInPlace(morph, m_editor.document());
    const bool isPreview = &m_editor.shown() != &m_editor.document();
    if (morph == m_morph && isInPlace == m_isInPlace && (isPreview || !m_isProvisional))
        return;
    // A shape that is being edited is not another shape.
    const auto isKnown = [&](const MorphEnd* shape) {
        return std::ranges::any_of(shapesOf(std::as_const(m_morph)), [&](const MorphEnd* old) {
            return shape->item == old->item ||
                   (!shape->objects.empty() && shape->objects == old->objects);
        });
    };
    if (!std::ranges::all_of(shapesOf(morph), isKnown)) {
        m_hasNewShape = true;
        m_choosing = m_editor.history().revision();
    }
    if (m_hasNewShape || obstacleTo(morph))
        m_film.reset();
    m_morph = morph;
    m_isInPlace = isInPlace;
    const std::vector<const MorphEnd*> shapes = shapesOf(morph);
    const auto lent = std::ranges::find_if(shapes, &MorphEnd::isLent);
    // Undo can put another shape on the page.
    if (const auto place =
            lent == shapes.end() ? std::nullopt : std::optional<std::size_t>(lent - shapes.begin());
        std::exchange(m_lent, place) != place && place)
        m_shape = *place;
    m_shape = std::min(m_shape, std::max<std::size_t>(shapes.size(), 1) - 1);
    layOutEnds();
    prepare(isPreview);
    emit changed();
}

void MorphStage::prepare(bool isPreview) {
    static constexpr auto kDraft = MorphAnimation::Quality::Draft;
    m_job.cancel();
    m_isProvisional = false;
    if (obstacleTo(m_morph))
        return;
    if (const std::optional<Morph> quick = m_film ? m_film->quickFormOf(m_morph) : std::nullopt) {
        m_film = std::make_shared<const MorphFilm>(*quick, kDraft, Progress{}, m_film.get());
        m_isProvisional = isPreview && *quick != m_morph;
        if (isPreview || *quick == m_morph)
            return;
    }
    m_job.start(
        [morph = m_morph, earlier = m_film](const Progress& progress) {
            return std::make_shared<const MorphFilm>(morph, kDraft, progress, earlier.get());
        },
        [this](std::shared_ptr<const MorphFilm> film) { show(std::move(film)); });
}

void MorphStage::layOutEnds() {
    m_ends.clear();
    m_shownTime.reset();
    m_page = {};
    for (const MorphEnd* shape : shapesOf(m_morph))
        m_page.include(shape->page);
    m_page = m_page.isEmpty() ? Document::kDefaultPage : m_page;
    const Morph ends = m_isInPlace ? Morph{} : step();
    for (const auto& [end, view] :
         {std::pair{ends.source, View::Source}, {ends.destination, View::Destination}}) {
        for (const Item& part : end ? end->contents() : std::span<const Item>())
            m_ends.emplace_back(m_ends.size() + 1,
                                transformed(part.object(), Affine::translation(offsetOf(view))));
    }
}

void MorphStage::show(std::shared_ptr<const MorphFilm> film) {
    m_film = std::move(film);
    m_shownTime.reset();
    emit m_editor.shownChanged();
    emit changed();
    if (std::exchange(m_hasNewShape, false)) {
        keepPlans();
        emit arrived();
    }
}

void MorphStage::keepPlans() {
    History& history = m_editor.history();
    if (!history.undoName() || history.revision() != m_choosing || history.redoName() ||
        history.isClean() || &m_editor.shown() != &m_editor.document())
        return;
    Morph morph = m_editor.document().morph();
    for (std::size_t i = 0; i < m_film->steps().size(); ++i) {
        Morph step = stepOf(morph, i);
        step.options.plan.choice = m_film->steps()[i].animation.plan();
        morph = withStep(std::move(morph), i, std::move(step));
    }
    history.amend({withMorph(m_editor.document(), std::move(morph)), m_editor.selection()});
}

} // namespace tawami
