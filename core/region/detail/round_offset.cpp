#include "core/region/detail/round_offset.h"

#include "core/geometry/bounds.h"
#include "core/geometry/conic.h"
#include "core/geometry/crossings.h"
#include "core/geometry/curve_index.h"
#include "core/region/boolean.h"
#include "core/region/detail/parallel_curve.h"

namespace tawami::region_detail {

namespace {

// A point's depth is how much nearer than the distance it is to the outline. The new border has
// none. Thin ribbons are laid inside those pieces of the parallel curve that are not deep, and
// their union then has two kinds of contour: the border, and others at the ribbons' depth.

/// In errors of the parallel curve.
constexpr double kRibbonDepth = 4;
constexpr double kDeep = 2 * kRibbonDepth;

class DepthGauge {
public:
    DepthGauge(const Path& outline, double distance, double error)
        : m_distance(distance), m_error(error), m_witness(outline.contours[0].node(0)) {
        m_index.assign(std::array{std::pair{CurveIndex::Key{0}, &outline}});
    }

    /// `depth` is in errors.
    [[nodiscard]] bool isDeeper(Vec2 point, double depth) {
        const double reach = m_distance - depth * m_error;
        return squaredLength(point - m_witness) < reach * reach || findWitness(point, reach);
    }

    /// The parameter up to which it is surely deep, from its start; nothing if all of it is.
    [[nodiscard]] std::optional<double> deepUntil(const Bezier& curve) {
        if (liesInWitnessDisc(curve))
            return std::nullopt;
        if (!findWitness(curve.start(), m_distance - kDeep * m_error))
            return 0;
        if (liesInWitnessDisc(curve))
            return std::nullopt;
        if (length(roughBounds(curve).size()) < kDeep * m_error)
            return 0;
        const auto [front, back] = split(curve, 0.5);
        if (const std::optional<double> until = deepUntil(front))
            return *until / 2;
        const std::optional<double> until = deepUntil(back);
        return until ? std::optional((1 + *until) / 2) : std::nullopt;
    }

private:
    bool findWitness(Vec2 point, double reach) {
        const std::optional<CurveIndex::Hit> hit = m_index.nearest(point, reach);
        m_witness = hit ? hit->point : m_witness;
        return hit.has_value();
    }

    [[nodiscard]] bool liesInWitnessDisc(const Bezier& curve) const {
        const double reach = m_distance - kDeep * m_error;
        return std::ranges::all_of(curve.controls(), [&](const ControlPoint& control) {
            return control.weight > 0 &&
                   squaredLength(control.position - m_witness) < reach * reach;
        });
    }

    CurveIndex m_index;
    double m_distance;
    double m_error;
    /// A point of the outline that was near to the last query, and so is likely near to the next.
    Vec2 m_witness;
};

/// Lays the ribbons to the left of contours.
class RibbonLayer {
public:
    RibbonLayer(DepthGauge& gauge, double distance, double tolerance, double ribbonDepth)
        : m_gauge(gauge), m_outer(distance), m_inner(distance - ribbonDepth),
          m_tolerance(tolerance) {}

    void add(const Contour& contour, const Progress& progress) {
        const std::vector<SmoothLeg> legs = smoothLegsOf(contour, m_tolerance);
        m_runs.assign(1, {});
        for (std::size_t i = 0; i < legs.size(); ++i) {
            progress.check();
            addLeg(legs[i].curve);
            addJoin(legs[i].curve, legs[(i + 1) % legs.size()].curve);
        }
        const bool isRing = m_runs.size() == 1;
        if (!isRing) {
            m_runs.back().append(m_runs.front());
            m_runs.erase(m_runs.begin());
        }
        for (Run& run : m_runs) {
            if (!run.outer.segments.empty())
                finish(std::move(run), isRing);
        }
    }

    [[nodiscard]] Path take() { return std::move(m_ribbons); }

private:
    struct Run {
        Contour outer;
        Contour inner;

        void append(const Run& next) {
            for (const Segment& segment : next.outer.segments)
                appendJoined(outer, segment.curve);
            for (const Segment& segment : next.inner.segments)
                appendJoined(inner, segment.curve);
        }
    };

    void interrupt() {
        if (m_runs.size() == 1 || !m_runs.back().outer.segments.empty())
            m_runs.emplace_back();
    }

    void addLeg(const Bezier& leg) {
        std::vector<Bezier> outer = parallelCurve(leg, -m_outer, m_tolerance);
        if (std::ranges::none_of(
                outer, [&](const Bezier& own) { return m_gauge.deepUntil(own).has_value(); })) {
            interrupt();
            return;
        }
        for (Bezier& curve : outer)
            appendJoined(m_runs.back().outer, std::move(curve));
        for (Bezier& curve : parallelCurve(leg, -m_inner, m_tolerance))
            appendJoined(m_runs.back().inner, std::move(curve));
    }

