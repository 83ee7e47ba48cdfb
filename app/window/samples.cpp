#include "app/window/samples.h"

#include "core/io/any_file.h"
#include "core/io/files.h"
#include "core/io/font_files.h"
#include "core/io/images.h"
#include "core/io/painting.h"
#include "core/io/solid_files.h"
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

std::vector<Sample> samples() {
    return {{{"sample-teapot", QObject::tr("Reshape a Teapot"),
              QObject::tr("Grab its outline anywhere and pull.")},
             ":/samples/teapot.svg",
             "drag-tool"},
            {{"sample-degree-8", QObject::tr("Bend a Degree-8 Curve"),
              QObject::tr("One segment, nine control points, no handles to hunt for.")},
             ":/samples/degree-8.tawami",
             "drag-tool",
             false},
            {{"sample-letters", QObject::tr("Trace a Scan"),
              QObject::tr("Uneven light and dust in, a few clean curves out.")},
             ":/samples/letters.jpg",
             "drag-tool"},
            {{"sample-chalk", QObject::tr("Trace Chalk on a Board"),
              QObject::tr("Light on dark needs no setting.")},
             ":/samples/chalk.jpg",
             "drag-tool",
             false},
            {{"sample-writing", QObject::tr("Smooth Handwriting"),
              QObject::tr("Clean strokes that replay at the speed of the hand.")},
             ":/samples/writing.csv",
             "pencil-tool"},
            {{"sample-flag", QObject::tr("Wave a Flag"),
              QObject::tr("Drag the top and bottom guides; the pole holds the rest.")},
             ":/samples/flag.tawami",
             "warp-tool"},
            {{"sample-circles", QObject::tr("Morph Two Blobs"),
              QObject::tr("Shapes built from circles. Move one, and the morph follows.")},
             ":/samples/blobs.tawami",
             "morph-tool"},

            {{"sample-morph", QObject::tr("Morph a Fox into a Deer"),
              QObject::tr("Four guides say which part becomes which.")},
             ":/samples/fox-to-deer.tawami",
             "morph-tool"},
            {{"sample-vase", QObject::tr("Shape a Vase"),
              QObject::tr("A solid from cross sections. Drag one to reshape it.")},
             ":/samples/vase.csv",
             "solid-tool"},
            {{"sample-alphabet", QObject::tr("Make a Font"),
              QObject::tr("From a photo of an alphabet to a font that installs.")},
             ":/samples/alphabet.jpg",
             "drag-tool",
             true,
             "A-Z a-z .,!?"}};
}

LoadedDrawing loadSample(const Sample& sample, const Progress& progress) {
    if (sample.characters.isEmpty())
        return loadAnyFile(sample.path, progress);
    return loadGlyphs({sample.path}, parseCharacters(sample.characters), progress);
}

QImage pictureOf(const Sample& sample) {
    constexpr double kWidth = 480;
    const QByteArray bytes = readFile(sample.path);
    if (isImage(bytes))
        return decodeImage(bytes);
    Document document = sample.firstCommand == "solid-tool" ? wireframeOf(parseSections(bytes))
                                                            : loadAnyFile(sample.path).document;
    if (const Morph morph = document.morph(); morph.source && document.items().empty()) {
        document.setPage(morph.source->page);
        document.setItems({morph.source->item});
    }
    return toImage(document, kWidth / document.page().width());
}

} // namespace tawami
