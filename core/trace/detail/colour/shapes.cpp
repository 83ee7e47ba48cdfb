#include "core/trace/detail/colour/shapes.h"

#include "core/base/parallel.h"
#include "core/fit/fit_track.h"
#include "core/geometry/primitives.h"
#include "core/trace/detail/colour/stacking.h"
#include "core/trace/detail/colour/underlap.h"
#include "core/trace/detail/exact/exact_geometry.h"
#include "core/trace/detail/pixel_art.h"
#include "core/trace/detail/polish.h"

namespace tawami::trace_detail {

namespace {

/// The colour that takes up most of the rim, unless something has to show through.
std::optional<std::uint8_t> groundOf(const PatchMap& map, std::span<const Colour> colours) {
    std::vector<std::ptrdiff_t> rims(colours.size());
    for (const Patch& patch : map.patches) {
        if (colours[patch.label].alpha < 255)
            return std::nullopt;
        rims[patch.label] += patch.rimLength();
    }
    return static_cast<std::uint8_t>(std::ranges::max_element(rims) - rims.begin());
}

/// Nodes within the tolerance of the image's rim go onto it, so that no gap shows there.
void snapToRim(Contour& contour, const Rect& rim, double tolerance) {
    for (std::size_t node = 0; node < contour.segments.size(); ++node) {
        Bezier& leaving = contour.segments[node].curve;
        Bezier& arriving = contour.segments[contour.segmentBefore(node).value_or(0)].curve;
        Vec2 point = leaving.start();
        for (const auto axis : {&Vec2::x, &Vec2::y}) {
            for (const double side : {rim.min.*axis, rim.max.*axis})
                point.*axis = std::abs(point.*axis - side) < tolerance &&
                                      std::min(leaving.degree(), arriving.degree()) == 1
                                  ? side
                                  : point.*axis;
        }
        point = {std::clamp(point.x, rim.min.x, rim.max.x),
                 std::clamp(point.y, rim.min.y, rim.max.y)};
        leaving.setStart(point);
        arriving.setEnd(point);
    }
}

/// In the level frame.
std::vector<Figure> fitPatch(const PatchMap& map, int patch, const Underlapper& underlapper,
                             const Drafting& drafting, double tolerance) {
    const FitOptions options = cubicTraceFit(tolerance);
    std::vector<Figure> figures;
    for (const PatchBorder& border : map.patches[patch].borders) {
        Figure figure{
            underlapper.outlineOf(patch, border), {}, map.patches[patch].label, tolerance};
        if (figure.samples.size() < 3)
            continue;
        for (Sample& sample : figure.samples)
            sample.point = drafting.toLevel.map(sample.point);
        if (map.edges.isPixelArt) {
            figure.contour = polygon(pointsOf({&figure.samples, 1}).front());
        } else {
            figure.contour = fitTrack({samplesToFit(figure.samples, true, options), true}, options);
            levelLines(figure.contour, map.edges.roughness);
        }
        figures.push_back(std::move(figure));
    }
    return figures;
}

/// Of the shapes that were drawn, and not simplified from a picture.
void makeShapesExact(std::span<std::vector<Figure>*> shapes, const Drafting& drafting,
                     const Progress& progress) {
    std::vector<Figure> all;
    for (std::vector<Figure>* shape : shapes)
        std::ranges::move(*shape, std::back_inserter(all));
    makeExact(
        all, drafting.isOnPaper,
        [](std::span<const Sample> run, double tolerance) {
            const FitOptions options = cubicTraceFit(tolerance);
            return fitTrack({samplesToFit(run, false, options), false}, options);
        },
        progress);
    for (auto next = all.begin(); std::vector<Figure> * shape : shapes) {
        for (Figure& figure : *shape)
            figure = std::move(*next++);
    }
}

} // namespace

std::vector<ColourShape> stackedShapes(const PatchMap& map, std::span<const Colour> colours,
                                       std::span<const std::optional<TracedGradient>> shadings,
                                       const Drafting& drafting, double textureTolerance,
                                       const Progress& progress) {
    const std::optional<std::uint8_t> ground = groundOf(map, colours);
    const std::vector<int> order = stackingOrder(map, colours, ground);
    std::vector<int> levels(order.size());
    for (std::size_t level = 0; level < order.size(); ++level)
        levels[order[level]] = static_cast<int>(level);
    const auto colourOf = [&](int patch) { return colours[map.patches[patch].label]; };
    const auto translucent =
        std::ranges::count_if(order, [&](int patch) { return colourOf(patch).alpha < 255; });
    const Underlapper underlapper(map, std::move(levels), static_cast<int>(translucent),
                                  textureTolerance);

    // One rectangle stands for all the patches of the ground that lie under everything else.
    const auto first =
        std::ranges::find_if(order, [&](int patch) { return map.patches[patch].label != ground; }) -
        order.begin();

    std::vector<std::vector<Figure>> figures(order.size());
    parallelFor(order.size() - first, [&](std::size_t i) {
        progress.check();
        const int patch = order[first + i];
        const bool isTexture = map.patches[patch].surface == Surface::Textured;
        if (colourOf(patch).alpha > 0)
            figures[first + i] = fitPatch(map, patch, underlapper, drafting,
                                          isTexture ? textureTolerance : drafting.tolerance);
    });
    std::vector<std::vector<Figure>*> drawn;
    for (std::size_t i = 0; i < order.size() && drafting.isExact && !map.edges.isPixelArt; ++i) {
        if (!needsBands(map.patches[order[i]].surface))
            drawn.push_back(&figures[i]);
    }
    makeShapesExact(drawn, drafting, progress);

    const Rect rim{{}, {1.0 * map.owners.width(), 1.0 * map.owners.height()}};
    const Affine fromLevel = drafting.toLevel.inverse().value_or(Affine{});
    std::vector<ColourShape> shapes;
    if (ground)
        shapes.push_back({{{rectangle(rim)}},
                          colours[*ground],
                          shadings[*ground],
                          {Primitive{false, rim.centre(), rim.size()}}});
    for (std::size_t i = 0; i < order.size(); ++i) {
        if (figures[i].empty())
            continue;
        const Patch& patch = map.patches[order[i]];
        ColourShape& shape =
            shapes.emplace_back(ColourShape{{}, colours[patch.label], shadings[patch.label]});
        if (drafting.isExact && !needsBands(patch.surface))
            shape.construction = transformed(constructionOf(figures[i]), fromLevel);
        for (Figure& figure : figures[i]) {
            Contour& contour = shape.outline.contours.emplace_back(
                transformed(Path{{std::move(figure.contour)}}, fromLevel).contours[0]);
            // Its construction comes first; such a shape was fitted to the rim as to any edge.
            if (!map.edges.isPixelArt && !figure.construction.primitive &&
                !figure.construction.symmetry)
                snapToRim(contour, rim, figure.tolerance);
        }
        if (drafting.isExact && map.edges.isPixelArt)
            shape.construction = constructionOfPixels(shape.outline);
    }
    return shapes;
}

} // namespace tawami::trace_detail
