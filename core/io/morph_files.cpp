#include "core/io/morph_files.h"

#include "core/base/parallel.h"
#include "core/geometry/primitives.h"
#include "core/io/any_file.h"
#include "core/io/detail/gif_writer.h"
#include "core/io/detail/lottie_writer.h"
#include "core/io/document_format.h"
#include "core/io/formats.h"
#include "core/io/images.h"
#include "core/io/painting.h"
#include "core/io/svg/animation.h"
#include "core/io/svg/morph_writer.h"
#include "core/operations/structure/framing.h"

#include <QFileInfo>
#include <QPainter>
#include <QRegularExpression>

#include <numeric>

namespace tawami {

namespace {

QImage onWhite(const QImage& image) {
    QImage result(image.size(), QImage::Format_RGB32);
    result.fill(Qt::white);
    QPainter(&result).drawImage(0, 0, image);
    return result;
}

/// The morph's frame numbers in the order in which they are shown.
std::vector<int> frameOrder(const Playback& playback) {
    std::vector<int> order(playback.frames);
    std::iota(order.begin(), order.end(), 0);
    for (int frame = playback.frames - 2; playback.repeat == Repeat::ThereAndBack && frame > 0;
         --frame)
        order.push_back(frame);
    return order;
}

/// The frames of a morph at the size that it is exported at.
class MorphExport {
public:
    MorphExport(const Morph& morph, const ExportOptions& options, const Progress& progress)
        : m_playback(morph.playback), m_order(frameOrder(m_playback)),
          m_progress(progress.part(kPrepared, 1)),
          m_animation(morph, MorphAnimation::Quality::Final, progress.part(0, kPrepared)),
          m_page(exportedPage(m_animation, options.area, m_playback.frames, {progress.stop})),
          m_background(options.background) {
        const std::optional<int> size = options.size ? options.size : m_playback.size;
        m_scale = size ? *size / std::max(m_page.width(), m_page.height()) : options.scale;
    }

    [[nodiscard]] QByteArray gif() const {
        return io_detail::encodeGif(
            durations(), [&](std::size_t i) { return onWhite(toImage(frame(i), m_scale)); },
            m_playback.repeat != Repeat::Once);
    }

    [[nodiscard]] QByteArray svg() const {
        // An SVG has no frames of its own, and this many keep circles round.
        constexpr int kSteps = 25;
        if (const auto shapes = keyedShapes(Easing::Linear, kSteps); !shapes.empty())
            return svg::toMorphSvg(shapes, m_page, m_scale, m_playback);
        return svg::flipBook(
            durations(),
            [&](std::size_t i) {
                Document shown = frame(i);
                shown.setPage(Affine::scaling(m_scale).mapRect(m_page));
                for (const Item& item : std::vector(shown.items()))
                    shown.replace(item.id(), transformed(item.object(), Affine::scaling(m_scale)));
                return shown;
            },
            m_playback.repeat != Repeat::Once);
    }

    [[nodiscard]] QByteArray lottie() const {
        Document blank;
        blank.setPage(m_page);
        const QSize size = toImage(blank, m_scale).size();
        if (const auto shapes = keyedShapes(m_playback.easing, m_playback.frames); !shapes.empty())
            return io_detail::toLottie(shapes,
                                       Affine::scaling(m_scale) * Affine::translation(-m_page.min),
                                       size, m_playback);
        return io_detail::toLottie(pngs(true), size, m_playback);
    }

    [[nodiscard]] std::vector<FileContents> numberedFiles(const QString& path) const {
        const std::vector<QByteArray> images = pngs(m_playback.isTransparent);
        std::vector<FileContents> files;
        files.reserve(m_order.size());
        for (const int number : m_order)
            files.push_back({frameName(path, files.size()), images[number]});
        return files;
    }

private:
    /// About the share of the time that preparing takes.
    static constexpr double kPrepared = 0.3;

