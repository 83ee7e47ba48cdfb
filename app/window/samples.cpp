#include "app/window/samples.h"

#include "core/io/any_file.h"
#include "core/io/files.h"
#include "core/io/font_files.h"
#include "core/io/images.h"
#include "core/io/painting.h"
#include "core/io/solid_files.h"
#include "core/operations/morph/sequence.h"
#include "core/solid/shading.h"

namespace tawami {

namespace {

/// Stands in for the solid, whose fitting would hold up the start.
Document wireframeOf(const std::vector<CrossSection>& sections) {
    Document drawing;
    for (const CrossSection& section : sections)
        drawing.add({transformed(outlinesOf(section), Affine::translation({0, -section.height}) *
                                                          Affine::scaling(1, 0.3)),
                     {.fill = kClayColour,
                      .stroke = Stroke{.paint = Colour{}, .width = sizeOf(sections) / 300}}});
    drawing.setPage(contentBounds(drawing));
    return drawing;
}

} // namespace

std::vector<WelcomeSample> samples() {
    // The three main jobs come first.
    return {
        {{"sample-teapot", tr("Drag a Curve"), tr("Grab the teapot's outline anywhere and pull.")},
         ":/samples/teapot.svg",
         "drag-tool"},
        {{"sample-letters", tr("Trace a Glyph"),
          tr("Uneven light and dust in, a few clean curves out.")},
         ":/samples/letters.jpg",
         "drag-tool"},
        {{"sample-loop", tr("Morph Shapes"),
          tr("Four shapes in a liquid loop. Click one and move its circles.")},
         ":/samples/loop.tawami",
         "morph-tool"},
        {{"sample-badge", tr("Finish a Logo"),
          tr("Combine, round, letter, and add a border for cutting.")},
         ":/samples/badge.tawami",
         "select-tool"},
        {{"sample-writing", tr("Smooth Handwriting"),
          tr("Clean strokes that replay at the speed of the hand.")},
         ":/samples/writing.csv",
         "pencil-tool"},
        {{"sample-flag", tr("Wave a Flag"),
          tr("Drag the top and bottom guides; the pole holds the rest.")},
         ":/samples/flag.tawami",
         "warp-tool"},
        {{"sample-alphabet", tr("Make a Font"),
          tr("From a photo of an alphabet to a font that installs.")},
         ":/samples/alphabet.jpg",
         "drag-tool",
         true,
         "A-Z a-z .,!?"},
        {{"sample-vase", tr("Shape a Vase"),
          tr("A solid from cross sections. Drag one to reshape it.")},
         ":/samples/vase.csv",
         "solid-tool"},
        {{"sample-colours", tr("Trace in Colour"), tr("A small picture becomes stacked shapes.")},
         ":/samples/teapot.png",
         "drag-tool",
         false,
         {},
         TraceKind::Colour},
        {{"sample-signature", tr("Replay a Signature"),
          tr("A scan becomes strokes that write themselves.")},
         ":/samples/signature.jpg",
         "replay",
         false,
         {},
         TraceKind::Line},
        {{"sample-chalk", tr("Trace Chalk on a Board"), tr("Light on dark needs no setting.")},
         ":/samples/chalk.jpg",
         "drag-tool",
         false},
        {{"sample-degree-8", tr("Bend a Degree-8 Curve"),
          tr("One segment, nine control points, no handles to hunt for.")},
         ":/samples/degree-8.tawami",
         "drag-tool",
         false},
        {{"sample-morph", tr("Morph Two Shapes"), tr("A fox becomes a deer, part by part.")},
         ":/samples/fox-to-deer.tawami",
         "morph-tool",
         false},
        {{"sample-circles", tr("Morph Two Blobs"),
          tr("Shapes built from circles. Move one, and the morph follows.")},
         ":/samples/blobs.tawami",
         "morph-tool",
         false}};
}

LoadedDrawing loadSample(const WelcomeSample& sample, const Progress& progress) {
    if (sample.characters.isEmpty())
        return loadAnyFileAs(sample.path, sample.kind, progress);
    return loadGlyphs({sample.path}, parseCharacters(sample.characters), progress);
}

QImage pictureOf(const WelcomeSample& sample) {
    constexpr double kWidth = 480;
    const QByteArray bytes = readFile(sample.path);
    if (isImage(bytes))
        return decodeImage(bytes);
    Document document = sample.firstCommand == "solid-tool" ? wireframeOf(parseSections(bytes))
                                                            : loadAnyFile(sample.path).document;
    if (const Morph morph = document.morph(); morph.source) {
        // Its shapes, two to a row.
        document = {};
        for (const MorphEnd* shape : shapesOf(morph)) {
            const auto [row, column] = std::div(static_cast<int>(document.items().size()), 2);
            const Vec2 place{0.8 * column * shape->page.width(), 0.7 * row * shape->page.height()};
            document.add(transformed(shape->item.object(), Affine::translation(place)));
        }
        document.setPage(contentBounds(document));
    }
    return toImage(document, kWidth / document.page().width());
}

} // namespace tawami
