#include "core/region/stroker.h"

#include "core/geometry/bounds.h"
#include "core/geometry/conic.h"
#include "core/geometry/epsilon.h"
#include "core/geometry/primitives.h"
#include "core/geometry/sampling.h"
#include "core/region/boolean.h"
#include "core/region/detail/dashes.h"
#include "core/region/detail/parallel_curve.h"

#include <numbers>
#include <utility>

namespace tawami {

using namespace region_detail;

namespace {

/// Makes contours that overlap freely, and whose non-zero fill is the stroke.
class Stroker {
public:
    Stroker(const Pen& pen, double tolerance)
        : m_pen(pen), m_radius(pen.width / 2), m_tolerance(tolerance) {}

    /// `heading` turns the square caps of a contour that has no length.
    void add(const Contour& contour, Vec2 heading = {1, 0}) {
        std::vector<Leg> legs = legsOf(contour);
        if (legs.empty()) {
            addDot(contour.node(0), heading);
            return;
        }
        Contour side = sideOf(legs, contour.closed);
        if (contour.closed) {
            addCore(legs);
            finish(std::exchange(side, {}));
        } else {
            appendCap(side, legs.back().curve.end(), endTangent(legs.back().curve));
        }
        turnRound(legs);
        for (const Segment& segment : sideOf(legs, contour.closed).segments)
            appendJoined(side, segment.curve);
        if (!contour.closed)
            appendCap(side, legs.back().curve.end(), endTangent(legs.back().curve));
        finish(std::move(side));
    }

    [[nodiscard]] Path take() { return std::move(m_outline); }

private:
    struct Leg {
        Bezier curve;
        /// To the leg before. Within a segment it is round, whatever the stroke's is.
        LineJoin join = LineJoin::Round;
    };

    static void appendJoined(Contour& contour, Bezier curve) {
        if (!contour.segments.empty())
            curve.setStart(contour.segments.back().curve.end());
        contour.append(std::move(curve));
    }

    static void lineTo(Contour& contour, Vec2 point) {
        contour.append({contour.segments.back().curve.end(), point});
    }

    /// Reaches a point straight ahead by lengthening a line, or else by adding one.
    static void extendTo(Contour& contour, Vec2 point) {
        if (Bezier& last = contour.segments.back().curve; last.degree() == 1)
            last.setEnd(point);
        else
            lineTo(contour, point);
    }

    static void turnRound(std::vector<Leg>& legs) {
        std::ranges::reverse(legs);
        LineJoin join = legs.back().join;
        for (Leg& leg : legs) {
            leg.curve = reversed(leg.curve);
            std::swap(join, leg.join);
        }
    }

    [[nodiscard]] std::vector<Leg> legsOf(const Contour& contour) const {
        // Of the tolerance: a bend this small is a cusp, and a part this small has no direction.
        constexpr double kCuspSize = 0.125;
        constexpr double kPointSize = 0.01;
        std::vector<Leg> legs;
        for (const Segment& segment : contour.segments) {
            LineJoin join = m_pen.join;
            for (Bezier& part : splitAtCusps(segment.curve, kCuspSize * m_tolerance)) {
                if (length(roughBounds(part).size()) > kPointSize * m_tolerance)
                    legs.push_back({std::move(part), std::exchange(join, LineJoin::Round)});
            }
        }
        return legs;
    }

    /// The left side, so that the outline runs clockwise.
    [[nodiscard]] Contour sideOf(const std::vector<Leg>& legs, bool isClosed) const {
        Contour side;
        for (std::size_t i = 0; i < legs.size(); ++i) {
            std::vector<Bezier> curves = parallelCurve(legs[i].curve, -m_radius, m_tolerance);
            if (i > 0)
                appendJoin(side, endTangent(legs[i - 1].curve), legs[i], curves.front());
            for (Bezier& curve : curves)
                appendJoined(side, std::move(curve));
        }
        if (isClosed) {
            Bezier first = side.segments.front().curve;
            appendJoin(side, endTangent(legs.back().curve), legs.front(), first);
            side.segments.front().curve.setStart(side.segments.back().curve.end());
        }
        return side;
    }

    /// Leads the side to the start of `next`, or to where that can start instead.
    void appendJoin(Contour& side, Vec2 arriving, const Leg& leg, const Bezier& next) const {
        // Moving an end along its own curve changes the shape by far less than the move.
        constexpr double kSlideInTolerances = 2;
        const Vec2 node = leg.curve.start();
        const Vec2 leaving = startTangent(leg.curve);
        const Vec2 here = side.segments.back().curve.end();
        const double turn = angleBetween(arriving, leaving);
        const double gap = distance(here, next.start());
        if (gap < m_tolerance / 4 ||
            (std::abs(turn) < 2 * kSmoothAngle && gap < kSlideInTolerances * m_tolerance))
            return;
        // A turn right back has an outside on both sides.
        const bool isOutside = turn > 0 || turn < kParameterEpsilon - std::numbers::pi;
        if (!isOutside) {
            // The detour through the node keeps the overlap's winding number positive.
            lineTo(side, node);
        } else if (leg.join == LineJoin::Round) {
            appendArc(side, node, arriving, std::abs(turn));
            return;
        } else if (leg.join == LineJoin::Miter && std::cos(turn / 2) * m_pen.miterLimit >= 1) {
            extendTo(side, here + m_radius * std::tan(turn / 2) * arriving);
            if (next.degree() == 1)
                return;
        }
        lineTo(side, next.start());
    }