    void addJoin(const Bezier& before, const Bezier& after) {
        const Vec2 arriving = endTangent(before);
        const Vec2 leaving = startTangent(after);
        const double turn = angleBetween(arriving, leaving);
        if (needsNoJoin(turn, m_outer * distance(arriving, leaving), m_tolerance))
            return;
        if (!isOutsideOf(turn)) {
            interrupt();
            return;
        }
        const auto arc = [&](double radius, double from, double to) {
            return toConics({{-radius * perpendicular(arriving), radius * arriving, after.start()},
                             from,
                             to - from});
        };
        const double sweep = std::abs(turn);
        const std::optional<double> from = angleWhileDeep(arc(m_outer, 0, sweep), after.start());
        const double to =
            from ? sweep - angleWhileDeep(arc(m_outer, sweep, 0), after.start()).value_or(0) : 0;
        if (from != 0.0)
            interrupt();
        if (!from || to <= *from) {
            interrupt();
            return;
        }
        for (Bezier& conic : arc(m_outer, *from, to))
            appendJoined(m_runs.back().outer, std::move(conic));
        for (Bezier& conic : arc(m_inner, *from, to))
            appendJoined(m_runs.back().inner, std::move(conic));
        if (to < sweep)
            interrupt();
    }

    /// Nothing if all of the arc is deep.
    std::optional<double> angleWhileDeep(std::span<const Bezier> conics, Vec2 centre) {
        for (const Bezier& conic : conics) {
            if (const std::optional<double> until = m_gauge.deepUntil(conic))
                return std::abs(
                    angleBetween(conics[0].start() - centre, pointAt(conic, *until) - centre));
        }
        return std::nullopt;
    }

    void finish(Run run, bool isRing) {
        Contour back = reversed(run.inner);
        if (isRing) {
            for (Contour* side : {&run.outer, &back}) {
                side->segments.back().curve.setEnd(side->node(0));
                side->closed = true;
                m_ribbons.contours.push_back(std::move(*side));
            }
            return;
        }
        run.outer.append({run.outer.segments.back().curve.end(), back.node(0)});
        std::ranges::move(back.segments, std::back_inserter(run.outer.segments));
        run.outer.close();
        m_ribbons.contours.push_back(std::move(run.outer));
    }

    DepthGauge& m_gauge;
    double m_outer;
    double m_inner;
    double m_tolerance;
    std::vector<Run> m_runs;
    Path m_ribbons;
};

Path turnedRound(Path path) {
    for (Contour& contour : path.contours)
        contour = reversed(contour);
    return path;
}

} // namespace

std::optional<Path> roundOffset(const Path& clean, double distance, double tolerance,
                                const Progress& progress) {
    const double reach = std::abs(distance);
    tolerance = std::min(tolerance, reach / (2 * kDeep));
    const double finest = kFinestToleranceShare * (length(bounds(clean).size()) + 2 * reach);
    if (clean.contours.empty() || tolerance < finest)
        return std::nullopt;
    // The parallels of lines are exact, so that far more of them can be told to be deep.
    bool isPolygon = true;
    forEachSegment(clean, [&](const Bezier& curve, std::size_t, std::size_t) {
        isPolygon = isPolygon && curve.degree() == 1;
    });
    const double error = isPolygon ? finest : tolerance;
    DepthGauge gauge(clean, reach, error);
    RibbonLayer layer(gauge, reach, tolerance, kRibbonDepth * error);
    for (const Contour& contour : clean.contours)
        layer.add(distance > 0 ? contour : reversed(contour), progress);
    Region ribbons(1);
    ribbons[0].path = layer.take();

    Path border;
    for (Contour& contour : united(ribbons, progress).contours) {
        progress.check();
        int deep = 0;
        int shallow = 0;
        for (const Segment& segment : contour.segments) {
            const Vec2 middle = pointAt(segment.curve, 0.5);
            deep += int{gauge.isDeeper(middle, kRibbonDepth * 0.75)};
            shallow += int{!gauge.isDeeper(middle, kRibbonDepth * 0.375)};
        }
        // A ribbon has a gap.
        if (deep > 0 && shallow > 0)
            return std::nullopt;
        // Beyond a hairline crack, a ribbon may lie on the wrong side of the outline.
        if (shallow > 0 && contains(clean, contour.node(0), FillRule::NonZero) == (distance < 0))
            border.contours.push_back(std::move(contour));
    }
    return distance > 0 ? border : turnedRound(std::move(border));
}

} // namespace tawami::region_detail
