#include "core/metaball/metacircles.h"

#include "core/fit/curve_fit.h"
#include "core/raster/borders.h"

namespace tawami {

namespace {

Rect reachOf(const Metacircle& circle) {
    return Rect{circle.centre, circle.centre}.inflated(circle.radius);
}

/// The field at the pixel centres of a grid whose pixel coordinates `shape` is given in.
Grid<float> sampleField(const Metacircles& shape, int width, int height) {
    Grid<float> field(width, height);
    for (const Metacircle& circle : shape.circles) {
        const Rect box = reachOf(circle).intersected({{0, 0}, {width - 1.0, height - 1.0}});
        if (box.isEmpty())
            continue;
        for (int y = static_cast<int>(box.min.y); y <= box.max.y; ++y) {
            for (int x = static_cast<int>(box.min.x); x <= box.max.x; ++x)
                field[{x, y}] += static_cast<float>(fieldAt(circle, centreOf({x, y})));
        }
    }
    return field;
}

Contour levelContour(const Grid<float>& field, const Border& border, double level) {
    std::vector<Vec2> points;
    for (const Crack& crack : border) {
        const double inner = field[crack.inside];
        const double outer = field.contains(crack.outside) ? field[crack.outside] : 0;
        points.push_back(lerp(centreOf(crack.inside), centreOf(crack.outside),
                              (inner - level) / (inner - outer)));
    }
    // In grid cells.
    constexpr double kTolerance = 0.1;
    return fitCurves(
        points, true,
        {.tolerance = kTolerance, .fidelity = 0.05, .cornerAngle = radiansFromDegrees(60)});
}

} // namespace

double fieldAt(const Metacircles& shape, Vec2 point) {
    double sum = 0;
    for (const Metacircle& circle : shape.circles)
        sum += fieldAt(circle, point);
    return sum;
}

Path toPath(const Metacircles& shape) {
    constexpr int kResolution = 640;
    Rect reach;
    for (const Metacircle& circle : shape.circles) {
        if (circle.density > 0)
            reach.include(reachOf(circle));
    }
    const double cell = std::max(reach.width(), reach.height()) / kResolution;
    const Affine fromGrid = Affine::translation(reach.min) * Affine::scaling(cell);
    const auto toGrid = fromGrid.inverse();
    if (reach.isEmpty() || !toGrid)
        return {};

    const Grid<float> field =
        sampleField(transformed(shape, *toGrid), static_cast<int>(reach.width() / cell) + 1,
                    static_cast<int>(reach.height() / cell) + 1);
    Mask mask(field.width(), field.height());
    std::ranges::transform(field.values(), mask.values().begin(),
                           [&](float value) { return value > shape.threshold; });
    Path path;
    for (const Border& border : findBorders(std::move(mask)))
        path.contours.push_back(levelContour(field, border, shape.threshold));
    return transformed(std::move(path), fromGrid);
}

Metacircles transformed(Metacircles shape, const Affine& map) {
    for (Metacircle& circle : shape.circles) {
        circle.centre = map.map(circle.centre);
        circle.radius *= map.meanScale();
    }
    return shape;
}

Metacircles dragged(Metacircles shape, Vec2 grabbed, Vec2 target) {
    for (Metacircle& circle : shape.circles) {
        if (distance(circle.centre, grabbed) < circle.radius)
            circle.centre += target - grabbed;
    }
    return shape;
}

} // namespace tawami
