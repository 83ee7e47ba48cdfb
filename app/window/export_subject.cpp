#include "app/window/export_subject.h"

#include "core/io/files.h"
#include "core/io/font_files.h"
#include "core/io/images.h"
#include "core/io/morph_files.h"
#include "core/io/painting.h"
#include "core/io/solid_files.h"
#include "core/operations/font/lettering.h"
#include "core/operations/morph/cropping.h"
#include "core/operations/morph/film.h"
#include "core/operations/shaping/warping.h"
#include "core/operations/sources/replay.h"
#include "core/solid/shading.h"
#include "widgets/theme/words.h"

namespace tawami {

namespace {

/// Twice what the dialog shows, for a dense screen.
constexpr int kPreviewSide = 720;
constexpr int kPreviewFrames = 24;

Vec2 pixelSizeOf(const Document& document) {
    return {document.page().width(), document.page().height() * document.units().pixelAspect()};
}

QImage previewOf(const Document& document) {
    const Vec2 size = pixelSizeOf(document);
    const double scale = kPreviewSide / std::max(size.x, size.y);
    return toStretchedImage(document, {scale, scale * document.units().pixelAspect()});
}

/// `frameAt` takes the share of the time.
std::vector<QImage> previewsOf(const std::function<Document(double)>& frameAt,
                               const Progress& progress) {
    std::vector<QImage> frames;
    for (int i = 0; i < kPreviewFrames; ++i) {
        progress.check();
        frames.push_back(previewOf(frameAt(i / (kPreviewFrames - 1.0))));
    }
    return frames;
}

ExportSubject drawingSubject(const QString& id, const QString& name,
                             const std::function<Document()>& drawing, const ExportOptions& basis) {
    const auto preview = [=](const ExportSettings&, const Progress& progress) -> ExportPreview {
        const Document shown = exportedDrawing(drawing(), basis.area);
        if (!basis.isAnimated)
            return {{previewOf(shown)}, 0, pixelSizeOf(shown)};
        const Replay replay(shown);
        return {previewsOf([&](double share) { return replay.at(share * replay.duration()); },
                           progress),
                replay.duration(), pixelSizeOf(shown)};
    };
    const auto write = [=](const QString& path, const ExportSettings& settings,
                           const Progress& progress) {
        ExportOptions options = basis;
        options.size = settings.size;
        options.background = settings.background;
        options.decimals = settings.decimals;
        if (!settings.size && settings.scale != 1) {
            const Vec2 size = settings.scale * pixelSizeOf(exportedDrawing(drawing(), basis.area));
            options.size = std::max(
                qRound(std::min<double>(std::max(size.x, size.y), ExportOptions::kLargest)), 1);
        }
        QStringList notices;
        const QByteArray bytes = encodeDrawing(path, drawing(), options, notices);
        progress.check();
        writeFile(path, bytes);
        return notices;
    };
    return {id,
            name,
            basis.isAnimated ? Holds::Replay : Holds::Drawing,
            basis.isAnimated ? ".animated" : "",
            false,
            preview,
            write};
}

ExportSubject morphSubject(const Morph& morph) {
    const auto areaOf = [](const ExportSettings& settings) {
        return settings.isCropped ? ExportArea::Drawing : ExportArea::Page;
    };
    const auto preview = [=](const ExportSettings& settings,
                             const Progress& progress) -> ExportPreview {
        const MorphFilm film(morph, MorphAnimation::Quality::Draft, progress);
        const Rect page = !settings.isCropped
                              ? film.page()
                              : croppedPage([&](double time) { return film.frameAt(time); },
                                            frameIntervalsOf(morph.playback) + 1, progress);
        const auto frameAt = [&](double time) {
            Document frame = film.frameAt(time);
            frame.setPage(page);
            return frame;
        };
        const double scale =
            morph.playback.size ? *morph.playback.size / std::max(page.width(), page.height()) : 1;
        return {previewsOf(frameAt, progress), morph.playback.seconds, scale * page.size()};
    };
    const auto write = [=](const QString& path, const ExportSettings& settings,
                           const Progress& progress) {
        Morph exported = morph;
        exported.playback.isTransparent = !settings.background;
        ExportOptions options{
            .area = areaOf(settings), .size = settings.size, .background = settings.background};
        if (!settings.size && settings.scale != 1) {
            const Vec2 size = settings.scale * preview(settings, progress).size;
            options.size =
                std::max(qRound(std::min<double>(std::max(size.x, size.y), Playback::kLargest)), 1);
        }
        QStringList notices;
        writeFiles(encodeMorph(path, exported, options, progress, notices));
        return notices + morphNotices(path, exported);
    };
    return {"morph", tr("Morph"), Holds::Morph, {}, false, preview, write};
}

/// The glyphs in rows, about as wide as they are tall.
Document specimenOf(const Font& font) {
    constexpr std::size_t kMostShown = 120;
    const std::span shown = std::span(font.glyphs).first(std::min(font.glyphs.size(), kMostShown));
    const double width = kUnitsPerEm * std::sqrt(static_cast<double>(shown.size()));
    Document specimen;
    Vec2 pen;
    for (const FontGlyph& glyph : shown) {
        if (glyph.character == 0 || glyph.outline.contours.empty())
            continue;
        specimen.add({transformed(glyph.outline, Affine::translation(pen) * Affine::scaling(1, -1)),
                      {Colour{}}});
        pen = pen.x + glyph.advance < width ? pen + Vec2{1.0 * glyph.advance, 0}
                                            : Vec2{0, pen.y + font.ascent + font.descent};
    }
    specimen.setPage(contentBounds(specimen).united({{}, {1, 1}}).inflated(kUnitsPerEm / 4.0));
    return specimen;
}

ExportSubject fontSubject(const Document& document) {
    const auto preview = [=](const ExportSettings& settings,
                             const Progress& progress) -> ExportPreview {
        return {{previewOf(specimenOf(
            (settings.isBold ? boldFontOf : fontOf)(withWarpApplied(document), progress)))}};
    };
    const auto write = [=](const QString& path, const ExportSettings& settings,
                           const Progress& progress) {
        return saveFontStyle(path, document, settings.isBold ? FontStyle::Bold : FontStyle::Regular,
                             progress);
    };
    return {"font",      tr("Font"),
            Holds::Font, QString::fromStdString(document.font().family).replace('/', '-'),
            true,        preview,
            write};
}

ExportSubject solidSubject(const std::shared_ptr<const Solid>& solid) {
    const auto preview = [=](const ExportSettings&, const Progress& progress) -> ExportPreview {
        const Shading shading = shade(meshOf(*solid, kUsualMeshCells / 2, progress),
                                      solid->sections, {}, {kPreviewSide, kPreviewSide});
        return {{asImage(shading.pixels).copy()}};
    };
    const auto write = [=](const QString& path, const ExportSettings&, const Progress& progress) {
        saveMesh(path, meshOf(*solid, kUsualMeshCells, progress));
        return QStringList();
    };
    return {"solid", tr("Solid"), Holds::Mesh, {}, false, preview, write};
}

} // namespace

std::vector<FileFormat> ExportSubject::formats() const {
    std::vector<FileFormat> formats = formatsFor(holds);
    std::ranges::stable_partition(
        formats, [](const FileFormat& format) { return format.id == FormatId::Gif; });
    return formats;
}

std::vector<ExportSubject> exportSubjectsOf(const Document& document, const Selection& selection) {
    const auto whole = [document] { return document; };
    std::vector<ExportSubject> subjects;
    if (!document.items().empty()) {
        subjects.push_back(drawingSubject("page", tr("Page"), whole, {}));
        subjects.push_back(
            drawingSubject("drawing", tr("Drawing"), whole, {.area = ExportArea::Drawing}));
    }
    if (!selection.objects.empty()) {
        const auto selected = [document, parts = selection.parts()] {
            return extracted(withWarpApplied(document), parts);
        };
        subjects.push_back(
            drawingSubject("selection", tr("Selection"), selected, {.area = ExportArea::Drawing}));
    }
    if (!obstacleTo(document.morph()))
        subjects.push_back(morphSubject(withLiveEnds(document.morph(), document)));
    if (!Replay(document).isEmpty())
        subjects.push_back(drawingSubject("strokes", tr("Replay"), whole, {.isAnimated = true}));
    if (!partsByGlyph(document).empty())
        subjects.push_back(fontSubject(document));
    if (document.solid().current)
        subjects.push_back(solidSubject(document.solid().current));
    if (subjects.empty())
        subjects.push_back(drawingSubject("page", tr("Page"), whole, {}));
    return subjects;
}

} // namespace tawami
