#include "core/io/svg_format.h"

#include "core/io/svg/animation.h"
#include "core/io/svg/tree_reader.h"
#include "core/io/svg/writer.h"

#include <numeric>

namespace tawami {

LoadedDrawing fromSvg(const QByteArray& bytes) {
    svg::Budget budget;
    svg::TreeReader reader(bytes, budget);
    Document document = reader.read();
    return {std::move(document), reader.notices()};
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
    const double total = std::accumulate(seconds.begin(), seconds.end(), 0.0);
    svg::Writer writer;
    Document frame;
    std::vector<svg::Tag> pages;
    double time = 0;
    for (std::size_t i = 0; i < seconds.size(); ++i) {
        frame = frameAt(i);
        svg::Tag& page = pages.emplace_back(svg::flipBookPage(time, time + seconds[i], total));
        std::ranges::move(writer.write(frame), std::back_inserter(page.children));
        time += seconds[i];
    }
    return writer.finish(frame, std::move(pages));
}

} // namespace tawami
