#include "core/fit/detail/sketch.h"

#include "core/fit/detail/blocks.h"

#include <numeric>

namespace tawami::fit_detail {

namespace {

using CubicPoints = std::array<Vec2, 4>;

/// Keeps a quotient finite where a sketch stands still.
constexpr float kLeastSquaredSpeed = 1e-20F;

struct LaneVectors {
    BlockLanes x;
    BlockLanes y;

    [[nodiscard]] BlockLanes dot(const LaneVectors& other) const {
        return x * other.x + y * other.y;
    }
    [[nodiscard]] BlockLanes dot(Vec2 other) const {
        return x * static_cast<float>(other.x) + y * static_cast<float>(other.y);
    }
};

/// A cubic in the power basis, in the blocks' own coordinates.
class QuickCubic {
public:
    explicit QuickCubic(const CubicPoints& p) {
        const Vec2 b = 3 * (p[1] - p[0]);
        const Vec2 c = 3 * (p[2] - p[1]) - b;
        const std::array powers{p[0], b, c, p[3] - p[0] - b - c};
        for (std::size_t i = 0; i < powers.size(); ++i) {
            m_x[i] = static_cast<float>(powers[i].x);
            m_y[i] = static_cast<float>(powers[i].y);
        }
    }

    /// From the curve, at each block's place, to the block.
    [[nodiscard]] LaneVectors offsets(const Blocks& blocks) const {
        const BlockLanes& u = blocks.places;
        return {blocks.x - (m_x[0] + u * (m_x[1] + u * (m_x[2] + u * m_x[3]))),
                blocks.y - (m_y[0] + u * (m_y[1] + u * (m_y[2] + u * m_y[3])))};
    }

    [[nodiscard]] LaneVectors slopes(const BlockLanes& u) const {
        return {m_x[1] + u * (2 * m_x[2] + u * (3 * m_x[3])),
                m_y[1] + u * (2 * m_y[2] + u * (3 * m_y[3]))};
    }

    /// Moves each block's place one step towards the nearest parameter.
    void improvePlaces(Blocks& blocks) const {
        // About two blocks: a longer step may land on another part of the curve.
        constexpr float kLongestStep = 0.15F;
        const LaneVectors velocity = slopes(blocks.places);
        const BlockLanes step =
            offsets(blocks).dot(velocity) / (velocity.dot(velocity) + kLeastSquaredSpeed);
        blocks.places = (blocks.places + step.max(-kLongestStep).min(kLongestStep)).max(0).min(1);
    }

