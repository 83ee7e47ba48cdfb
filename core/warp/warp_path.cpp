#include "core/warp/warp_path.h"

#include "core/fit/fit_track.h"
#include "core/geometry/bounds.h"
#include "core/geometry/cubics.h"

namespace tawami {

namespace {

/// The samples' polyline strays this many times less than the tolerance, both at rest and moved,
/// which leaves most of it to the fit.
constexpr double kSamplingFineness = 20;

/// Along the contour, to its end even if that is its start again.
std::vector<Sample> samplesAtRest(const Contour& contour, double tolerance) {
    // A polygon that stands for a curve turns a little at every node, and is best fitted as one.
    constexpr double kLeastCorner = radiansFromDegrees(12);
    // In tolerances. The map may bend a straight side anywhere.
    constexpr double kLongestStep = 4;
    std::vector<Sample> samples{{contour.node(0)}};
    for (std::size_t s = 0; s < contour.segments.size(); ++s) {
        const Bezier& curve = contour.segments[s].curve;
        if (const auto before = contour.segmentBefore(s))
            samples.back().isCorner |=
                std::abs(angleBetween(endTangent(contour.segments[*before].curve),
                                      startTangent(curve))) > kLeastCorner;
        std::vector<Vec2> points;
        appendFlattened(curve, tolerance / kSamplingFineness, points);
        for (const Vec2 point : points) {
            if (point != samples.back().point)
                samples.push_back({point});
        }
    }
    return densified(samples, false, kLongestStep * tolerance);
}

std::vector<Vec2> positionsOf(std::span<const Sample> samples) {
    std::vector<Vec2> points(samples.size());
    std::ranges::transform(samples, points.begin(), &Sample::point);
    return points;
}

/// Halves the steps whose middles do not land on their chords. False if there are none.
bool refine(std::vector<Sample>& rest, std::vector<Vec2>& moved, const PointMap& map,
            double tolerance) {
    std::vector<Vec2> middles;
    for (std::size_t i = 1; i < rest.size(); ++i)
        middles.push_back(lerp(rest[i - 1].point, rest[i].point, 0.5));
    const std::vector<Vec2> movedMiddles = map(middles);
    std::vector<Sample> finerRest{rest.front()};
    std::vector<Vec2> finerMoved{moved.front()};
    for (std::size_t i = 1; i < rest.size(); ++i) {
        const Vec2 middle = movedMiddles[i - 1];
        if (distance(middle, nearestOnChord(moved[i - 1], moved[i], middle)) >
            tolerance / kSamplingFineness) {
            finerRest.push_back({middles[i - 1]});
            finerMoved.push_back(middle);
        }
        finerRest.push_back(rest[i]);
        finerMoved.push_back(moved[i]);
    }
    rest = std::move(finerRest);
    return std::exchange(moved, std::move(finerMoved)).size() != rest.size();
}

} // namespace

Contour warped(const Contour& contour, const PointMap& map, double tolerance) {
    constexpr int kMostRefinements = 6;
    // A contour that moves this many times less than the tolerance keeps its own nodes.
    constexpr double kStillness = 100;
    // The rest of the tolerance is spent on sampling.
    constexpr double kFitShare = 0.85;
    constexpr double kFidelity = 0.01;
    std::vector<Sample> samples = samplesAtRest(contour, tolerance);
    std::vector<Vec2> moved = map(positionsOf(samples));
    if (std::ranges::equal(moved, positionsOf(samples),
                           [&](Vec2 a, Vec2 b) { return distance(a, b) < tolerance / kStillness; }))
        return contour;
    // A guide that is flung far away would otherwise ask for endless detail.
    constexpr double kMostGrowth = 30;
    tolerance *= std::max(1.0, length(bounds(moved).size()) / kMostGrowth /
                                   (length(bounds(positionsOf(samples)).size()) + tolerance));
    int rounds = 0;
    while (rounds < kMostRefinements && refine(samples, moved, map, tolerance))
        ++rounds;
    for (std::size_t i = 0; i < samples.size(); ++i)
        samples[i].point = moved[i];
    if (contour.closed && samples.size() > 1)
        samples.pop_back();
    const FitOptions options{
        .tolerance = kFitShare * tolerance, .fidelity = kFidelity, .aim = FitAim::TrueShape};
    return fitTrack({densified(samples, contour.closed, options.tolerance), contour.closed},
                    options);
}

SampledPath::SampledPath(const Path& path, double pieceLength, std::vector<Vec2>& points) {
    constexpr double kMostPieces = 64;
    for (const Contour& contour : path.contours) {
        Run run{points.size(), 0, contour.closed};
        points.push_back(contour.node(0));
        for (const Segment& segment : contour.segments) {
            const Bezier& curve = segment.curve;
            const double fewest = curve.isRational() || curve.degree() > 3 ? 2 * curve.degree() : 1;
            const int pieces = static_cast<int>(std::clamp(
                std::ceil(length(roughBounds(curve).size()) / pieceLength), fewest, kMostPieces));
            for (int i = 1; i <= 3 * pieces; ++i)
                points.push_back(pointAt(curve, i / (3.0 * pieces)));
            run.pieces += pieces;
        }
        m_runs.push_back(run);
    }
}

Path SampledPath::through(std::span<const Vec2> points) const {
    Path path;
    for (const Run& run : m_runs) {
        Contour& contour = path.contours.emplace_back(Contour{.closed = run.closed});
        contour.segments.reserve(run.pieces);
        for (std::size_t piece = 0; piece < run.pieces; ++piece) {
            // The cubic through four points at even steps of its parameter.
            const auto p = points.subspan(run.first + 3 * piece, 4);
            contour.append({p[0], (-5 * p[0] + 18 * p[1] - 9 * p[2] + 2 * p[3]) / 6,
                            (2 * p[0] - 9 * p[1] + 18 * p[2] - 5 * p[3]) / 6, p[3]});
        }
    }
    return path;
}

} // namespace tawami
