#include "core/solid/shading.h"

namespace tawami {

namespace {

struct Corner {
    /// In pixels, with z towards the viewer.
    Vec3 position;
    double height = 0;
    double light = 0;
};

/// The flat ends are lit apart from the sides, which keeps their rims sharp.
bool isLevel(Vec3 normal) {
    // The squared tangent of about 2°.
    constexpr double kMostSquaredTilt = 1e-3;
    return squaredLength(normal.inPlane()) < kMostSquaredTilt * normal.z * normal.z;
}

std::vector<Vec3> vertexNormals(const Mesh& mesh) {
    std::vector<Vec3> normals(mesh.vertices.size());
    for (const auto& triangle : mesh.triangles) {
        const Vec3 normal = areaNormal(mesh, triangle);
        for (const std::uint32_t vertex : triangle)
            normals[vertex] += isLevel(normal) ? Vec3{} : normal;
    }
    return normals;
}

/// A key light from the upper left, and a weak one from the right.
double lightOn(Vec3 normal) {
    constexpr double kAmbient = 0.32;
    constexpr double kKeyStrength = 0.72;
    constexpr double kFillStrength = 0.17;
    constexpr Vec3 kKeyDirection{-0.5, -0.55, 0.67};
    constexpr Vec3 kFillDirection{0.85, 0.1, 0.4};
    return kAmbient + kKeyStrength * std::max(dot(normal, normalized(kKeyDirection)), 0.0) +
           kFillStrength * std::max(dot(normal, normalized(kFillDirection)), 0.0);
}

std::uint32_t opaque(Vec3 colour) {
    const auto byte = [](double value) {
        return static_cast<std::uint32_t>(std::min(value, 255.0));
    };
    return 0xff000000 | byte(colour.x) << 16 | byte(colour.y) << 8 | byte(colour.z);
}

/// Calls `visit(pixel, corner)` with the corners blended, for a triangle that faces the viewer.
template <class Visit>
void forEachPixelOf(const Corner& a, const Corner& b, const Corner& c, Pixel size,
                    const Visit& visit) {
    const std::array points{a.position.inPlane(), b.position.inPlane(), c.position.inPlane()};
    const double area = cross(points[1] - points[0], points[2] - points[0]);
    Rect box = Rect::spanning(points[0], points[1]);
    box.include(points[2]);
    box = box.intersected({{0, 0}, {size.x - 0.5, size.y - 0.5}});
    if (area >= 0 || box.isEmpty())
        return;
    for (int y = static_cast<int>(box.min.y); y <= box.max.y; ++y) {
        for (int x = static_cast<int>(box.min.x); x <= box.max.x; ++x) {
            const Vec2 at = centreOf({x, y});
            const double u = cross(points[1] - at, points[2] - at) / area;
            const double v = cross(points[2] - at, points[0] - at) / area;
            const double w = cross(points[0] - at, points[1] - at) / area;
            if (u >= 0 && v >= 0 && w >= 0)
                visit(Pixel{x, y}, Corner{u * a.position + v * b.position + w * c.position,
                                          u * a.height + v * b.height + w * c.height,
                                          u * a.light + v * b.light + w * c.light});
        }
    }
}

} // namespace

Shading shade(const Mesh& mesh, std::span<const CrossSection> sections, const Orbit& orbit,
              Pixel size, std::optional<double> marked) {
    constexpr Vec3 kClay{kClayColour.red, kClayColour.green, kClayColour.blue};
    constexpr Vec3 kMark{242, 107, 29};
    // Above 1, since a solid seldom fills the corners of its box.
    constexpr double kFraming = 1.08;
    constexpr double kMarkShareOfView = 0.004;
    const Rect plan = planBounds(sections);
    const double tall = sections.back().height - sections.front().height;
    const Vec3 centre{plan.centre(), sections.front().height + tall / 2};
    const double scale =
        kFraming * orbit.zoom * std::min(size.x, size.y) / length(Vec3{plan.size(), tall});
    const Vec3 right{unitVector(-orbit.turn), 0};
    const Vec3 nearer{-std::cos(orbit.tilt) * perpendicular(right.inPlane()), std::sin(orbit.tilt)};
    const Vec3 down = cross(right, nearer);
    const auto seen = [&](Vec3 v) { return Vec3{dot(v, right), dot(v, down), dot(v, nearer)}; };

    const std::vector<Vec3> normals = vertexNormals(mesh);

    std::vector<Corner> corners(mesh.vertices.size());
    for (std::size_t i = 0; i < corners.size(); ++i)
        corners[i] = {scale * seen(mesh.vertices[i] - centre) + Vec3{size.x / 2.0, size.y / 2.0, 0},
                      mesh.vertices[i].z, lightOn(seen(normalized(normals[i])))};
    Shading result{{size.x, size.y}, {size.x, size.y, std::numeric_limits<float>::quiet_NaN()}};
    Grid<float> depths(size.x, size.y, std::numeric_limits<float>::lowest());
    const double markWidth = kMarkShareOfView * std::min(size.x, size.y) / scale;
    for (const auto& triangle : mesh.triangles) {
        std::array lit{corners[triangle[0]], corners[triangle[1]], corners[triangle[2]]};
        const Vec3 normal = areaNormal(mesh, triangle);
        const bool isEnd = isLevel(normal);
        if (isEnd) {
            for (Corner& corner : lit)
                corner.light = lightOn(seen(normalized(normal)));
        }
        forEachPixelOf(lit[0], lit[1], lit[2], size, [&](Pixel pixel, const Corner& at) {
            if (at.position.z <= depths[pixel])
                return;
            depths[pixel] = static_cast<float>(at.position.z);
            result.heights[pixel] = static_cast<float>(at.height);
            const bool isMarked = marked && !isEnd && std::abs(at.height - *marked) < markWidth;
            result.pixels[pixel] =
                opaque(isMarked ? (0.5 + 0.5 * at.light) * kMark : at.light * kClay);
        });
    }
    return result;
}

} // namespace tawami
