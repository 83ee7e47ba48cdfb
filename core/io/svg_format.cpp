#include "core/io/svg_format.h"

#include "core/io/svg/animation.h"
#include "core/io/svg/writer.h"
#include "core/io/svg_in_place.h"

namespace tawami {

LoadedDrawing fromSvg(const QByteArray& bytes) {
    OpenedSvg opened = openSvg(bytes);
    return {std::move(opened.drawing.document), opened.drawing.notices + opened.unexported};
}

QByteArray toSvg(const Document& document) {
    svg::Writer writer;
    return writer.finish(document, writer.write(document));
}

QByteArray toAnimatedSvg(const Document& document) {
    const Replay replay(document);
    svg::Writer writer(&replay);
    return writer.finish(document, writer.write(document));
}

QByteArray toFlipBookSvg(std::span<const double> seconds,
                         const std::function<Document(std::size_t)>& frameAt) {
    return svg::flipBook(seconds, frameAt, true);
}

} // namespace tawami
