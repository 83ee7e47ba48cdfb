#include "core/region/stroker.h"

#include "core/base/parallel.h"
#include "core/geometry/bounds.h"
#include "core/geometry/conic.h"
#include "core/geometry/epsilon.h"
#include "core/geometry/primitives.h"
#include "core/geometry/sampling.h"
#include "core/geometry/validity.h"
#include "core/region/boolean.h"
#include "core/region/detail/dashes.h"
#include "core/region/detail/parallel_curve.h"
#include "core/region/detail/round_offset.h"

#include <numbers>
#include <numeric>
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
        } else if (isCrowded(legs)) {
            addInPieces(legs, contour.closed);
        } else if (contour.closed) {
            addCore(legs);
            finish(sideOf(legs, true));
            turnRound(legs);
            finish(sideOf(legs, true));
        } else {
            addOpen(std::move(legs), m_pen.cap, m_pen.cap);
        }
    }

    /// The pieces are united two by two, so that what is buried early crosses nothing more.
    [[nodiscard]] Path take(const Progress& progress) {
        if (m_pieces.empty())
            return std::move(m_outline);
        m_pieces.push_back(std::move(m_outline));
        for (std::size_t each = 1; m_pieces.size() > 1; each = 2) {
            std::vector<Path> fewer((m_pieces.size() + each - 1) / each);
            parallelFor(fewer.size(), [&](std::size_t i) {
                Region region;
                for (std::size_t k = each * i; k < std::min(each * (i + 1), m_pieces.size()); ++k)
                    region.push_back({std::move(m_pieces[k])});
                fewer[i] = united(region, {progress.stop});
            });
            m_pieces = std::move(fewer);
        }
        return std::move(m_pieces[0]);
    }

private:
    struct Leg {
        Bezier curve;
        /// To the leg before. Within a segment it is round, whatever the stroke's is.
        LineJoin join = LineJoin::Round;
    };

    static constexpr std::size_t kLegsToAPiece = 12;

    /// Whether many legs lie within the pen's width of each other, and turn enough for their sides
    /// to cross.
    [[nodiscard]] bool isCrowded(std::span<const Leg> legs) const {
        constexpr double kManyCrossingsToALeg = 6;
        double way = 0;
        double turning = 0;
        for (std::size_t i = 1; i < legs.size(); ++i) {
            way += distance(legs[i].curve.start(), legs[i].curve.end());
            turning +=
                std::abs(angleBetween(endTangent(legs[i - 1].curve), startTangent(legs[i].curve)));
        }
        return legs.size() > 8 * kLegsToAPiece && m_radius * turning > kManyCrossingsToALeg * way;
    }

    /// Each has the first leg of the next, so that every join is in one.
    void addInPieces(std::vector<Leg> legs, bool isClosed) {
        Path others = std::exchange(m_outline, {});
        if (isClosed)
            legs.push_back(legs.front());
        for (std::size_t first = 0; first + 1 < legs.size(); first += kLegsToAPiece) {
            const std::span<const Leg> own =
                std::span(legs).subspan(first, std::min(kLegsToAPiece + 1, legs.size() - first));
            addOpen({own.begin(), own.end()}, !isClosed && first == 0 ? m_pen.cap : LineCap::Butt,
                    !isClosed && first + own.size() == legs.size() ? m_pen.cap : LineCap::Butt);
            m_pieces.push_back(std::exchange(m_outline, {}));
        }
        m_outline = std::move(others);
    }

    void addOpen(std::vector<Leg> legs, LineCap first, LineCap last) {
        Contour side = sideOf(legs, false);
        appendCap(side, legs.back().curve, last);
        turnRound(legs);
        for (const Segment& segment : sideOf(legs, false).segments)
            appendJoined(side, segment.curve);
        appendCap(side, legs.back().curve, first);
        finish(std::move(side));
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
        std::vector<Leg> legs;
        for (SmoothLeg& leg : smoothLegsOf(contour, m_tolerance))
            legs.push_back(
                {std::move(leg.curve), leg.startsSegment ? m_pen.join : LineJoin::Round});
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
        const Vec2 node = leg.curve.start();
        const Vec2 leaving = startTangent(leg.curve);
        const Vec2 here = side.segments.back().curve.end();
        const double turn = angleBetween(arriving, leaving);
        if (needsNoJoin(turn, distance(here, next.start()), m_tolerance))
            return;
        if (!isOutsideOf(turn)) {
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

    void appendCap(Contour& side, const Bezier& last, LineCap cap) const {
        const Vec2 end = last.end();
        const Vec2 heading = endTangent(last);
        const Vec2 across = m_radius * perpendicular(heading);
        if (cap == LineCap::Round) {
            appendArc(side, end, heading, std::numbers::pi);
            return;
        }
        if (cap == LineCap::Square) {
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
    std::vector<Path> m_pieces;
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

double outlineTolerance(const Path& path, double width, std::optional<double> asked) {
    constexpr double kShare = 2e-4;
    constexpr double kMostPixels = 0.04;
    const double size = length(bounds(path).size()) + width;
    return std::max(asked.value_or(std::min(kShare * size, kMostPixels)),
                    kFinestToleranceShare * size);
}

Path strokeOutline(const Path& path, const Pen& pen, const Progress& progress) {
    checkFinite({pen.width, pen.miterLimit, pen.dashOffset,
                 std::reduce(pen.dashes.begin(), pen.dashes.end())});
    checkTolerance(pen.tolerance);
    const Path line = checked(path);
    if (pen.width <= 0 || line.contours.empty())
        return {};
    const double tolerance = outlineTolerance(line, pen.width, pen.tolerance);
    Stroker stroker(pen, tolerance);
    for (const Dash& dash : dashesOf(line, pen.dashes, pen.dashOffset)) {
        progress.check();
        stroker.add(dash.contour, dash.heading);
    }
    return withoutFlecks(united(Region{{stroker.take(progress)}}, progress), tolerance, pen.width);
}

Path offsetOutline(const Path& clean, const OffsetOptions& options, const Progress& progress) {
    // Keeps the points of a star, and cuts off only needles, whose mitres would run away.
    constexpr double kMitreLimit = 10;
    if (options.distance == 0 || clean.contours.empty())
        return clean;
    const Pen band{
        .width = 2 * std::abs(options.distance), .join = options.join, .miterLimit = kMitreLimit};
    const double tolerance = outlineTolerance(clean, band.width, options.tolerance);
    if (std::optional<Path> border = options.join == LineJoin::Round
                                         ? roundOffset(clean, options.distance, tolerance, progress)
                                         : std::nullopt)
        return withoutFlecks(std::move(*border), tolerance, band.width);
    Stroker stroker(band, tolerance);
    for (const Contour& contour : clean.contours) {
        progress.check();
        stroker.add(contour);
    }
    const auto operation =
        options.distance > 0 ? BooleanOperation::Union : BooleanOperation::Subtract;
    return withoutFlecks(combined(clean, stroker.take(progress), operation, progress), tolerance,
                         band.width);
}

} // namespace tawami
