// A program as it was written against version 0.1, with every header of that release. It must build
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
#include <core/metaball/field.h>
#include <core/metaball/metacircle_fit.h>
#include <core/metaball/metacircles.h>
#include <core/metaball/tint.h>
#include <core/model/arrange.h>
#include <core/model/changes.h>
#include <core/model/circle_edits.h>
#include <core/model/document.h>
#include <core/model/document_index.h>
#include <core/model/item.h>
#include <core/model/lettering.h>
#include <core/model/morph.h>
#include <core/model/morphing.h>
#include <core/model/node_edits.h>
#include <core/model/object.h>
#include <core/model/refitting.h>
#include <core/model/replay.h>
#include <core/model/snapping.h>
#include <core/model/solid_model.h>
#include <core/model/solids.h>
#include <core/model/source.h>
#include <core/model/strokes.h>
#include <core/model/style.h>
#include <core/model/tracing.h>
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

void expect(bool holds, const char* what) {
    if (!holds)
        throw std::runtime_error(what);
}

Path ring() {
    return {{ellipse({{20, 20}, {100, 100}}), reversed(ellipse({{45, 45}, {75, 75}}))}};
}

Document drawingOf(const Path& path) {
    Document document;
    document.setPage({{0, 0}, {120, 120}});
    document.add({path, Style::ink(), "Shape"});
    return document;
}

void useCurves() {
    const Bezier arch{{0, 0}, {30, 60}, {70, 60}, {100, 0}};
    expect(std::abs(closestPoint(arch, {50, 80}).u - 0.5) < 1e-9, "closestPoint");
    const Path path =
        dragged(Path{{Contour{{Segment{arch}}}}}, {0, 0, 0.5}, {50, 70}, {DragMode::Spread, true});
    expect(distance(pointAt(path, {0, 0, 0.5}), {50, 70}) < 1e-6, "dragged");
    expect(fitCurves(flattened(path.contours[0], 0.01), false, {CurveFamily::Cubic, 0.5, 0.1})
                   .segments.size() < 4,
           "fitCurves");
    expect(contains(ring(), {30, 60}, FillRule::NonZero), "contains");
    expect(segmentCount(hatched(ring(), FillRule::EvenOdd, {4})) > 10, "hatched");

    PenStroke pen;
    for (int i = 0; i <= 40; ++i)
        pen.samples.push_back({pointAt(arch, i / 40.0), 0.01 * i});
    expect(!fitStroke(pen, {StrokeMethod::Cubic, 1}).segments.empty(), "fitStroke");
}

void useDocuments() {
    Document document = drawingOf(ring());
    expect(fromTawami(toTawami(document)) == document, "toTawami");
    expect(fromSvg(toSvg(document)).document.items().size() == 1, "toSvg");
    expect(toPdf(document).startsWith("%PDF"), "toPdf");
    expect(outlineBounds(withObjectsTransformed(document, allObjects(document), Affine::scaling(2)),
                         allObjects(document))
                   .width() > 159,
           "withObjectsTransformed");

    const Trace result =
        trace(toGrey(toImage(document)), {TraceMethod::Cubic, EdgeModel::Subpixel, 0.5});
    expect(std::get<Path>(result.shape).contours.size() == 2, "trace");

    const Path guide{{polyline(std::array<Vec2, 2>{{{0, 60}, {120, 60}}})}};
    document.setWarp({guide, transformed(guide, Affine::translation({0, 10}))});
    expect(std::abs(contentBounds(withWarpApplied(document)).min.y - 30) < 0.5, "withWarpApplied");
}

void useMorphsFontsAndSolids() {
    expect(!fitMetacircles(ring(), FillRule::EvenOdd, {12}).circles.empty(), "fitMetacircles");
    const Morph morph{morphEndOf(drawingOf(ring()), {12}),
                      morphEndOf(drawingOf({{rectangle({{30, 30}, {90, 90}})}}), {12})};
    expect(!outlineOf(MorphAnimation(morph).at(0.5).shape).contours.empty(), "MorphAnimation");

    const QTemporaryDir folder;
    const Document letters =
        fontDocument(std::vector<Lettering>{{parseCharacters("O").at(0), ring(), {}}});
    expect(glyphPartsOf(letters).contains(U'O') && fontOf(letters).glyphs.front().character == 0,
           "fontOf");
    saveFont(folder.filePath("a.ttf"), letters);
    expect(blankSheetPdf(U"AB").startsWith("%PDF"), "blankSheetPdf");

    const Path section{{ring().contours[0]}};
    saveMesh(folder.filePath("a.stl"),
             meshOf(fitSolid({sectionAt(0, section), sectionAt(40, section)}, {10}), 12));
    expect(!readFile(folder.filePath("a.ttf")).isEmpty() &&
               !readFile(folder.filePath("a.stl")).isEmpty(),
           "saveFont and saveMesh");
}

} // namespace

int main(int argc, char** argv) {
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QGuiApplication application(argc, argv);
    try {
        useCurves();
        useDocuments();
        useMorphsFontsAndSolids();
    } catch (const std::exception& error) {
        std::cerr << "A released function has changed: " << error.what() << '\n';
        return 1;
    }
}
