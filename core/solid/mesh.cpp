#include "core/solid/mesh.h"

#include "core/base/parallel.h"
#include "core/raster/grid.h"

#include <unordered_map>

namespace tawami {

namespace {

struct Node {
    int x = 0;
    int y = 0;
    int z = 0;
};

/// The field at the nodes of a lattice. The outermost nodes are outside, which closes the mesh.
class Lattice {
public:
    Lattice(const Solid& solid, int cells, const Progress& progress) {
        constexpr int kMarginCells = 3;
        // A solid counts as slender once its size is this many times the mean side of its box.
        constexpr double kStoutness = 1.9;
        constexpr double kMostRefinement = 8;
        // A slender solid gets finer cells, and so about as many as a stout one.
        const Rect plan = planBounds(solid.sections);
        const double tall = solid.sections.back().height - solid.sections.front().height;
        const double size = sizeOf(solid.sections);
        const double cell = std::clamp(kStoutness * std::cbrt(plan.width() * plan.height() * tall),
                                       size / kMostRefinement, size) /
                            cells;
        const int layers = static_cast<int>(std::ceil(tall / cell));
        const Rect area = plan.inflated(kMarginCells * cell);
        m_step = {cell, cell, tall / layers};
        m_origin = {area.min, solid.sections.front().height - m_step.z};
        m_layers.assign(layers + 3, {static_cast<int>(area.width() / cell) + 2,
                                     static_cast<int>(area.height() / cell) + 2});
        parallelFor(layers + 1, [&](std::size_t i) {
            progress.check();
            for (const Metaball& ball : solid.balls)
                addToLayer(ball, static_cast<int>(i) + 1);
        });
    }

    [[nodiscard]] Node size() const {
        return {m_layers[0].width(), m_layers[0].height(), static_cast<int>(m_layers.size())};
    }
    [[nodiscard]] Vec3 pointAt(Node node) const {
        return m_origin + Vec3{node.x * m_step.x, node.y * m_step.y, node.z * m_step.z};
    }
    /// Positive inside.
    [[nodiscard]] double operator[](Node node) const {
        return m_layers[node.z][{node.x, node.y}] - kUsualThreshold;
    }
    [[nodiscard]] bool isBeyondEnd(Node node) const {
        return node.z == 0 || node.z + 1 == size().z;
    }

private:
    void addToLayer(const Metaball& ball, int z) {
        const Vec3 centre = ball.centre - pointAt({0, 0, z});
        if (std::abs(centre.z) >= ball.radius)
            return;
        const auto indexAt = [&](double offset, int count) {
            return static_cast<int>(std::clamp(offset / m_step.x, 1.0, count - 2.0));
        };
        for (int y = indexAt(centre.y - ball.radius, size().y),
                 bottom = indexAt(centre.y + ball.radius, size().y);
             y <= bottom; ++y) {
            for (int x = indexAt(centre.x - ball.radius, size().x),
                     right = indexAt(centre.x + ball.radius, size().x);
                 x <= right; ++x) {
                const double s = squaredLength(Vec3{x * m_step.x, y * m_step.y, 0} - centre) /
                                 (ball.radius * ball.radius);
                m_layers[z][{x, y}] += static_cast<float>(ball.density * wyvillField(s));
            }
        }
    }

    Vec3 m_origin;
    Vec3 m_step;
    std::vector<Grid<float>> m_layers;
};

/// Marching cubes without a table. The surface's lines on a cube's faces are followed round into
/// polygons, and two cubes draw the same lines on the face that they share.
class CubeMarcher {
public:
    explicit CubeMarcher(const Lattice& lattice) : m_lattice(lattice) {}

