#include "core/fit/detail/segmentation.h"

#include "core/fit/detail/costs.h"

namespace tawami::fit_detail {

namespace {

/// The best cover of the track up to one vertex.
struct Cover {
    double cost = kInfinity;
    int previous = 0;
    Sketch last;
};

/// A conic cannot inflect, and its two ends cannot bend very differently.
bool couldBeConic(const Sketch& sketch, double tolerance) {
    const auto& [p0, p1, p2, p3] = sketch.points;
    const Vec2 chord = normalized(p3 - p0);
    const double first = cross(chord, p1 - p0);
    const double second = cross(chord, p2 - p0);
    return first * second >= 0 || std::min(std::abs(first), std::abs(second)) < tolerance;
}

/// Two lines that meet at less than a corner cannot both stay lines.
double joinCost(const Cover& before, const Sketch& line, const FitOptions& options) {
    const auto& points = before.last.points;
    const bool continuesLine =
        before.last.isLine &&
        dot(normalized(points[3] - points[0]), normalized(line.points[3] - line.points[0])) >
            std::cos(options.cornerAngle);
    return continuesLine ? 1 : 0;
}

/// Tries a line and a curve as the last piece of `cover`. False if neither comes near enough to be
/// worth optimising. An edge of the polygon always gives something.
bool tryStretch(const Track& track, const Sketcher& sketcher, const Cover& before, int start,
                int first, int last, bool isEdge, const FitOptions& options, Cover& cover) {
    // Any cubic passes through fewer samples.
    constexpr int kFewestForCurve = 4;
    // In tolerances, the error that optimising usually brings within one. A timed piece has its
    // weights still to gain from.
    constexpr double kHopeful = 1.05;
    constexpr double kHopefulIfTimed = 1.6;
    const double limit = (track.isTimed() ? kHopefulIfTimed : kHopeful) * options.tolerance;
    const auto offer = [&](const Sketch& sketch, double extra) {
        if (const double cost = before.cost + costOf(sketch, options) + extra; cost < cover.cost)
            cover = {cost, start, sketch};
    };
    bool isNear = false;
    if (!track.isTimed()) {
        const Sketch line = sketcher.line(first, last, isEdge ? kInfinity : limit);
        isNear = isEdge || line.worstError <= limit;
        if (isNear)
            offer(line, joinCost(before, line, options));
        if (before.cost + curveCost(0, options) >= cover.cost || last - first < kFewestForCurve)
            return isNear;
    }
    const Sketch curve = sketcher.cubic(first, last, limit);
    const bool isUsable =
        curve.worstError <= limit && !hasTangledHandles(curve.points) &&
        (options.family == CurveFamily::Cubic || couldBeConic(curve, options.tolerance));
    if (isUsable || (isEdge && track.isTimed()))
        offer(curve, isUsable ? 0 : 1);
    return isNear || isUsable;
}

std::vector<Cover> coverVertices(const Track& track, std::span<const int> vertices,
                                 const Sketcher& sketcher, const FitOptions& options) {
    // Keeps the time linear. Longer pieces come about later, by merging.
    constexpr int kMostVerticesSpanned = 48;
    const int count = static_cast<int>(vertices.size());
    std::vector<Cover> covers(count);
    covers[0].cost = 0;
    int barrier = 0;
    int earliest = 0;
    for (int end = 1; end < count; ++end) {
        // A stretch that could not reach the last vertex will seldom reach this one. A closed
        // track needs at least two pieces.
        int start = std::max({barrier, earliest - 1, end - kMostVerticesSpanned,
                              int{track.isClosed() && end + 1 == count}});
        earliest = end - 1;
        for (; start < end; ++start) {
            const double least =
                lineCost(0, track.lengthBetween(vertices[start], vertices[end]), options);
            if (covers[start].cost + least < covers[end].cost &&
                tryStretch(track, sketcher, covers[start], start, vertices[start], vertices[end],
                           start + 1 == end, options, covers[end]))
                earliest = std::min(earliest, start);
        }
        if (track[vertices[end]].isCorner)
            barrier = end;
    }
    return covers;
}

} // namespace

Chain cheapestChain(const Track& track, std::span<const int> vertices, const Sketcher& sketcher,
                    const FitOptions& options) {
    const std::vector<Cover> covers = coverVertices(track, vertices, sketcher, options);
    std::vector<int> chosen{static_cast<int>(vertices.size()) - 1};
    while (chosen.back() > 0)
        chosen.push_back(covers[chosen.back()].previous);
    std::ranges::reverse(chosen);

    Chain chain{.closed = track.isClosed()};
    for (const int vertex : chosen) {
        const Sample& sample = track[vertices[vertex]];
        chain.pieces.push_back({{.point = sample.point,
                                 .time = sample.time,
                                 .index = vertices[vertex],
                                 .isFixed = sample.isCorner}});
    }
    const int last = chain.size();
    for (int i = 0; i < last; ++i)
        adopt(chain.pieces[i], chain.node(i + 1), covers[chosen[i + 1]].last, options.family);
    if (chain.closed) {
        chain.node(0).in = chain.node(last).in;
        chain.node(last).out = chain.node(0).out;
    } else {
        chain.node(0).isFixed = chain.node(last).isFixed = true;
    }
    for (int i = 0; i < last; ++i) {
        if (!chain.node(i).isFixed && chain.node(i).turn() < options.cornerAngle)
            smoothNode(chain, i, options.family);
    }
    alignWithLines(chain);
    return chain;
}

} // namespace tawami::fit_detail