    [[nodiscard]] std::vector<KeyedShape> keyedShapes(Easing easing, int frames) const {
        std::vector<KeyedShape> shapes = keyframesOf(m_animation, easing, frames, m_progress);
        if (m_background && !shapes.empty()) {
            const Path ground{{rectangle(m_page.inflated(1 / m_scale))}};
            shapes.insert(shapes.begin(),
                          {{{0, ground, {*m_background}}, {1, ground, {*m_background}}}});
        }
        return shapes;
    }

    [[nodiscard]] Document frame(std::size_t index) const {
        m_progress.report(1.0 * index / m_order.size());
        Document shown = m_animation.frameAt(
            eased(m_playback.easing, m_order[index] / (m_playback.frames - 1.0)));
        shown.setPage(m_page);
        return m_background ? withBackground(std::move(shown), *m_background, 1 / m_scale) : shown;
    }

    [[nodiscard]] std::vector<double> durations() const {
        std::vector<double> seconds(m_order.size(), m_playback.seconds / (m_playback.frames - 1));
        if (m_playback.repeat != Repeat::Once)
            seconds.front() = seconds[m_playback.frames - 1] = svg::kMorphRest;
        return seconds;
    }

    [[nodiscard]] std::vector<QByteArray> pngs(bool isTransparent) const {
        std::vector<QByteArray> images(m_playback.frames);
        parallelFor(images.size(), [&](std::size_t i) {
            const QImage image = toImage(frame(i), m_scale);
            images[i] = encodePng(isTransparent ? image : onWhite(image));
        });
        return images;
    }