    void addCube(Node cube) {
        // A corner's bits are its x, y and z. Each face is anticlockwise from outside.
        constexpr std::array<std::array<int, 4>, 6> kFaces{
            {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}}};
        const auto corner = [&](int bits) {
            return Node{cube.x + (bits & 1), cube.y + (bits >> 1 & 1), cube.z + (bits >> 2)};
        };
        unsigned inside = 0;
        for (int bits = 0; bits < 8; ++bits)
            inside |= unsigned{m_lattice[corner(bits)] > 0} << bits;
        if (inside == 0 || inside == 255)
            return;
        std::vector<Line> lines;
        for (const std::array<int, 4>& face : kFaces) {
            const auto isInside = [&](int i) { return (inside >> face[i % 4] & 1) != 0; };
            for (int i = 0; i < 4; ++i) {
                if (isInside(i) || !isInside(i + 1))
                    continue;
                int last = i + 1;
                while (isInside(last + 1))
                    ++last;
                lines.push_back({vertexOn(corner(face[(i + 1) % 4]), corner(face[i])),
                                 vertexOn(corner(face[last % 4]), corner(face[(last + 1) % 4]))});
            }
        }
        while (!lines.empty())
            addPolygon(takeLoop(lines));
    }

    [[nodiscard]] Mesh take() { return std::move(m_mesh); }

private:
    struct Line {
        std::uint32_t from = 0;
        std::uint32_t to = 0;
    };

    static std::vector<std::uint32_t> takeLoop(std::vector<Line>& lines) {
        std::vector<std::uint32_t> loop;
        for (auto line = lines.begin(); line != lines.end();
             line = std::ranges::find(lines, loop.back(), &Line::from)) {
            loop.push_back(line->to);
            lines.erase(line);
        }
        return loop;
    }

    void addPolygon(const std::vector<std::uint32_t>& loop) {
        if (loop.size() < 6) {
            for (std::size_t i = 2; i < loop.size(); ++i)
                m_mesh.triangles.push_back({loop[0], loop[i - 1], loop[i]});
            return;
        }
        // A diagonal of a larger polygon could lie on a face, where the next cube may have one too.
        Vec3 centre;
        for (const std::uint32_t vertex : loop)
            centre += 1.0 / std::ssize(loop) * m_mesh.vertices[vertex];
        const std::uint32_t hub = addVertex(centre);
        for (std::size_t i = 0; i < loop.size(); ++i)
            m_mesh.triangles.push_back({hub, loop[i], loop[(i + 1) % loop.size()]});
    }

    std::uint32_t vertexOn(Node in, Node out) {
        // Vertices keep off the nodes, so that no two of them fall together in single precision.
        constexpr double kClearance = 0.004;
        const auto key = static_cast<std::uint64_t>(in.x + out.x) |
                         static_cast<std::uint64_t>(in.y + out.y) << 20 |
                         static_cast<std::uint64_t>(in.z + out.z) << 40;
        const auto [entry, isNew] = m_vertices.try_emplace(key);
        if (isNew) {
            const double t =
                m_lattice.isBeyondEnd(out) ? 0 : m_lattice[in] / (m_lattice[in] - m_lattice[out]);
            const Vec3 from = m_lattice.pointAt(in);
            entry->second = addVertex(from + std::clamp(t, kClearance, 1 - kClearance) *
                                                 (m_lattice.pointAt(out) - from));
        }
        return entry->second;
    }

    std::uint32_t addVertex(Vec3 point) {
        m_mesh.vertices.push_back(point);
        return static_cast<std::uint32_t>(m_mesh.vertices.size() - 1);
    }

    const Lattice& m_lattice;
    std::unordered_map<std::uint64_t, std::uint32_t> m_vertices;
    Mesh m_mesh;
};

} // namespace

Mesh meshOf(const Solid& solid, int cells, const Progress& progress) {
    const Lattice lattice(solid, cells, progress);
    CubeMarcher marcher(lattice);
    const Node size = lattice.size();
    for (int z = 0; z + 1 < size.z; ++z) {
        progress.report(1.0 * z / size.z);
        for (int y = 0; y + 1 < size.y; ++y) {
            for (int x = 0; x + 1 < size.x; ++x)
                marcher.addCube({x, y, z});
        }
    }
    return marcher.take();
}

} // namespace tawami