    void appendArc(Contour& side, Vec2 centre, Vec2 arriving, double sweep) const {
        const Affine frame{-m_radius * perpendicular(arriving), m_radius * arriving, centre};
        for (Bezier& conic : toConics({frame, 0, sweep}))
            appendJoined(side, std::move(conic));
    }

    void appendCap(Contour& side, Vec2 end, Vec2 heading) const {
        const Vec2 across = m_radius * perpendicular(heading);
        if (m_pen.cap == LineCap::Round) {
            appendArc(side, end, heading, std::numbers::pi);
            return;
        }
        if (m_pen.cap == LineCap::Square) {
            extendTo(side, end - across + m_radius * heading);
            lineTo(side, end + across + m_radius * heading);
        }
        lineTo(side, end + across);
    }

    void addDot(Vec2 centre, Vec2 heading) {
        const Rect box = Rect{{}, {}}.inflated(m_radius);
        if (m_pen.cap != LineCap::Butt)
            m_outline.contours.push_back(
                transformed(Path{{m_pen.cap == LineCap::Round ? ellipse(box) : rectangle(box)}},
                            {heading, perpendicular(heading), centre})
                    .contours.front());
    }

    /// The sides cancel where all of a small loop is within the radius. That place lies in the disc
    /// of the points whose mean squared distance from the loop is within it, which the stroke
    /// covers.
    void addCore(const std::vector<Leg>& legs) {
        std::vector<Vec2> points;
        for (const Leg& leg : legs)
            points.insert(points.end(), {leg.curve.start(), pointAt(leg.curve, 0.5)});
        const auto count = static_cast<double>(points.size());
        Vec2 mean;
        for (const Vec2 point : points)
            mean += point / count;
        double squaredRadius = m_radius * m_radius;
        for (const Vec2 point : points)
            squaredRadius -= squaredLength(point - mean) / count;
        if (squaredRadius > 0 &&
            std::ranges::any_of(legs, [](const Leg& leg) { return leg.curve.degree() > 1; }))
            m_outline.contours.push_back(
                ellipse(Rect{mean, mean}.inflated(std::sqrt(squaredRadius))));
    }

    void finish(Contour side) {
        side.segments.back().curve.setEnd(side.node(0));
        side.closed = true;
        m_outline.contours.push_back(std::move(side));
    }

    const Pen& m_pen;
    double m_radius;
    double m_tolerance;
    Path m_outline;
};

/// Where a parallel curve turns back, its approximation may leave a loop as thin as the tolerance.
Path withoutFlecks(Path outline, double tolerance, double strokeWidth) {
    constexpr double kThinnestShareOfStroke = 1.0 / 8;
    const double thinnest = std::min(tolerance, kThinnestShareOfStroke * strokeWidth);
    std::erase_if(outline.contours, [&](const Contour& contour) {
        const std::vector<Vec2> points = flattened(contour, thinnest);
        return 2 * std::abs(signedArea(points)) <= thinnest * polylineLength(points);
    });
    return outline;
}

} // namespace

double outlineTolerance(const Path& path, double width) {
    constexpr double kShare = 2e-4;
    constexpr double kMostPixels = 0.04;
    // No finer than the overlay, which a huge shape would otherwise be.
    constexpr double kLeastShare = 2e-6;
    const double size = length(bounds(path).size()) + width;
    return std::max(std::min(kShare * size, kMostPixels), kLeastShare * size);
}

Path strokeOutline(const Path& path, const Pen& pen, const Progress& progress) {
    if (pen.width <= 0)
        return {};
    const double tolerance = outlineTolerance(path, pen.width);
    Stroker stroker(pen, tolerance);
    for (const Dash& dash : dashesOf(path, pen.dashes, pen.dashOffset)) {
        progress.check();
        stroker.add(dash.contour, dash.heading);
    }
    return withoutFlecks(united(Region{{stroker.take()}}, progress), tolerance, pen.width);
}

Path offsetOutline(const Path& clean, const OffsetOptions& options, const Progress& progress) {
    // Keeps the points of a star, and cuts off only needles, whose mitres would run away.
    constexpr double kMitreLimit = 10;
    if (options.distance == 0)
        return clean;
    const Pen band{
        .width = 2 * std::abs(options.distance), .join = options.join, .miterLimit = kMitreLimit};
    const double tolerance = outlineTolerance(clean, band.width);
    Stroker stroker(band, tolerance);
    for (const Contour& contour : clean.contours) {
        progress.check();
        stroker.add(contour);
    }
    const auto operation =
        options.distance > 0 ? BooleanOperation::Union : BooleanOperation::Subtract;
    return withoutFlecks(combined(clean, stroker.take(), operation, progress), tolerance,
                         band.width);
}

} // namespace tawami
