#include "core/edit/shared_border.h"

#include "core/geometry/curve_index.h"

namespace tawami {

namespace {

/// A place that was found by its coordinates may miss a node by this much.
constexpr double kNearNode = 1e-6;

PathLocation tidied(const Contour& contour, PathLocation place) {
    if (place.u > 1 - kNearNode)
        return {0, (place.segment + 1) % contour.segments.size(), 0};
    return {0, place.segment, place.u < kNearNode ? 0 : place.u};
}

/// The rest, with its ends moved onto the border's, and then the border.
Contour closedWith(Contour rest, const Contour& border) {
    if (!rest.segments.empty()) {
        rest.segments.front().curve.setStart(border.segments.back().curve.end());
        rest.segments.back().curve.setEnd(border.node(0));
    }
    rest.segments.insert(rest.segments.end(), border.segments.begin(), border.segments.end());
    rest.closed = true;
    return rest;
}

} // namespace

Contour stretchBetween(const Contour& contour, const PathLocation& from, const PathLocation& to) {
    const PathLocation start = tidied(contour, from);
    const PathLocation end = tidied(contour, to);
    const std::size_t count = contour.segments.size();
    const std::size_t last = end.segment + (end <= start ? count : 0);
    Contour stretch;
    for (std::size_t s = start.segment; s <= last; ++s) {
        const Segment& whole = contour.segments[s % count];
        const double low = s == start.segment ? start.u : 0;
        const double high = s == last ? end.u : 1;
        if (low < high)
            stretch.segments.push_back(low == 0 && high == 1
                                           ? whole
                                           : Segment{portion(whole.curve, low, high),
                                                     {},
                                                     whole.startsAtCorner && low == 0});
    }
    return stretch;
}

std::array<Contour, 2> SharedBorder::joinedTo(const Contour& newBorder) const {
    return {closedWith(rests[0], newBorder),
            closedWith(rests[1], isOpposed ? reversed(newBorder) : newBorder)};
}

std::optional<SharedBorder> sharedBorderAt(const Contour& first, const PathLocation& place,
                                           const Contour& second, double tolerance) {
    CurveIndex own;
    CurveIndex other;
    own.set(1, {{first}});
    other.set(1, {{second}});
    // They can part only at a node of one of them.
    std::vector<PathLocation> stops;
    stops.reserve(first.segments.size() + second.segments.size());
    for (std::size_t s = 0; s < first.segments.size(); ++s)
        stops.push_back({0, s, 0});
    for (const Segment& segment : second.segments) {
        const auto hit = own.nearest(segment.curve.start(), tolerance);
        const Bezier* curve = hit ? &first.segments[hit->location.segment].curve : nullptr;
        if (hit && curve &&
            std::min(distance(hit->point, curve->start()), distance(hit->point, curve->end())) >
                tolerance)
            stops.push_back(hit->location);
    }
    std::ranges::sort(stops);
    const std::size_t count = stops.size();
    const auto pointIn = [&](std::size_t span, double share) {
        const PathLocation& next = stops[(span + 1) % count];
        return pointAt(first.segments[stops[span].segment].curve,
                       std::lerp(stops[span].u, next.u == 0 ? 1 : next.u, share));
    };
    const auto isShared = [&](std::size_t span) {
        return std::ranges::all_of(std::array{0.0, 0.3, 0.7, 1.0}, [&](double share) {
            return other.nearest(pointIn(span % count, share), tolerance).has_value();
        });
    };
    const auto grabbed = static_cast<std::size_t>(
        std::ranges::upper_bound(stops, tidied(first, place)) - stops.begin() - 1);
    if (!isShared(grabbed))
        return std::nullopt;
    std::size_t from = grabbed + count;
    std::size_t to = from + 1;
    while (to - from < count && isShared(to))
        ++to;
    while (to - from < count && isShared(from - 1))
        --from;

    const auto onSecond = [&](Vec2 point) {
        return other.nearest(point).value_or(CurveIndex::Hit{}).location;
    };
    const PathLocation middle = onSecond(pointIn(grabbed, 0.5));
    SharedBorder shared{first};
    shared.isOpposed = dot(pointIn(grabbed, 0.51) - pointIn(grabbed, 0.49),
                           derivativeAt(second.segments[middle.segment].curve, middle.u)) < 0;
    if (to - from == count)
        return shared;
    shared.border = stretchBetween(first, stops[from % count], stops[to % count]);
    const PathLocation start = onSecond(shared.border.node(0));
    const PathLocation end = onSecond(shared.border.segments.back().curve.end());
    shared.rests = {stretchBetween(first, stops[to % count], stops[from % count]),
                    shared.isOpposed ? stretchBetween(second, start, end)
                                     : stretchBetween(second, end, start)};
    return shared;
}

} // namespace tawami
