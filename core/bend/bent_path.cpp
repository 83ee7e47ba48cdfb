#include "core/bend/bent_path.h"

#include "core/edit/direction.h"
#include "core/geometry/bounds.h"
#include "core/geometry/epsilon.h"
#include "core/geometry/handle_lengths.h"

namespace tawami {

namespace {

/// The piece of a segment between two parameters, with another curve.
Segment pieceOfSegment(const Segment& whole, double from, double to, Bezier curve) {
    Segment piece{std::move(curve), whole.times, whole.startsAtCorner && from == 0};
    if (whole.times)
        piece.times = TimeSpan{std::lerp(whole.times->start, whole.times->end, from),
                               std::lerp(whole.times->start, whole.times->end, to)};
    return piece;
}

} // namespace

/// Appends the segments that follow one run.
class BoundPath::Fitter {
public:
    Fitter(const Run& run, const Contour& contour, const BendField& field, double tolerance,
           std::vector<Segment>& segments)
        : m_samples(run.samples), m_whole(contour.segments[run.segment]), m_field(field),
          m_tolerance(tolerance), m_segments(segments) {
        m_points.reserve(m_samples.size());
        for (const Sample& sample : m_samples)
            m_points.push_back(sample.place ? sample.point + field.shiftAt(*sample.place)
                                            : sample.point);
        const bool isSmoothAtStart =
            m_samples.front().u > 0 || keepsDirectionAt(contour, run.segment);
        const bool isSmoothAtEnd =
            m_samples.back().u < 1 || keepsDirectionAt(contour, contour.nodeAfter(run.segment));
        if (const std::optional<Bezier> carried = carriedWhole(isSmoothAtStart, isSmoothAtEnd))
            m_segments.push_back(
                pieceOfSegment(m_whole, m_samples.front().u, m_samples.back().u, *carried));
        else
            fit(0, m_samples.size() - 1);
    }

private:
    [[nodiscard]] Vec2 tangentAt(std::size_t i) const {
        const auto& sample = m_samples[i];
        return sample.place ? m_field.turned(*sample.place, sample.tangent) : sample.tangent;
    }

    /// The curve as it is, turned and scaled onto its new ends, if that follows.
    [[nodiscard]] std::optional<Bezier> carriedWhole(bool isSmoothAtStart,
                                                     bool isSmoothAtEnd) const {
        // Two such kinks together stay well below what counts as a corner.
        constexpr double kMostKink = kSmoothAngle / 8;
        const Vec2 from = m_samples.back().point - m_samples.front().point;
        const Vec2 to = m_points.back() - m_points.front();
        const Vec2 turn = from == Vec2{}
                              ? Vec2{1, 0}
                              : Vec2{dot(from, to), cross(from, to)} / squaredLength(from);
        const Affine map = Affine{turn, perpendicular(turn), m_points.front()} *
                           Affine::translation(-m_samples.front().point);
        const bool isLine = m_whole.curve.degree() == 1;
        for (std::size_t i = 0; i < m_samples.size(); ++i) {
            if (distance(isLine ? nearestOnChord(m_points.front(), m_points.back(), m_points[i])
                                : map.map(m_samples[i].point),
                         m_points[i]) > m_tolerance)
                return std::nullopt;
        }
        for (const auto& [i, isSmooth] :
             {std::pair{std::size_t{0}, isSmoothAtStart}, {m_samples.size() - 1, isSmoothAtEnd}}) {
            if (isSmooth && std::abs(angleBetween(map.mapVector(m_samples[i].tangent),
                                                  tangentAt(i))) > kMostKink)
                return std::nullopt;
        }
        Bezier curve =
            transformed(portion(m_whole.curve, m_samples.front().u, m_samples.back().u), map);
        curve.setStart(m_points.front());
        curve.setEnd(m_points.back());
        return curve;
    }

    /// Schneider's fit: least squares for the two handles' lengths, with the samples' places on the
    /// curve improved in between. Where it misses, the stretch is halved.
    void fit(std::size_t first, std::size_t last) {
        constexpr int kRounds = 6;
        const std::span points = std::span(m_points).subspan(first, last - first + 1);
        std::vector<double> places{0};
        for (std::size_t i = 1; i < points.size(); ++i)
            places.push_back(places.back() + distance(points[i - 1], points[i]));
        const double size = places.back();
        for (double& place : places)
            place /= std::max(size, kDistanceEpsilon);
        Bezier curve;
        double worst = kInfinity;
        for (int round = 0; round < kRounds && worst > m_tolerance; ++round) {
            curve = cubicThrough(points, places, tangentAt(first), tangentAt(last), size);
            worst = 0;
            for (std::size_t i = 1; i + 1 < points.size(); ++i) {
                const Vec2 along = derivativeAt(curve, places[i]);
                places[i] =
                    std::clamp(places[i] + dot(points[i] - pointAt(curve, places[i]), along) /
                                               (squaredLength(along) + kDistanceEpsilon),
                               0.0, 1.0);
                worst = std::max(worst, distance(points[i], pointAt(curve, places[i])));
            }
        }
        // Fewer samples than this lie within a cell or two, where there is no detail to follow.
        constexpr std::size_t kFewestToHalve = 6;
        if (worst <= m_tolerance || points.size() < kFewestToHalve) {
            m_segments.push_back(
                pieceOfSegment(m_whole, m_samples[first].u, m_samples[last].u, curve));
            return;
        }
        fit(first, (first + last) / 2);
        fit((first + last) / 2, last);
    }

