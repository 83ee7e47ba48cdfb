#include "core/fit/detail/sketch.h"

#include <Eigen/Cholesky>

namespace tawami::detail {

namespace {

constexpr int kMostBlocks = 11;

struct Blocks {
    std::array<Vec2, kMostBlocks> points;
    /// How far along the stretch each block lies, from 0 to 1.
    std::array<double, kMostBlocks> places{};
    int count = 0;
    std::array<double, kMostBlocks> weights{};
};

double placeOf(const Track& track, int first, int last, int index) {
    if (track.isTimed())
        return (track[index].time - track[first].time) / (track[last].time - track[first].time);
    const double whole = track.lengthBetween(first, last);
    return whole > 0 ? track.lengthBetween(first, index) / whole : 0;
}

/// Uneven times do not average, so a timed track is thinned instead.
Blocks blocksOf(const Track& track, int first, int last) {
    const int size = last - first + 1;
    Blocks blocks{.count = std::min(size, kMostBlocks)};

    const double perLength = 1 / std::max(track.lengthBetween(first, last), 1e-300);
    for (int b = 0; b < blocks.count; ++b) {
        if (track.isTimed()) {
            const int index = first + b * (size - 1) / (blocks.count - 1);
            blocks.points[b] = track.point(index);
            blocks.places[b] = placeOf(track, first, last, index);
            blocks.weights[b] = 1.0 * size / blocks.count;
        } else {
            const int from = first + b * size / blocks.count;
            const int end = first + (b + 1) * size / blocks.count;
            const Track::Sums sums = track.sums(from, end);
            const double perWeight = 1 / sums.weight;
            blocks.points[b] = perWeight * sums.point;
            blocks.places[b] =
                0.5 * perLength *
                (track.lengthBetween(first, from) + track.lengthBetween(first, end - 1));
            blocks.weights[b] = sums.weight;
        }
    }
    return blocks;
}

std::array<double, 4> cubicBasis(double u) {
    const double v = 1 - u;
    return {v * v * v, 3 * v * v * u, 3 * v * u * u, u * u * u};
}

/// A cubic in the power basis.
class QuickCubic {
public:
    explicit QuickCubic(const std::array<Vec2, 4>& p)
        : m_a(p[0]), m_b(3 * (p[1] - p[0])), m_c(3 * (p[2] - p[1]) - m_b),
          m_d(p[3] - p[0] - m_b - m_c) {}

    [[nodiscard]] Vec2 at(double u) const { return m_a + u * (m_b + u * (m_c + u * m_d)); }
    [[nodiscard]] Vec2 slope(double u) const { return m_b + u * (2 * m_c + 3 * u * m_d); }

