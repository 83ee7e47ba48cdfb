#include "core/io/morph_files.h"

#include "core/io/any_file.h"
#include "core/io/detail/gif_writer.h"
#include "core/io/document_format.h"
#include "core/io/images.h"
#include "core/io/painting.h"
#include "core/io/svg_format.h"
#include "core/numeric/parallel.h"

#include <QFileInfo>
#include <QPainter>
#include <QRegularExpression>

#include <atomic>

namespace tawami {

namespace {

QImage onWhite(const QImage& image) {
    QImage result(image.size(), QImage::Format_RGB32);
    result.fill(Qt::white);
    QPainter(&result).drawImage(0, 0, image);
    return result;
}

std::vector<double> frameDurations(const Playback& playback) {
    constexpr double kRest = 0.5;
    std::vector<double> seconds(playback.frames, playback.seconds / (playback.frames - 1));
    seconds.front() = seconds.back() = kRest;
    return seconds;
}

std::vector<FileContents> encodeFrames(const QString& path, const Morph& morph,
                                       const Progress& progress) {
    const Playback& playback = morph.playback;
    // Preparing takes about as long as this many frames.
    constexpr double kPreparation = 30;
    const double prepared = kPreparation / (kPreparation + playback.frames);
    const MorphAnimation animation(morph, MorphAnimation::Quality::Final,
                                   progress.part(0, prepared));
    std::atomic<int> done = 0;
    const auto frameAt = [&](std::size_t index) {
        progress.part(prepared, 1).report(1.0 * done++ / playback.frames);
        return animation.frameAt(
            eased(playback.easing, static_cast<double>(index) / (playback.frames - 1)));
    };
    if (extensionOf(path) == "gif")
        return {{path, detail::encodeGif(frameDurations(playback), [&](std::size_t i) {
                     return onWhite(toImage(frameAt(i)));
                 })}};
    if (extensionOf(path) == "svg")
        return {{path, toFlipBookSvg(frameDurations(playback), frameAt)}};
    std::vector<FileContents> files(playback.frames);
    parallelFor(files.size(), [&](std::size_t i) {
        const QImage image = toImage(frameAt(i));
        files[i] = {frameName(path, i), encodePng(playback.isTransparent ? image : onWhite(image))};
    });
    return files;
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
    return blaming(path, [&] {
        const QByteArray bytes = readFile(path);
        const QString name = QFileInfo(path).completeBaseName();
        const LoadedDrawing drawing = isImage(bytes) && role == ImageRole::Picture
                                          ? parsePicture(bytes, name)
                                          : parseAnyFile(bytes, name, progress.part(0, 0.2));
        notices += drawing.notices;
        const auto hasEffects = [](const auto& part) { return part->effects != Effects{}; };
        if (std::ranges::any_of(drawing.document.items(), hasEffects) ||
            std::ranges::any_of(drawing.document.groups(), hasEffects))
            notices.append("a morph leaves out clips, masks, filters and blend modes");
        auto end = morphEndOf(drawing.document, options, progress.part(0.2, 1));

        if (!end)
            throw FormatError(isImage(bytes) ? "no ink was found"
                                             : "there is no filled shape or picture to morph");
        return std::move(*end);
    });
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
    if (!QStringList{"png", "gif", "svg", "tawami"}.contains(extensionOf(path)))
        throw FileError(path, "the name must end in .png, .gif, .svg or .tawami");
}

std::vector<FileContents> encodeMorph(const QString& path, const Morph& morph,
                                      const Progress& progress) {
    checkMorphName(path);
    return blaming(path, [&]() -> std::vector<FileContents> {
        if (extensionOf(path) != "tawami")
            return encodeFrames(path, morph, progress);
        Document document;
        document.setMorph(morph);
        return {{path, toTawami(document)}};
    });
}

QStringList morphNotices(const QString& path, const Morph& morph) {
    const QFileInfo next(frameName(path, morph.playback.frames));
    if (extensionOf(path) != "png" || !next.exists())
        return {};
    return {next.fileName() + " and any later frames are left from an earlier run"};
}

} // namespace tawami
