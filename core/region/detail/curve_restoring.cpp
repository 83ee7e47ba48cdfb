#include "core/region/detail/curve_restoring.h"

#include "core/geometry/bounds.h"
#include "core/geometry/closest_point.h"

namespace tawami::region_detail {

namespace {

class CurveRestorer {
public:
    explicit CurveRestorer(std::span<const SourceCurve> sources) : m_sources(sources) {}

    /// Where curves touch or run together, the border changes between them at random. This stays
    /// on one curve for as long as that follows the border.
    [[nodiscard]] std::vector<SourceSpan> consolidated(std::vector<SourceSpan> spans) const {
        std::erase_if(spans, [&](const SourceSpan& span) {
            return !isWhole(span) && length(roughBounds(curveOf(span)).size()) <= reachOf(span);
        });
        std::vector<SourceSpan> kept;
        for (const SourceSpan& span : spans) {
            if (kept.empty() || !absorb(kept.back(), span))
                kept.push_back(span);
        }
        while (kept.size() > 2 && absorb(kept.back(), kept.front()))
            kept.erase(kept.begin());
        return kept;
    }

    /// Moves the meeting of two spans to where their curves cross, by Newton's method. At a
    /// tangency that does not converge, and the ends stay within their precision of each other.
    void polish(SourceSpan& a, SourceSpan& b) const {
        constexpr int kSteps = 4;
        constexpr double kFarthestInReaches = 100;
        constexpr double kConverged = 1e-5;
        if (isNode(a.to) || isNode(b.from))
            return;
        double s = a.to;
        double t = b.from;
        for (int step = 0; step < kSteps; ++step) {
            const Vec2 gap = pointAt(sourceOf(b), t) - pointAt(sourceOf(a), s);
            const Vec2 alongA = derivativeAt(sourceOf(a), s);
            const Vec2 alongB = derivativeAt(sourceOf(b), t);
            if (cross(alongA, alongB) == 0)
                return;
            s = std::clamp(s + cross(gap, alongB) / cross(alongA, alongB), 0.0, 1.0);
            t = std::clamp(t + cross(gap, alongA) / cross(alongA, alongB), 0.0, 1.0);
        }
        const Vec2 crossing = pointAt(sourceOf(a), s);
        if (distance(crossing, pointAt(sourceOf(b), t)) < kConverged * reachOf(a) &&
            distance(crossing, pointAt(sourceOf(a), a.to)) < kFarthestInReaches * reachOf(a) &&
            (s > a.from) == (a.to > a.from) && (b.to > t) == (b.to > b.from)) {
            a.to = s;
            b.from = t;
        }
    }

    /// The one point at which both are to end: a node if there is one, and exactly on a level or
    /// upright line.
    [[nodiscard]] Vec2 joint(const SourceSpan& a, const SourceSpan& b) const {
        if (isNode(b.from))
            return b.from == 0 ? sourceOf(b).start() : sourceOf(b).end();
        if (isNode(a.to))
            return a.to == 0 ? sourceOf(a).start() : sourceOf(a).end();
        Vec2 point = pointAt(sourceOf(b), b.from);
        for (const Bezier* line : {&sourceOf(a), &sourceOf(b)}) {
            for (const auto axis : {&Vec2::x, &Vec2::y}) {
                if (line->degree() == 1 && line->start().*axis == line->end().*axis)
                    point.*axis = line->start().*axis;
            }
        }
        return point;
    }

    [[nodiscard]] Bezier curveOf(const SourceSpan& span) const {
        const auto [from, to] = std::minmax(span.from, span.to);
        Bezier part = isWhole(span) ? sourceOf(span) : portion(sourceOf(span), from, to);
        return span.to < span.from ? reversed(std::move(part)) : part;
    }

private:
    static bool isNode(double t) { return t == 0 || t == 1; }
    static bool isWhole(const SourceSpan& span) { return std::abs(span.to - span.from) == 1; }

    [[nodiscard]] const Bezier& sourceOf(const SourceSpan& span) const {
        return m_sources[span.source].segment.curve;
    }
    [[nodiscard]] double reachOf(const SourceSpan& span) const {
        return 2 * kWeldPrecisions * m_sources[span.source].precision;
    }

    /// Extends `span` over `next`, if its source goes on that way.
    bool absorb(SourceSpan& span, const SourceSpan& next) const {
        if (isNode(span.to))
            return false;
        const SourceSpan rest{span.source, span.to, span.to > span.from ? 1.0 : 0.0};
        const Bezier ahead = curveOf(rest);
        const auto footAt = [&](double share) {
            return closestPointWithin(ahead,
                                      pointAt(sourceOf(next), std::lerp(next.from, next.to, share)),
                                      reachOf(span));
        };
        const auto end = footAt(1);
        if (!end || !footAt(0.3) || !footAt(0.7))
            return false;
        // A source that loops comes back to where it was cut, and the loop is no part of this.
        const double t = std::lerp(rest.from, rest.to, end->u);
        if (!closestPointWithin(curveOf(next), pointAt(ahead, end->u / 2), 2 * reachOf(span)))
            return false;
        span.to = distance(end->point, ahead.end()) <= reachOf(span) && end->u > 0.5 ? rest.to : t;
        return true;
    }

    std::span<const SourceCurve> m_sources;
};

} // namespace

std::optional<Contour> restoredContour(std::vector<SourceSpan> spans,
                                       std::span<const SourceCurve> sources) {
    const CurveRestorer restorer(sources);
    spans = restorer.consolidated(std::move(spans));
    if (spans.empty())
        return std::nullopt;
    // A contour that comes through whole keeps its first node.
    std::ranges::rotate(spans, std::ranges::min_element(spans, {}, [](const SourceSpan& span) {
                            return std::pair(span.source, span.from);
                        }));
    const auto after = [&](std::size_t i) { return (i + 1) % spans.size(); };
    for (std::size_t i = 0; i < spans.size(); ++i)
        restorer.polish(spans[i], spans[after(i)]);

    Contour contour{.closed = true};
    contour.segments.reserve(spans.size());
    for (const SourceSpan& span : spans)
        contour.segments.push_back(
            {.curve = restorer.curveOf(span),
             .startsAtCorner = span.from == 0 && sources[span.source].segment.startsAtCorner});
    for (std::size_t i = 0; i < spans.size(); ++i) {
        const Vec2 joint = restorer.joint(spans[i], spans[after(i)]);
        contour.segments[i].curve.setEnd(joint);
        contour.segments[after(i)].curve.setStart(joint);
    }
    return contour;
}

} // namespace tawami::region_detail
