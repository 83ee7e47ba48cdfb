#include "core/io/morph_files.h"

#include "core/io/any_file.h"
#include "core/io/detail/morph_export.h"
#include "core/io/detail/video_writer.h"
#include "core/io/document_format.h"
#include "core/io/formats.h"
#include "core/io/images.h"
#include "core/operations/morph/cropping.h"
#include "core/operations/morph/sequence.h"

#include <QFileInfo>
#include <QRegularExpression>

namespace tawami {

namespace {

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
    return io_detail::frameOrder(playback).size();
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
    return area == ExportArea::Page
               ? animation.page()
               : croppedPage([&](double share) { return animation.frameAt(share); }, frames,
                             progress);
}

std::vector<FileContents> encodeMorph(const QString& path, const Morph& morph,
                                      const Progress& progress) {
    return encodeMorph(path, morph, {}, progress);
}

std::vector<FileContents> encodeMorph(const QString& path, const Morph& morph,
                                      const ExportOptions& options, const Progress& progress) {
    QStringList notices;
    return encodeMorph(path, morph, options, progress, notices);
}

std::vector<FileContents> encodeMorph(const QString& path, const Morph& morph,
                                      const ExportOptions& options, const Progress& progress,
                                      QStringList& notices) {
    const FormatId format = formatOf(path, Holds::Document | Holds::Morph);
    return blaming(path, [&]() -> std::vector<FileContents> {
        if (format == FormatId::Tawami) {
            // The objects that its shapes followed are not in this document.
            Morph alone = morph;
            for (MorphEnd* shape : shapesOf(alone)) {
                shape->objects.clear();
                shape->isLent = false;
            }
            return {{path, toTawami(withMorph({}, std::move(alone)))}};
        }
        // Before the slow part.
        if (io_detail::isVideo(format))
            io_detail::findVideoEncoder();
        const io_detail::MorphExport frames(morph, options, progress, notices);
        if (format != FormatId::Png)
            return {{path, frames.as(format)}};
        std::vector<FileContents> files;
        for (QByteArray& png : frames.shownPngs())
            files.push_back({frameName(path, files.size()), std::move(png)});
        return files;
    });
}

QStringList morphNotices(const QString& path, const Morph& morph) {
    const QFileInfo next(frameName(path, frameFileCount(morph.playback)));
    if (!next.exists() || formatOf(path, Holds::Document | Holds::Morph) != FormatId::Png)
        return {};
    return {next.fileName() + " and any later frames are left from an earlier run"};
}

} // namespace tawami
