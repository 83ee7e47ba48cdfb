#include "core/metaball/metacircles.h"

#include "core/fit/curve_fit.h"
#include "core/geometry/primitives.h"
#include "core/geometry/sampling.h"
#include "core/raster/borders.h"

namespace tawami {

namespace {

/// The field at the pixel centres of a grid whose pixel coordinates `shape` is given in.
Grid<float> fieldOnGrid(const Metacircles& shape, int width, int height) {
    Grid<float> field(width, height);
    for (const Metacircle& circle : shape.circles) {
        const Rect box = reachOf(circle).intersected({{0, 0}, {width - 1.0, height - 1.0}});
        if (box.isEmpty())
            continue;
        const double perSquaredRadius = 1 / (circle.radius * circle.radius);
        for (int y = static_cast<int>(box.min.y); y <= box.max.y; ++y) {
            // A row's chord of the circle needs no test inside the loop, which so vectorises.
            const double dy = y + 0.5 - circle.centre.y;
            const double half = std::sqrt(std::max(circle.radius * circle.radius - dy * dy, 0.0));
            const auto columnAt = [&](double x) {
                return static_cast<int>(std::clamp(x + 0.5, 0.0, 1.0 * width));
            };
            const std::span<float> row = field.row(y);
            for (int x = columnAt(circle.centre.x - half), end = columnAt(circle.centre.x + half);
                 x < end; ++x) {
                const double dx = x + 0.5 - circle.centre.x;
                row[x] += static_cast<float>(
                    circle.density * wyvillPolynomial((dx * dx + dy * dy) * perSquaredRadius));
            }
        }
    }
    return field;
}

std::vector<Vec2> levelPoints(const Grid<float>& field, const Border& border, double level) {
    std::vector<Vec2> points;
    for (const Crack& crack : border) {
        const double inner = field[crack.inside];
        const double outer = field.contains(crack.outside) ? field[crack.outside] : 0;
        points.push_back(lerp(centreOf(crack.inside), centreOf(crack.outside),
                              (inner - level) / (inner - outer)));
    }
    return points;
}

/// Cells across a shape, which keeps its outline true to a tenth of a pixel on a screen.
constexpr int kFineResolution = 640;

Path outlineBy(const Metacircles& shape, int resolution,
               Contour (*connect)(std::span<const Vec2>)) {
    Rect reach;
    for (const Metacircle& circle : shape.circles) {
        if (circle.density > 0)
            reach.include(reachOf(circle));
    }
    const double cell = std::max(reach.width(), reach.height()) / resolution;
    const Affine fromGrid = Affine::translation(reach.min) * Affine::scaling(cell);
    const auto toGrid = fromGrid.inverse();
    if (reach.isEmpty() || !toGrid)
        return {};

    const Grid<float> field =
        fieldOnGrid(transformed(shape, *toGrid), static_cast<int>(reach.width() / cell) + 1,
                    static_cast<int>(reach.height() / cell) + 1);
    Mask mask(field.width(), field.height());
    std::ranges::transform(field.values(), mask.values().begin(),
                           [&](float value) { return value > shape.threshold; });
    Path path;
    for (const Border& border : findBorders(std::move(mask)))
        path.contours.push_back(connect(levelPoints(field, border, shape.threshold)));
    return transformed(std::move(path), fromGrid);
}

} // namespace

double fieldAt(const Metacircles& shape, Vec2 point) {
    return sampleField(shape.circles, point).value;
}

Path toPath(const Metacircles& shape) {
    // In grid cells.
    constexpr double kTolerance = 0.1;
    constexpr double kFidelity = 0.05;
    constexpr double kCornerDegrees = 60;
    return outlineBy(shape, kFineResolution, [](std::span<const Vec2> points) {
        return fitCurves(points, true,
                         {.tolerance = kTolerance,
                          .fidelity = kFidelity,
                          .cornerAngle = radiansFromDegrees(kCornerDegrees),
                          .aim = FitAim::TrueShape});
    });
}

Path toPolygons(const Metacircles& shape) {
    return toPolygons(shape, kFineResolution);
}

Path toPolygons(const Metacircles& shape, int resolution) {
    // In grid cells.
    constexpr double kTolerance = 0.06;
    return outlineBy(shape, resolution, [](std::span<const Vec2> points) {
        return polygon(simplified(points, kTolerance));
    });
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
