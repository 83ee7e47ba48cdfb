#include "core/warp/warp_field.h"

#include "core/base/parallel.h"
#include "core/geometry/closest_batch.h"
#include "core/geometry/epsilon.h"

#include <stdexcept>
#include <string>

namespace tawami {

namespace {

constexpr std::size_t kChunkSize = 512;
/// Added to a divisor that may be zero. It is too small to change any other.
constexpr double kNeverZero = 1e-300;

std::size_t chunkCount(std::size_t points) {
    return (points + kChunkSize - 1) / kChunkSize;
}

template <class T>
std::span<T> chunkOf(std::span<T> all, std::size_t chunk) {
    return all.subspan(chunk * kChunkSize, std::min(kChunkSize, all.size() - chunk * kChunkSize));
}

/// Beier and Neely's weight, before its power, with their p at a half. Their a is so small that a
/// point on a guide stays on it.
double strengthOf(double guideLength, double distance) {
    constexpr double kNearest = 1e-4;
    return std::sqrt(guideLength + kNearest) / (kNearest + distance);
}

/// A piece shares a point with its guide's nearest one until it is this many times as far away.
/// That blend is what closes the tear along a guide's medial axis.
double shareOfPiece(double distance, double nearest) {
    constexpr double kFarthest = 2.5;
    const double excess = (distance - nearest) / ((kFarthest - 1) * nearest + kNeverZero);
    return excess < 1 ? (1 - excess) * (1 - excess) : 0;
}

template <class Frames, class Hold>
Vec2 moveBy(const Frames& frames, const Hold& hold) {
    const auto& from = frames[hold.frame];
    const auto& to = frames[hold.frame + 1];
    const Vec2 move = from.move + hold.along * (to.move - from.move);
    const Vec2 turn = from.turn + hold.along * (to.turn - from.turn);
    return hold.weight * (move + hold.x * turn + hold.y * perpendicular(turn));
}

} // namespace

/// A place between two stations, and the point's offset from it.
struct WarpField::Hold {
    std::uint32_t frame = 0;
    double along = 0;
    double weight = 0;
    double x = 0;
    double y = 0;
    /// What the literal map forgets of the offset.
    Vec2 lost;
};

void checkCorrespondence(const Path& rest, const Path& bent) {
    const auto require = [](bool condition, const std::string& cause) {
        if (!condition)
            throw std::invalid_argument("the guides do not correspond: " + cause);
    };

    require(rest.contours.size() == bent.contours.size(),
            "there are " + std::to_string(rest.contours.size()) + " in one set and " +
                std::to_string(bent.contours.size()) + " in the other");
    for (std::size_t i = 0; i < rest.contours.size(); ++i) {
        const Contour& a = rest.contours[i];
        const Contour& b = bent.contours[i];
        const std::string name = "guide " + std::to_string(i + 1);
        require(a.closed == b.closed, name + " is closed in one set and open in the other");
        require(a.segments.size() == b.segments.size(),
                name + " has " + std::to_string(a.segments.size()) + " segments in one set and " +
                    std::to_string(b.segments.size()) + " in the other");
    }
}

WarpField::WarpField(Path rest, const WarpOptions& options)
    : m_rest(std::move(rest)), m_options(options) {
    forEachSegment(m_rest, [&](const Bezier&, std::size_t contour, std::size_t segment) {
        if (segment == 0)
            m_guides.emplace_back();
        addPieces({contour, segment, 0}, 1, 0);
    });
    m_stations = stationsOf(m_rest);
}

void WarpField::addPieces(const PathLocation& start, double end, int depth) {
    constexpr int kProbes = 16;
    constexpr int kMostHalvings = 5;
    constexpr double kMostTurn = radiansFromDegrees(70);
    constexpr double kStationSpacing = 1.5;
    constexpr double kFewestSteps = 96.0;
    constexpr double kMostSteps = 1024.0;
    Piece piece{portion(curveAt(m_rest, start), start.u, end), start, end};
    double size = 0;
    double turn = 0;
    Vec2 previous;
    for (int i = 0; i < kProbes; ++i) {
        const Vec2 chord =
            pointAt(piece.curve, (i + 1.0) / kProbes) - pointAt(piece.curve, 1.0 * i / kProbes);
        const double angle = i > 0 ? std::abs(angleBetween(previous, chord)) : 0;
        if (angle > 0)
            piece.leastRadius =
                std::min(piece.leastRadius, std::min(length(chord), length(previous)) / angle);
        size += length(chord);
        turn += angle;
        previous = chord;
    }
    if (turn > kMostTurn && depth < kMostHalvings) {
        const double middle = 0.5 * (start.u + end);
        addPieces(start, middle, depth + 1);
        addPieces({start.contour, start.segment, middle}, end, depth + 1);
        return;
    }
    // Stations so close that a bent guide is within a hundredth of a pixel of their polyline.
    piece.steps =
        static_cast<std::uint32_t>(std::clamp(size / kStationSpacing, kFewestSteps, kMostSteps));
    piece.firstFrame = std::exchange(m_frameCount, m_frameCount + piece.steps + 1);
    m_guides.back().pieces.push_back(std::move(piece));
    m_guides.back().length += size;
}

std::vector<WarpField::Station> WarpField::stationsOf(const Path& guides) const {
    std::vector<Station> stations;
    stations.reserve(m_frameCount);
    for (const Guide& guide : m_guides) {
        for (const Piece& piece : guide.pieces) {
            const Bezier curve = portion(curveAt(guides, piece.start), piece.start.u, piece.end);
            const std::size_t first = stations.size();
            for (std::uint32_t i = 0; i <= piece.steps; ++i)
                stations.push_back({pointAt(curve, 1.0 * i / piece.steps),
                                    i == 0 ? startTangent(curve) : endTangent(curve)});
            // Differences, unlike the derivative, have a direction at a cusp too.
            for (std::size_t i = first + 1; i + 1 < stations.size(); ++i)
                stations[i].tangent = normalized(stations[i + 1].point - stations[i - 1].point);
        }
    }
    return stations;
}

WarpField::Pose WarpField::pose(const Path& bent) const {
    checkCorrespondence(m_rest, bent);
    const std::vector<Station> stations = stationsOf(bent);
    Pose pose;
    pose.m_frames.resize(stations.size());
    for (const Guide& guide : m_guides) {
        const std::size_t first = guide.pieces.front().firstFrame;
        const std::size_t count =
            guide.pieces.back().firstFrame + guide.pieces.back().steps + 1 - first;
        const auto lengthOf = [&](const std::vector<Station>& all) {
            double sum = kDistanceEpsilon;
            for (std::size_t i = first + 1; i < first + count; ++i)
                sum += distance(all[i - 1].point, all[i].point);
            return sum;
        };
        // What a closed guide encloses grows with it.
        const bool scales =
            m_rest.contours[guide.pieces.front().start.contour].closed && !m_options.isLiteral;
        const double scale = scales ? lengthOf(stations) / lengthOf(m_stations) : 1;
        for (std::size_t i = first; i < first + count; ++i) {
            const Vec2 from = m_stations[i].tangent;
            const Vec2 to = stations[i].tangent;
            const bool turns = !m_options.isUpright && from != to && from != Vec2{} && to != Vec2{};
            const Vec2 turn = turns ? Vec2{dot(from, to), cross(from, to)} : Vec2{1, 0};
            pose.m_frames[i] = {stations[i].point - m_stations[i].point, scale * turn - Vec2{1, 0}};
        }
    }
    return pose;
}

WarpField::Hold WarpField::holdOn(const Piece& piece, double u, double distance, Vec2 point) const {
    // The blend to the chord runs from 0.4 to 0.8 of the way to the centre of the bend.
    constexpr double kChordBlendRate = 2.5;
    // Past the centre of its bend, a piece's closest point jumps. Its chord's never does.
    if (const double far = std::clamp(kChordBlendRate * distance / piece.leastRadius - 1, 0.0, 1.0);
        far > 0 && !m_options.isLiteral) {
        const Vec2 chord = piece.curve.end() - piece.curve.start();
        const double onChord = std::clamp(dot(point - piece.curve.start(), chord) /
                                              (squaredLength(chord) + kNeverZero),
                                          0.0, 1.0);
        u = std::lerp(u, onChord, far * far * (3 - 2 * far));
    }
    const std::uint32_t step =
        std::min(static_cast<std::uint32_t>(u * piece.steps), piece.steps - 1);
    const double along = u * piece.steps - step;
    const Station& from = m_stations[piece.firstFrame + step];
    const Station& to = m_stations[piece.firstFrame + step + 1];
    const Vec2 offset = point - lerp(from.point, to.point, along);
    Vec2 kept = offset;
    if (m_options.isLiteral) {
        const Vec2 normal = perpendicular(normalized(lerp(from.tangent, to.tangent, along)));
        kept = std::copysign(length(offset), dot(offset, normal)) * normal;
    }
    return {piece.firstFrame + step, along, 0, kept.x, kept.y, offset - kept};
}

template <class Visit>
void WarpField::forEachPoint(std::span<const Vec2> points, const Visit& visit) const {
    // By piece, then by point.
    std::vector<std::vector<double>> parameters;
    for (const Guide& guide : m_guides) {
        for (const Piece& piece : guide.pieces)
            closestParameters(piece.curve, points, parameters.emplace_back(points.size()));
    }
    std::vector<Hold> holds;
    std::vector<double> distances;
    for (std::size_t i = 0; i < points.size(); ++i) {
        holds.clear();
        std::size_t firstPiece = 0;
        double total = 0;
        for (const Guide& guide : m_guides) {
            const auto parameterOn = [&](std::size_t p) { return parameters[firstPiece + p][i]; };
            distances.resize(guide.pieces.size());
            for (std::size_t p = 0; p < distances.size(); ++p)
                distances[p] = distance(points[i], pointAt(guide.pieces[p].curve, parameterOn(p)));
            const double nearest = std::ranges::min(distances);
            const std::size_t firstHold = holds.size();
            double shares = 0;
            for (std::size_t p = 0; p < distances.size(); ++p) {
                const double share =
                    m_options.isLiteral
                        ? static_cast<double>(distances[p] == nearest && shares == 0)
                        : shareOfPiece(distances[p], nearest);
                if (share > 0) {
                    holds.push_back(
                        holdOn(guide.pieces[p], parameterOn(p), distances[p], points[i]));
                    shares += holds.back().weight = share;
                }
            }
            const double weight = std::pow(strengthOf(guide.length, nearest), m_options.falloff);
            for (Hold& hold : std::span(holds).subspan(firstHold))
                hold.weight *= weight / shares;
            total += weight;
            firstPiece += guide.pieces.size();
        }
        Vec2 base = points[i];
        for (Hold& hold : holds) {
            hold.weight /= total;
            base -= hold.weight * hold.lost;
        }
        visit(i, base, holds);
    }
}

WarpField::Binding WarpField::bind(std::vector<Vec2> points) const {
    Binding binding;
    binding.m_points.resize(points.size());
    binding.m_chunks.resize(chunkCount(points.size()));
    parallelFor(binding.m_chunks.size(), [&](std::size_t c) {
        Binding::Chunk& chunk = binding.m_chunks[c];
        forEachPoint(chunkOf<const Vec2>(points, c), [&](std::size_t i, Vec2 base,
                                                         const std::vector<Hold>& holds) {
            binding.m_points[c * kChunkSize + i] = base;
            for (const Hold& hold : holds) {
                chunk.holds.push_back({hold.frame, static_cast<float>(hold.along),
                                       static_cast<float>(hold.weight), static_cast<float>(hold.x),
                                       static_cast<float>(hold.y)});
            }
            chunk.ends.push_back(static_cast<std::uint32_t>(chunk.holds.size()));
        });
    });
    return binding;
}

std::vector<Vec2> WarpField::map(const Binding& binding, const Pose& pose) {
    std::vector<Vec2> result(binding.size());
    parallelFor(binding.m_chunks.size(), [&](std::size_t c) {
        const Binding::Chunk& chunk = binding.m_chunks[c];
        std::uint32_t hold = 0;
        for (std::size_t i = 0; i < chunk.ends.size(); ++i) {
            Vec2 point = binding.m_points[c * kChunkSize + i];
            for (; hold < chunk.ends[i]; ++hold)
                point += moveBy(pose.m_frames, chunk.holds[hold]);
            result[c * kChunkSize + i] = point;
        }
    });
    return result;
}

std::vector<Vec2> WarpField::map(std::span<const Vec2> points, const Pose& pose) const {
    std::vector<Vec2> result(points.size());
    parallelFor(chunkCount(points.size()), [&](std::size_t c) {
        forEachPoint(chunkOf(points, c),
                     [&](std::size_t i, Vec2 point, const std::vector<Hold>& holds) {
                         for (const Hold& hold : holds)
                             point += moveBy(pose.m_frames, hold);
                         result[c * kChunkSize + i] = point;
                     });
    });
    return result;
}

} // namespace tawami