    [[nodiscard]] BlockLanes squaredErrors(const Blocks& blocks) const {
        const LaneVectors offset = offsets(blocks);
        return blocks.used * offset.dot(offset);
    }

private:
    std::array<float, 4> m_x{};
    std::array<float, 4> m_y{};
};

/// Least squares for the handles, at the blocks' own places. The cubic starts at the origin.
CubicPoints cubicAtPlaces(const Blocks& blocks, Vec2 end) {
    // Towards the straight line, and so weak that it only settles what the blocks leave open.
    constexpr double kPull = 1e-4;
    const BlockLanes& u = blocks.places;
    const BlockLanes leaving = 3 * u * (1 - u) * (1 - u);
    const BlockLanes arriving = 3 * u * u * (1 - u);
    const LaneVectors offset{blocks.x - u * static_cast<float>(end.x),
                             blocks.y - u * static_cast<float>(end.y)};
    const double a = kPull + leaving.square().sum();
    const double b = (leaving * arriving).sum();
    const double c = kPull + arriving.square().sum();
    const Vec2 first{(leaving * offset.x).sum(), (leaving * offset.y).sum()};
    const Vec2 second{(arriving * offset.x).sum(), (arriving * offset.y).sum()};
    const double scale = 1 / (a * c - b * b);
    return {Vec2{}, (1 / 3.0) * end + scale * (c * first - b * second),
            (2 / 3.0) * end + scale * (a * second - b * first), end};
}

/// Each end sideways, and each handle both ways.
constexpr int kSketchUnknowns = 6;
using SketchVector = std::array<double, kSketchUnknowns>;

/// Solves a positive definite system from its lower triangle. Unrolled, this is several times as
/// fast as Eigen's general factorisation.
SketchVector solveSymmetric(std::array<SketchVector, kSketchUnknowns>& matrix, SketchVector side) {
#pragma GCC unroll 6
    for (int pivot = 0; pivot < kSketchUnknowns; ++pivot) {
        const double reciprocal = 1 / matrix[pivot][pivot];
#pragma GCC unroll 6
        for (int row = kSketchUnknowns - 1; row > pivot; --row) {
            const double factor = reciprocal * matrix[row][pivot];
#pragma GCC unroll 6
            for (int column = pivot + 1; column <= row; ++column)
                matrix[row][column] -= factor * matrix[column][pivot];
            side[row] -= factor * side[pivot];
            matrix[row][pivot] = factor;
        }
        side[pivot] *= reciprocal;
    }
#pragma GCC unroll 6
    for (int row = kSketchUnknowns - 1; row > 0; --row) {
#pragma GCC unroll 6
        for (int column = 0; column < row; ++column)
            side[column] -= matrix[row][column] * side[row];
    }
    return side;
}

/// A Gauss–Newton step on the distances across the curve. The ends may move sideways, since their
/// samples are as noisy as any. Returns the mean square that the step expects to leave.
double stepAcross(CubicPoints& points, Blocks& blocks) {
    // An end is held as by a fifth of a block, and a handle only so that the system can be solved.
    constexpr SketchVector kDamping{0.2, 2e-4, 2e-4, 2e-4, 2e-4, 0.2};
    const QuickCubic curve(points);
    curve.improvePlaces(blocks);
    const Vec2 startNormal = perpendicular(normalized(points[1] - points[0]));
    const Vec2 endNormal = perpendicular(normalized(points[3] - points[2]));
    const BlockLanes& u = blocks.places;
    const BlockLanes v = 1 - u;
    const LaneVectors velocity = curve.slopes(u);
    // The normal is left as long as the velocity, and the weight makes up for that.
    const LaneVectors normal{-velocity.y, velocity.x};
    const BlockLanes weight = blocks.used / (normal.dot(normal) + kLeastSquaredSpeed);
    const BlockLanes leaving = 3 * u * v * v;
    const BlockLanes arriving = 3 * u * u * v;
    const std::array<BlockLanes, kSketchUnknowns> columns{v.cube() * normal.dot(startNormal),
                                                          leaving * normal.x,
                                                          leaving * normal.y,
                                                          arriving * normal.x,
                                                          arriving * normal.y,
                                                          u.cube() * normal.dot(endNormal)};
    const BlockLanes errors = normal.dot(curve.offsets(blocks));
    std::array<SketchVector, kSketchUnknowns> matrix{};
    SketchVector gradient{};
#pragma GCC unroll 6
    for (int i = 0; i < kSketchUnknowns; ++i) {
        const BlockLanes weighted = weight * columns[i];
#pragma GCC unroll 6
        for (int j = 0; j <= i; ++j)
            matrix[i][j] = (weighted * columns[j]).sum();
        matrix[i][i] += kDamping[i];
        gradient[i] = (weighted * errors).sum();
    }
    const SketchVector step = solveSymmetric(matrix, gradient);
    points[0] += step[0] * startNormal;
    points[1] += {step[1], step[2]};
    points[2] += {step[3], step[4]};
    points[3] += step[5] * endNormal;
    const double gain = std::inner_product(step.begin(), step.end(), gradient.begin(), 0.0);
    return ((weight * errors.square()).sum() - gain) / blocks.count;
}

/// The largest squared distance, times its weight, from some vertices to the curve. They are in
/// order, and their feet never go back beyond `reached`.
float worstAtVertices(const QuickCubic& curve, Blocks& vertices, bool isTimed, float& reached) {
    if (!isTimed) {
        curve.improvePlaces(vertices);
        curve.improvePlaces(vertices);
        for (int i = 0; i < vertices.count; ++i)
            vertices.places[i] = reached = std::max(reached, vertices.places[i]);
    }
    return (vertices.weights * curve.squaredErrors(vertices)).maxCoeff();
}

/// Whether the middle of a stretch lies too far from its chord for any line to follow it.
bool isClearlyBent(const Track& track, int first, int last, double limit) {
    const Sample& start = track[first];
    const Sample& middle = track[(first + last) / 2];
    const Sample& end = track[last];
    // In limits: the line may pass the middle on one side and the ends on the other, and the middle
    // may lie as far again from the polygon.
    constexpr double kReach = 3;
    const double reach = kReach * limit * std::max({start.slack, middle.slack, end.slack});
    const Vec2 chord = end.point - start.point;
    return std::pow(cross(chord, middle.point - start.point), 2) >
           reach * reach * squaredLength(chord);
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

Sketch Sketcher::line(int first, int last, double limit) const {
    if (isClearlyBent(m_track, first, last, limit))
        return {{}, true, kInfinity, kInfinity};
    const Blocks blocks = blocksOf(m_track, first, last);
    const Track::Sums sums = m_track.sums(first, last + 1);
    const Vec2 centre = sums.point / sums.weight;
    const Vec2 localCentre = blocks.local(centre);
    const LaneVectors offsets{blocks.x - static_cast<float>(localCentre.x),
                              blocks.y - static_cast<float>(localCentre.y)};
    const Vec2 chord = normalized(m_track.point(last) - m_track.point(first));
    const BlockLanes along = offsets.dot(chord);
    const Vec2 direction = normalized(
        (blocks.weights * along.square()).sum() * chord +
        (blocks.weights * along * offsets.dot(perpendicular(chord))).sum() * perpendicular(chord));
    const auto project = [&](int index) {
        return centre + dot(m_track.point(index) - centre, direction) * direction;
    };
    const Vec2 start = project(first);
    const Vec2 end = project(last);
    Sketch sketch{{start, lerp(start, end, 1 / 3.0), lerp(start, end, 2 / 3.0), end}, true};
    sketch.squaredError = blocks.size * blocks.size *
                          (blocks.weights * offsets.dot(perpendicular(direction)).square()).sum();
    Vec2 reached = start;
    forEachVertex(first, last, [&](int index) {
        reached = nearestOnChord(reached, end, m_track.point(index));
        sketch.worstError = std::max(sketch.worstError, distance(reached, m_track.point(index)) /
                                                            m_track[index].slack);
    });
    return sketch;
}

Sketch Sketcher::cubic(int first, int last, double limit) const {
    // A third step hardly changes the estimate.
    constexpr int kSteps = 2;
    // The largest error is seldom less than the root mean square over this.
    constexpr double kRootMeanShare = 0.7;
    const bool isTimed = m_track.isTimed();
    Blocks blocks = blocksOf(m_track, first, last);
    const BlockLanes startingPlaces = blocks.places;
    CubicPoints points = cubicAtPlaces(blocks, blocks.local(m_track.point(last)));
    for (int step = 0; step < kSteps && !isTimed; ++step) {
        if (stepAcross(points, blocks) > std::pow(kRootMeanShare * limit / blocks.size, 2))
            return {{}, false, kInfinity, kInfinity};
    }
    const QuickCubic curve(points);
    if (!isTimed)
        curve.improvePlaces(blocks);
    const BlockLanes squaredErrors = curve.squaredErrors(blocks);

    const StretchPlaces placeOf(m_track, first, last);
    float worst = squaredErrors.maxCoeff();
    float reached = 0;
    int block = 0;
    Blocks vertices;
    forEachVertex(first, last, [&](int index) {
        if (vertices.count == kMostBlocks) {
            worst = std::max(worst, worstAtVertices(curve, vertices, isTimed, reached));
            vertices = {};
        }
        // A vertex's parameter has drifted as far as that of the block beside it.
        const double place = placeOf(index);
        while (block + 1 < blocks.count && startingPlaces[block] < place)
            ++block;
        const Sample& vertex = m_track[index];
        vertices.add(blocks.local(vertex.point),
                     std::clamp(place + blocks.places[block] - startingPlaces[block], 0.0, 1.0),
                     1 / (vertex.slack * vertex.slack));
    });
    worst = std::max(worst, worstAtVertices(curve, vertices, isTimed, reached));

    for (Vec2& point : points)
        point = blocks.global(point);
    return {points, false, blocks.size * blocks.size * (blocks.weights * squaredErrors).sum(),
            blocks.size * std::sqrt(worst)};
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

} // namespace tawami::fit_detail
