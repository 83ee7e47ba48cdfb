#include "core/io/detail/morph_export.h"

#include "core/base/parallel.h"
#include "core/geometry/primitives.h"
#include "core/io/detail/apng_writer.h"
#include "core/io/detail/gif_writer.h"
#include "core/io/detail/lottie_writer.h"
#include "core/io/detail/video_writer.h"
#include "core/io/images.h"
#include "core/io/painting.h"
#include "core/io/svg/animation.h"
#include "core/io/svg/morph_writer.h"
#include "core/operations/morph/cropping.h"
#include "core/operations/structure/framing.h"

#include <QPainter>

#include <numeric>

namespace tawami::io_detail {

namespace {

/// About the share of the time that preparing takes.
constexpr double kPrepared = 0.3;

} // namespace

std::vector<int> frameOrder(const Playback& playback) {
    std::vector<int> order(playback.frames);
    std::iota(order.begin(), order.end(), 0);
    for (int frame = playback.frames - 2; playback.repeat == Repeat::ThereAndBack && frame > 0;
         --frame)
        order.push_back(frame);
    return order;
}

MorphExport::MorphExport(const Morph& morph, const ExportOptions& options, const Progress& progress,
                         QStringList& notices)
    : m_playback(morph.playback), m_order(frameOrder(m_playback)),
      m_progress(progress.part(kPrepared, 1)),
      m_film(morph, MorphAnimation::Quality::Final, progress.part(0, kPrepared)),
      m_page(options.area == ExportArea::Page
                 ? m_film.page()
                 : croppedPage([&](double time) { return m_film.frameAt(time); },
                               frameIntervalsOf(m_playback) + 1, {progress.stop})),
      m_background(options.background), m_notices(notices) {
    const std::optional<int> size = options.size ? options.size : m_playback.size;
    m_scale = size ? *size / std::max(m_page.width(), m_page.height()) : options.scale;
}

QByteArray MorphExport::as(FormatId format) const {
    const bool loops = m_playback.repeat != Repeat::Once;
    if (format == FormatId::Gif)
        return encodeGif(durations(), [&](std::size_t i) { return image(i, false); }, loops);
    if (format == FormatId::Apng)
        return encodeApng(shownPngs(), durations(), loops);
    if (isVideo(format))
        return encodeVideo(
            format, m_order.size(), frameIntervalsOf(m_playback) / m_playback.seconds,
            [&](std::size_t i) { return image(i, format != FormatId::Mp4); }, m_progress);
    return format == FormatId::Svg ? svg() : lottie();
}

std::vector<QByteArray> MorphExport::shownPngs() const {
    const std::vector<QByteArray> images = pngs(m_playback.isTransparent);
    std::vector<QByteArray> shown(m_order.size());
    std::ranges::transform(m_order, shown.begin(), [&](int number) { return images[number]; });
    return shown;
}

QByteArray MorphExport::svg() const {
    if (const auto shapes = keyedShapes(); !shapes.empty())
        return svg::toMorphSvg(shapes, m_page, m_scale, m_playback);
    return svg::flipBook(
        durations(),
        [&](std::size_t i) {
            Document shown = transformed(frame(i), Affine::scaling(m_scale));
            shown.setPage(Affine::scaling(m_scale).mapRect(m_page));
            return shown;
        },
        m_playback.repeat != Repeat::Once);
}

QByteArray MorphExport::lottie() const {
    Document blank;
    blank.setPage(m_page);
    const QSize size = toImage(blank, m_scale).size();
    if (const auto shapes = keyedShapes(); !shapes.empty())
        return toLottie(shapes, Affine::scaling(m_scale) * Affine::translation(-m_page.min), size,
                        m_playback, m_notices);
    return toLottie(pngs(true), size, m_playback);
}

std::vector<KeyedShape> MorphExport::keyedShapes() const {
    // In levels of 255. The manual promises this.
    constexpr int kStatedColourError = 20;
    auto [shapes, colourError] = keyframesOf(m_film, length(m_page.size()), m_progress);
    if (colourError > kStatedColourError)
        m_notices.append(QString("gradients miss the circles' colours by up to %1 levels of 255 on "
                                 "average; frames and video are exact")
                             .arg(qRound(colourError)));
    if (m_background && !shapes.empty())
        shapes.insert(
            shapes.begin(),
            KeyedShape{{{0, Path{{rectangle(m_page.inflated(1 / m_scale))}}, {*m_background}}}});
    return std::move(shapes);
}

Document MorphExport::frame(std::size_t index) const {
    m_progress.report(1.0 * index / m_order.size());
    Document shown = m_film.frameAt(1.0 * m_order[index] / frameIntervalsOf(m_playback));
    shown.setPage(m_page);
    return m_background ? withBackground(std::move(shown), *m_background, 1 / m_scale) : shown;
}

QImage MorphExport::image(std::size_t index, bool isTransparent) const {
    QImage clear = toImage(frame(index), m_scale);
    if (isTransparent)
        return clear;
    QImage result(clear.size(), QImage::Format_RGB32);
    result.fill(Qt::white);
    QPainter(&result).drawImage(0, 0, clear);
    return result;
}

std::vector<QByteArray> MorphExport::pngs(bool isTransparent) const {
    std::vector<QByteArray> images(m_playback.frames);
    parallelFor(images.size(),
                [&](std::size_t i) { images[i] = encodePng(image(i, isTransparent)); });
    return images;
}

std::vector<double> MorphExport::durations() const {
    std::vector<double> seconds(m_order.size(), m_playback.seconds / frameIntervalsOf(m_playback));
    if (restOf(m_playback) > 0)
        seconds.front() = seconds[m_playback.frames - 1] = restOf(m_playback);
    return seconds;
}

} // namespace tawami::io_detail
