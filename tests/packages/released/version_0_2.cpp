// A program as it was written against version 0.2, with every header of that release. It must build
// and run unchanged against every later one.

#include <QGuiApplication>
#include <QTemporaryDir>

#include <core/edit/drag.h>
#include <core/edit/handles.h>
#include <core/edit/hatch.h>
#include <core/edit/joins.h>
#include <core/edit/nodes.h>
#include <core/fit/camber_code.h>
#include <core/fit/curve_fit.h>
#include <core/fit/free_knot_spline.h>
#include <core/fit/hermite_fit.h>
#include <core/fit/refit.h>
#include <core/font/clusters.h>
#include <core/font/font.h>
#include <core/font/glyph.h>
#include <core/font/outlines.h>
#include <core/font/sheet.h>
#include <core/geometry/affine.h>
#include <core/geometry/bezier.h>
#include <core/geometry/bounds.h>
#include <core/geometry/box_tree.h>
#include <core/geometry/bspline.h>
#include <core/geometry/closest_batch.h>
#include <core/geometry/closest_point.h>
#include <core/geometry/conic.h>
#include <core/geometry/crossings.h>
#include <core/geometry/cubics.h>
#include <core/geometry/curve_index.h>
#include <core/geometry/epsilon.h>
#include <core/geometry/intersections.h>
#include <core/geometry/orientation.h>
#include <core/geometry/path.h>
#include <core/geometry/primitives.h>
#include <core/geometry/rect.h>
#include <core/geometry/sampling.h>
#include <core/geometry/straightening.h>
#include <core/geometry/vec2.h>
#include <core/geometry/vec3.h>
#include <core/io/any_file.h>
#include <core/io/document_format.h>
#include <core/io/drawing_file.h>
#include <core/io/errors.h>
#include <core/io/files.h>
#include <core/io/font_files.h>
#include <core/io/images.h>
#include <core/io/morph_files.h>
#include <core/io/painting.h>
#include <core/io/pdf_writer.h>
#include <core/io/points_file.h>
#include <core/io/qt_types.h>
#include <core/io/solid_files.h>
#include <core/io/stroke_files.h>
#include <core/io/svg_format.h>
#include <core/io/traced_drawing.h>
#include <core/metaball/field.h>
#include <core/metaball/metacircle_fit.h>
#include <core/metaball/metacircles.h>
#include <core/metaball/tint.h>
#include <core/model/arrange.h>
#include <core/model/changes.h>
#include <core/model/circle_edits.h>
#include <core/model/document.h>
#include <core/model/document_index.h>
#include <core/model/effects.h>
#include <core/model/group.h>
#include <core/model/item.h>
#include <core/model/lettering.h>
#include <core/model/markup.h>
#include <core/model/morph.h>
#include <core/model/morphing.h>
#include <core/model/node_edits.h>
#include <core/model/object.h>
#include <core/model/refitting.h>
#include <core/model/replay.h>
#include <core/model/shared.h>
#include <core/model/snapping.h>
#include <core/model/solid_model.h>
#include <core/model/solids.h>
#include <core/model/source.h>
#include <core/model/strokes.h>
#include <core/model/style.h>
#include <core/model/text.h>
#include <core/model/tracing.h>
#include <core/model/units.h>
#include <core/model/warping.h>
#include <core/morph/matching.h>
#include <core/morph/morph_guides.h>
#include <core/morph/picture_morph.h>
#include <core/morph/shape_morph.h>
#include <core/numeric/interpolation.h>
#include <core/numeric/least_squares.h>
#include <core/numeric/memory.h>
#include <core/numeric/parallel.h>
#include <core/numeric/progress.h>
#include <core/numeric/statistics.h>
#include <core/operations/arrange.h>
#include <core/operations/circle_edits.h>
#include <core/operations/lettering.h>
#include <core/operations/morphing.h>
#include <core/operations/node_edits.h>
#include <core/operations/refitting.h>
#include <core/operations/replay.h>
#include <core/operations/snapping.h>
#include <core/operations/solids.h>
#include <core/operations/strokes.h>
#include <core/operations/tracing.h>
#include <core/operations/warping.h>
#include <core/raster/borders.h>
#include <core/raster/colour.h>
#include <core/raster/fill.h>
#include <core/raster/grid.h>
#include <core/raster/ink.h>
#include <core/raster/picture.h>
#include <core/solid/measurements.h>
#include <core/solid/mesh.h>
#include <core/solid/section_drag.h>
#include <core/solid/shading.h>
#include <core/solid/solid.h>
#include <core/solid/solid_fit.h>
#include <core/stroke/pen_stroke.h>
#include <core/stroke/ruler.h>
#include <core/stroke/stroke_fit.h>
#include <core/stroke/varying_width.h>
#include <core/trace/trace.h>
#include <core/warp/picture_mesh.h>
#include <core/warp/warp_field.h>
#include <core/warp/warp_path.h>

#include <iostream>

using namespace tawami;