    /// One step towards the parameter nearest to `point`.
    [[nodiscard]] double improved(double u, Vec2 point) const {
        constexpr double kLongestStep = 0.15;
        const Vec2 velocity = slope(u);
        const double step = dot(point - at(u), velocity) / (squaredLength(velocity) + 1e-300);
        return std::clamp(u + std::clamp(step, -kLongestStep, kLongestStep), 0.0, 1.0);
    }

private:
    Vec2 m_a, m_b, m_c, m_d;
};

/// Least squares for the handles, at the blocks' own places. A weak pull towards the straight line
/// settles what the blocks leave open.
std::array<Vec2, 4> cubicAtPlaces(const Blocks& blocks, Vec2 start, Vec2 end) {
    constexpr double kPull = 1e-4;
    double a = kPull;
    double b = 0;
    double c = kPull;
    Vec2 first;
    Vec2 second;
    for (int i = 0; i < blocks.count; ++i) {
        const auto basis = cubicBasis(blocks.places[i]);
        const Vec2 offset = blocks.points[i] - lerp(start, end, blocks.places[i]);
        a += basis[1] * basis[1];
        b += basis[1] * basis[2];
        c += basis[2] * basis[2];
        first += basis[1] * offset;
        second += basis[2] * offset;
    }
    const double determinant = a * c - b * b;
    return {start, lerp(start, end, 1 / 3.0) + (c * first - b * second) / determinant,
            lerp(start, end, 2 / 3.0) + (a * second - b * first) / determinant, end};
}

/// A Gauss–Newton step on the distances across the curve. The ends may move sideways, since their
/// samples are as noisy as any. Returns the root mean square that the step expects to leave.
double stepAcross(std::array<Vec2, 4>& points, Blocks& blocks) {
    using Vector = Eigen::Matrix<double, 6, 1>;
    const QuickCubic curve(points);
    const Vec2 startNormal = perpendicular(normalized(points[1] - points[0]));
    const Vec2 endNormal = perpendicular(normalized(points[3] - points[2]));
    Eigen::Matrix<double, 6, 6> matrix = Vector(0.2, 2e-4, 2e-4, 2e-4, 2e-4, 0.2).asDiagonal();
    Vector gradient = Vector::Zero();
    for (int i = 0; i < blocks.count; ++i)
        blocks.places[i] = curve.improved(blocks.places[i], blocks.points[i]);
    double squares = 0;
    for (int i = 0; i < blocks.count; ++i) {
        const double u = blocks.places[i];
        const Vec2 n = perpendicular(normalized(curve.slope(u)));
        const auto basis = cubicBasis(u);
        const Vector row(basis[0] * dot(n, startNormal), basis[1] * n.x, basis[1] * n.y,
                         basis[2] * n.x, basis[2] * n.y, basis[3] * dot(n, endNormal));
        matrix.noalias() += row * row.transpose();
        const double error = dot(n, blocks.points[i] - curve.at(u));
        gradient += error * row;
        squares += error * error;
    }
    const Vector step = matrix.llt().solve(gradient);
    points[0] += step[0] * startNormal;
    points[1] += {step[1], step[2]};
    points[2] += {step[3], step[4]};
    points[3] += step[5] * endNormal;
    return std::sqrt(std::max(squares - step.dot(gradient), 0.0) / blocks.count);
}

/// The blocks' errors; unless `isTimed`, at their nearest parameters.
Sketch measured(const std::array<Vec2, 4>& points, Blocks& blocks, bool isTimed) {
    const QuickCubic curve(points);
    Sketch sketch{points};
    for (int i = 0; i < blocks.count; ++i) {
        if (!isTimed)
            blocks.places[i] = curve.improved(blocks.places[i], blocks.points[i]);
        const double squared = squaredLength(blocks.points[i] - curve.at(blocks.places[i]));
        sketch.squaredError += blocks.weights[i] * squared;
        sketch.worstError = std::max(sketch.worstError, squared);
    }
    sketch.worstError = std::sqrt(sketch.worstError);
    return sketch;
}

} // namespace

Sketcher::Sketcher(const Track& track, std::span<const int> vertices) : m_track(track) {
    for (const int vertex : vertices.first(vertices.size() - (track.isClosed() ? 1 : 0)))
        m_vertices.push_back(track.wrapped(vertex));
    std::ranges::sort(m_vertices);
}

template <class Visit>
void Sketcher::forEachVertex(int first, int last, const Visit& visit) const {
    int lap = first - m_track.wrapped(first);
    for (auto vertex = std::ranges::lower_bound(m_vertices, first - lap);; ++vertex) {
        if (vertex == m_vertices.end()) {
            vertex = m_vertices.begin();
            lap += m_track.size();
        }
        if (*vertex + lap > last)
            return;
        visit(*vertex + lap);
    }
}

Sketch Sketcher::line(int first, int last) const {
    const Blocks blocks = blocksOf(m_track, first, last);
    const Track::Sums sums = m_track.sums(first, last + 1);
    const Vec2 centre = sums.point / sums.weight;
    const Vec2 chord = normalized(m_track.point(last) - m_track.point(first));
    double along = 0;
    double across = 0;
    for (int i = 0; i < blocks.count; ++i) {
        const Vec2 offset = blocks.points[i] - centre;
        along += blocks.weights[i] * dot(offset, chord) * dot(offset, chord);
        across += blocks.weights[i] * dot(offset, chord) * cross(chord, offset);
    }
    const Vec2 direction = normalized(along * chord + across * perpendicular(chord));
    const auto project = [&](int index) {
        return centre + dot(m_track.point(index) - centre, direction) * direction;
    };
    const Vec2 start = project(first);
    const Vec2 end = project(last);
    Sketch sketch{{start, lerp(start, end, 1 / 3.0), lerp(start, end, 2 / 3.0), end}, true};
    for (int i = 0; i < blocks.count; ++i)
        sketch.squaredError +=
            blocks.weights[i] * std::pow(cross(direction, blocks.points[i] - centre), 2);
    Vec2 reached = start;
    forEachVertex(first, last, [&](int index) {
        reached = nearestOnChord(reached, end, m_track.point(index));
        sketch.worstError = std::max(sketch.worstError, distance(reached, m_track.point(index)) /
                                                            m_track[index].slack);
    });
    return sketch;
}

Sketch Sketcher::cubic(int first, int last, double hopeless) const {
    constexpr int kSteps = 2;
    Blocks blocks = blocksOf(m_track, first, last);
    const std::array startingPlaces = blocks.places;
    std::array points = cubicAtPlaces(blocks, m_track.point(first), m_track.point(last));
    for (int step = 0; step < kSteps && !m_track.isTimed(); ++step) {
        if (stepAcross(points, blocks) > hopeless)
            return {points, false, kInfinity, kInfinity};
    }
    Sketch sketch = measured(points, blocks, m_track.isTimed());

    const QuickCubic curve(points);
    int block = 0;
    double reached = 0;
    forEachVertex(first, last, [&](int index) {
        const Sample& vertex = m_track[index];
        double u = placeOf(m_track, first, last, index);
        if (!m_track.isTimed()) {
            while (block + 1 < blocks.count && startingPlaces[block] < u)
                ++block;
            u = std::clamp(u + blocks.places[block] - startingPlaces[block], 0.0, 1.0);
            u = reached =
                std::max(reached, curve.improved(curve.improved(u, vertex.point), vertex.point));
        }
        sketch.worstError =
            std::max(sketch.worstError, distance(curve.at(u), vertex.point) / vertex.slack);
    });
    return sketch;
}

bool hasTangledHandles(const std::array<Vec2, 4>& points) {
    // Each handle's length over the distance to where the two tangents meet. At 2 there is a cusp.
    constexpr double kOvershoot = 1.3;
    const Vec2 leaving = points[1] - points[0];
    const Vec2 arriving = points[3] - points[2];
    const Vec2 chord = points[3] - points[0];
    const double turn = cross(leaving, arriving);
    const double toMeeting = cross(chord, arriving) * turn;
    const double fromMeeting = cross(leaving, chord) * turn;
    return toMeeting > 0 && fromMeeting > 0 &&
           turn * turn > kOvershoot * std::max(toMeeting, fromMeeting);
}

} // namespace tawami::detail