    Playback m_playback;
    std::vector<int> m_order;
    Progress m_progress;
    MorphAnimation m_animation;
    Rect m_page;
    std::optional<Colour> m_background;
    double m_scale = 1;
};

/// What a morph between drawings cannot carry from one end to the other.
QStringList lossesOf(const Document& drawing) {
    QStringList notices;
    const auto hasEffects = [](const auto& part) {
        return part->effects.filter || part->effects.blend != BlendMode::Normal;
    };
    const auto any = [&](const auto& test) {
        return std::ranges::any_of(drawing.items(),
                                   [&](const Item& item) { return !item->hidden && test(item); });
    };
    const auto isPicture = [](const Item& item) {
        return std::holds_alternative<Picture>(item->shape);
    };
    if (any(hasEffects) || std::ranges::any_of(drawing.groups(), hasEffects))
        notices.append("a morph leaves out filters and blend modes");
    if (any([](const Item& item) {
            return item->style.fillPattern || item->style.stroke.pattern ||
                   item->style.markers != Markers{};
        }))
        notices.append("between its ends, a morph has plain colours for patterns, and no markers");
    if (any(isPicture) && any(std::not_fn(isPicture)))
        notices.append("a morph of shapes leaves out the pictures among them");
    return notices;
}

MorphEnd loadEnd(const QString& path, ImageRole role, const Progress& progress,
                 QStringList& notices,
                 const std::function<std::optional<MorphEnd>(const Document&)>& endOf) {
    return blaming(path, [&] {
        const QByteArray bytes = readFile(path);
        const QString name = QFileInfo(path).completeBaseName();
        const LoadedDrawing drawing = isImage(bytes) && role == ImageRole::Picture
                                          ? parsePicture(bytes, name)
                                          : parseAnyFile(bytes, name, progress);
        notices += drawing.notices + lossesOf(drawing.document);
        auto end = endOf(drawing.document);
        if (!end)
            throw FormatError(isImage(bytes) ? "no ink was found"
                              : drawnEndOf(drawing.document)
                                  ? "there is no filled shape to fit circles to"
                                  : "there is no shape, line or picture to morph");
        return std::move(*end);
    });
}

} // namespace

ImageRole likelyRole(const QStringList& paths) {
    ImageRole role = ImageRole::Silhouette;
    for (const QString& path : paths) {
        const QByteArray bytes = readFile(path);
        if (!isImage(bytes))
            return ImageRole::Silhouette;
        if (!blaming(path, [&] { return hasTwoTones(*readPicture(bytes).pixels); }))
            role = ImageRole::Picture;
    }
    return role;
}

MorphEnd loadMorphEnd(const QString& path, ImageRole role, const MetacircleFitOptions& options,
                      const Progress& progress) {
    QStringList notices;
    return loadMorphEnd(path, role, options, progress, notices);
}

MorphEnd loadMorphEnd(const QString& path, ImageRole role, const MetacircleFitOptions& options,
                      const Progress& progress, QStringList& notices) {
    return loadEnd(path, role, progress.part(0, 0.2), notices, [&](const Document& drawing) {
        return morphEndOf(drawing, options, progress.part(0.2, 1));
    });
}

MorphEnd loadDrawnEnd(const QString& path, ImageRole role, const Progress& progress,
                      QStringList& notices) {
    return loadEnd(path, role, progress, notices, drawnEndOf);
}

std::size_t frameFileCount(const Playback& playback) {
    return frameOrder(playback).size();
}

QString frameName(const QString& path, std::size_t index) {
    static const QRegularExpression pattern(R"(%(\d?\d?)d(?=[^/]*$))");
    const QRegularExpressionMatch match = pattern.match(path);
    const auto number = [&](int width) {
        return QString::number(index).rightJustified(width, '0');
    };
    if (match.hasMatch())
        return QString(path).replace(match.capturedStart(), match.capturedLength(),
                                     number(match.captured(1).toInt()));
    return QString(path).insert(path.lastIndexOf('.'), '-' + number(3));
}

void checkMorphName(const QString& path) {
    formatOf(path, Holds::Document | Holds::Morph);
}

Rect exportedPage(const MorphAnimation& animation, ExportArea area, int frames,
                  const Progress& progress) {
    // A vector file shows the moments between frames too, and easing moves the frames.
    constexpr int kLeastSteps = 48;
    constexpr double kMarginShare = 0.004;
    const int steps = std::max(frames - 1, kLeastSteps);
    std::vector<Rect> boxes(area == ExportArea::Drawing ? steps + 1 : 0);
    parallelFor(boxes.size(), [&](std::size_t i) {
        progress.check();
        boxes[i] = inkBounds(animation.frameAt(static_cast<double>(i) / steps));
    });
    const Rect ink =
        std::accumulate(boxes.begin(), boxes.end(), Rect{}, std::mem_fn(&Rect::united));
    return ink.width() > 0 && ink.height() > 0 ? ink.inflated(kMarginShare * length(ink.size()))
                                               : animation.page();
}

std::vector<FileContents> encodeMorph(const QString& path, const Morph& morph,
                                      const Progress& progress) {
    return encodeMorph(path, morph, {}, progress);
}

std::vector<FileContents> encodeMorph(const QString& path, const Morph& morph,
                                      const ExportOptions& options, const Progress& progress) {
    const FormatId format = formatOf(path, Holds::Document | Holds::Morph);
    return blaming(path, [&]() -> std::vector<FileContents> {
        if (format == FormatId::Tawami) {
            // The objects that its ends followed are not in this document.
            Morph alone = morph;
            for (std::optional<MorphEnd>* end : {&alone.source, &alone.destination}) {
                if (*end)
                    (*end)->objects.clear();
            }
            return {{path, toTawami(withMorph({}, std::move(alone)))}};
        }
        const MorphExport frames(morph, options, progress);
        if (format == FormatId::Png)
            return frames.numberedFiles(path);
        return {{path, format == FormatId::Gif   ? frames.gif()
                       : format == FormatId::Svg ? frames.svg()
                                                 : frames.lottie()}};
    });
}

QStringList morphNotices(const QString& path, const Morph& morph) {
    const QFileInfo next(frameName(path, frameFileCount(morph.playback)));
    if (!next.exists() || formatOf(path, Holds::Document | Holds::Morph) != FormatId::Png)
        return {};
    return {next.fileName() + " and any later frames are left from an earlier run"};
}

} // namespace tawami