    static Bezier cubicThrough(std::span<const Vec2> points, std::span<const double> places,
                               Vec2 leaving, Vec2 arriving, double size) {
        constexpr double kFaint = 1e-5;
        constexpr double kShortestShare = 0.01;
        HandleLengths lengths(leaving, arriving);
        for (std::size_t i = 1; i + 1 < points.size(); ++i)
            lengths.add(places[i], points[i] - HandleLengths::withoutHandles(
                                                   points.front(), points.back(), places[i]));
        const Vec2 handles = lengths.solved(size / 3, kFaint);
        return {points.front(),
                points.front() + std::clamp(handles.x, kShortestShare * size, size) * leaving,
                points.back() - std::clamp(handles.y, kShortestShare * size, size) * arriving,
                points.back()};
    }

    std::span<const Sample> m_samples;
    const Segment& m_whole;
    const BendField& m_field;
    double m_tolerance;
    std::vector<Segment>& m_segments;
    std::vector<Vec2> m_points;
};

BoundPath::BoundPath(Path path, const Lattice& lattice) : m_path(std::move(path)) {
    const Rect window = lattice.window();
    forEachSegment(m_path, [&](const Bezier& curve, std::size_t contour, std::size_t segment) {
        if (roughBounds(curve).intersects(window))
            addRuns(curve, contour, segment, lattice);
    });
}

void BoundPath::addRuns(const Bezier& curve, std::size_t contour, std::size_t segment,
                        const Lattice& lattice) {
    constexpr double kSamplesPerCell = 2.5;
    constexpr double kMostSteps = 20000;
    const double fewest = curve.degree() == 1 ? 3 : 8;
    const int steps = static_cast<int>(std::clamp(
        std::ceil(kSamplesPerCell * length(roughBounds(curve).size()) / lattice.cellSize()), fewest,
        kMostSteps));
    std::vector<Sample> samples;
    for (int i = 0; i <= steps; ++i) {
        const double u = 1.0 * i / steps;
        const Vec2 point = i == 0 ? curve.start() : i == steps ? curve.end() : pointAt(curve, u);
        samples.push_back({u, point,
                           i == 0       ? startTangent(curve)
                           : i == steps ? endTangent(curve)
                                        : normalized(derivativeAt(curve, u)),
                           lattice.placeOf(point)});
    }
    const auto isMoving = [](const Sample& sample) { return sample.place.has_value(); };
    for (auto next = samples.begin();
         (next = std::find_if(next, samples.end(), isMoving)) != samples.end();) {
        // From the still sample before to the one after, or to an end that is as good as there.
        const auto first = next - samples.begin() <= 2 ? samples.begin() : next - 1;
        next = std::find_if_not(next, samples.end(), isMoving);
        const bool runsOut = samples.end() - next <= 2;
        if (!m_runs.empty() && first == samples.begin() && m_runs.back().contour == contour &&
            m_runs.back().segment == segment)
            m_runs.pop_back();
        m_runs.push_back({contour, segment, {first, runsOut ? samples.end() : next + 1}});
        next = runsOut ? samples.end() : next;
    }
}

Path BoundPath::bentBy(const BendField& field, double tolerance) const {
    Path result;
    auto run = m_runs.begin();
    for (std::size_t c = 0; c < m_path.contours.size(); ++c) {
        const Contour& contour = m_path.contours[c];
        std::vector<Segment>& segments =
            result.contours.emplace_back(Contour{.closed = contour.closed}).segments;
        segments.reserve(contour.segments.size());
        for (std::size_t s = 0; s < contour.segments.size(); ++s) {
            const Segment& whole = contour.segments[s];
            double done = 0;
            const auto keepUpTo = [&](double u, Vec2 end) {
                if (u <= done)
                    return;
                Bezier curve = portion(whole.curve, done, u);
                curve.setStart(done > 0 ? segments.back().curve.end() : whole.curve.start());
                curve.setEnd(end);
                segments.push_back(done == 0 && u == 1 ? whole
                                                       : pieceOfSegment(whole, done, u, curve));
            };
            for (; run != m_runs.end() && run->contour == c && run->segment == s; ++run) {
                keepUpTo(run->samples.front().u, run->samples.front().point);
                const Fitter fitted(*run, contour, field, tolerance, segments);
                done = run->samples.back().u;
            }
            keepUpTo(1, whole.curve.end());
        }
    }
    return result;
}

} // namespace tawami