namespace {

void require(bool holds, const char* what) {
    if (!holds)
        throw std::runtime_error(what);
}

Document pageWith(const Contour& contour, Colour colour) {
    Document document;
    document.setPage({{0, 0}, {120, 120}});
    document.add({Path{{contour}}, {colour}});
    return document;
}

Document redStar() {
    return pageWith(star({60, 60}, {60, 10}, 5, 0.5), {200, 30, 30});
}

void usePullsAndIndexes() {
    const Path line{{polyline(std::array<Vec2, 2>{{{0, 0}, {100, 0}}})}};
    const Path pulled = dragged(line, {0, 0, 0.5}, {50, 20}, {DragMode::Pull, true, 40, true});
    require(std::abs(bounds(pulled).max.y - 20) < 0.1, "DragMode::Pull");
    CurveIndex index;
    index.assign(std::array{std::pair{CurveIndex::Key{7}, &pulled}});
    require(index.nearest({50, 30}).value_or(CurveIndex::Hit{}).key == 7, "CurveIndex::assign");
    require(!fitCurves(flattened(pulled.contours[0], 0.01), false, {.aim = FitAim::TrueShape})
                 .segments.empty(),
            "FitAim");
    require(std::abs(straighteningAngle({{rectangle({{0, 0}, {90, 40}})}})) < 1e-6,
            "straighteningAngle");
}

void useGroupsAndEffects() {
    Document document = redStar();
    const Shared clip(Clip{{{Path{{regularPolygon({60, 60}, {60, 30}, 6)}}}}});
    const Group group{"Badge",
                      true,
                      false,
                      false,
                      0.5,
                      {{}, clip, {}, BlendMode::Multiply, false},
                      Shared(Markup{"badge", "Title", "Words", {{"class", "a"}}})};
    document.setTree({Branch{document.takeId(), Shared(group), document.tree()}});
    document.setUnits({Unit::Millimetre});
    const ObjectId id = document.items()[0].id();
    require(document.parentOf(id) == document.groups().data() &&
                !isRevealed(document, id, {60, 12}),
            "groups");
    require(fromTawami(toTawami(document)) == document && kFormatVersion >= 2, "toTawami");

    // The list of objects is the document's own, and shows what is replaced in it.
    const std::vector<Item>& items = document.items();
    const Document copy = document;
    document.replace(id, withLooksOf(items[0].object(), Path{{rectangle({{0, 0}, {9, 9}})}}));
    require(items[0].segmentCount() == 4 && copy.items()[0].segmentCount() == 10 &&
                !items[0].hasPins(),
            "Document::items");

    QStringList notices;
    const LoadedDrawing back = parseDrawing(encodeDrawing("a.svg", copy, {1, false}, notices));
    require(back.document.groups().size() == 1 && back.document.groups()[0]->markup->id == "badge",
            "encodeDrawing");
    require(!textOf(items[0].object()) && transformed(copy, Affine::scaling(2)) != copy,
            "transformed");
}

void useColourTraces() {
    const QByteArray png = encodePng(toStretchedImage(redStar(), {2, 2}));
    TraceSource source{readSourceImage(png)};
    source.options.kind = TraceKind::Colour;
    source.options.colourCount = 2;
    const TracedDrawing traced = traceDrawing(source, "Star");
    require(traced.palette.size() == 1 && segmentCount(traced.document) == 10, "traceDrawing");
    require(pixelsOf(*source.image)->width() == 240 &&
                findInkOnAnyPaper(source.image->grey, {false, false, 1}),
            "pixelsOf");
    require(segmentCount(parseAnyFileAs(png, "Star", suitedTraceKind(*source.image)).document) > 0,
            "parseAnyFileAs");
    require(parsePicture(png, "Star").document.items().size() == 1, "parsePicture");
}

void useMorphsOfDrawingsAndFonts() {
    Morph morph{drawnEndOf(redStar()), drawnEndOf(pageWith(ellipse({{20, 20}, {100, 100}}), {}))};
    morph.playback.frames = 3;
    morph.playback.repeat = Repeat::ThereAndBack;
    require(!obstacleTo(morph) && !MorphAnimation(morph).frameAt(0.5).items().empty(),
            "drawnEndOf");
    require(frameFileCount(morph.playback) >= 3, "frameFileCount");

    const QTemporaryDir folder;
    writeFiles(encodeMorph(folder.filePath("a.json"), morph));
    require(blankSheetPdfFor(sheetTexts({U"ab", 2, "th"})).startsWith("%PDF"), "sheetTexts");
    const Document letters =
        fontDocument(std::vector<Lettering>{{U'A', redStar().items()[0].outline(), {}}});
    saveFontStyle(folder.filePath("a.ttf"), letters, FontStyle::Bold);
    require(fontOf(letters).numberOf({U"A", 0}) && !readFile(folder.filePath("a.json")).isEmpty() &&
                !readFile(folder.filePath("a.ttf")).isEmpty(),
            "encodeMorph and saveFontStyle");
}

} // namespace

int main(int argc, char** argv) {
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QGuiApplication application(argc, argv);
    try {
        usePullsAndIndexes();
        useGroupsAndEffects();
        useColourTraces();
        useMorphsOfDrawingsAndFonts();
    } catch (const std::exception& error) {
        std::cerr << "A released function has changed: " << error.what() << '\n';
        return 1;
    }
}
