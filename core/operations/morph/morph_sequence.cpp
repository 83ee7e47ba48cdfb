#include "core/operations/morph/morph_sequence.h"

#include "core/operations/morph/film.h"
#include "core/operations/morph/morphing.h"

namespace tawami {

namespace {

double withinFilm(double time) {
    return time > 0 ? std::min(time, 1.0) : 0;
}

} // namespace

MorphSequence::MorphSequence(std::span<const Document> drawings, const Playback& playback,
                             const Progress& progress) {
    if (drawings.size() < 2)
        throw std::invalid_argument("a morph needs two drawings or more");
    std::vector<MorphEnd> ends;
    for (const Document& drawing : drawings) {
        std::optional<MorphEnd> end = drawnEndOf(drawing);
        if (!end)
            throw std::invalid_argument("a drawing has nothing to morph");
        ends.push_back(std::move(*end));
    }
    const Morph morph{.source = ends[0],
                      .destination = ends[1],
                      .playback = playback,
                      .laterShapes = {ends.begin() + 2, ends.end()}};
    m_film = std::make_shared<MorphFilm>(morph, MorphAnimation::Quality::Final, progress);
}

Document MorphSequence::frameAt(double time) const {
    return m_film->frameAt(withinFilm(time));
}

Document MorphSequence::curvesAt(double time, const Progress& progress) const {
    Document frame;
    frame.setPage(m_film->page());
    for (Object& object : m_film->objectsAt(withinFilm(time), progress))
        frame.add(std::move(object));
    return frame;
}

} // namespace tawami
