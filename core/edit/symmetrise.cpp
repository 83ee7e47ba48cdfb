#include "core/edit/symmetrise.h"

#include "core/geometry/bounds.h"
#include "core/geometry/epsilon.h"

#include <list>

namespace tawami {

namespace {

/// As a share of the path's size: a node this near to the wedge's edge is on it.
constexpr double kOnEdgeShare = 0.002;

/// A stretch of a contour within the wedge.
struct WedgeRun {
    Contour contour;
    bool wasClosed = false;
    /// It ends on the wedge's edge, where it meets an image.
    bool meetsImage = false;
};

/// The handle goes along with the node.
void moveEnd(Bezier& curve, bool isStart, Vec2 to) {
    const int node = isStart ? 0 : curve.degree();
    const int handle = isStart ? 1 : curve.degree() - 1;
    if (curve.degree() >= 3 && !curve.controls()[handle].isDirection())
        curve.setPoint(handle, curve.point(handle) + to - curve.point(node));
    curve.setPoint(node, to);
}

/// Puts an end on a mirror line. If it is nearly square to the line it becomes exactly so, or the
/// mirror would double the kink.
void settleOnMirror(Bezier& curve, bool isStart, Vec2 foot, Vec2 line) {
    constexpr double kMostKink = radiansFromDegrees(4);
    moveEnd(curve, isStart, foot);
    const int handle = isStart ? 1 : curve.degree() - 1;
    const Vec2 arm = curve.point(handle) - foot;
    if (curve.degree() >= 3 && !curve.controls()[handle].isDirection() &&
        std::abs(dot(normalized(arm), line)) < kMostKink)
        curve.setPoint(handle, foot + arm - dot(arm, line) * line);
}

std::vector<Segment> cutByWedge(const Contour& contour, const Wedge& wedge, double tolerance) {
    std::vector<Segment> pieces;
    for (const Segment& segment : contour.segments) {
        double from = 0;
        Vec2 start = segment.curve.start();
        std::vector<double> cuts = crossingsOf(segment.curve, wedge);
        std::erase_if(cuts, [&](double u) {
            return distance(pointAt(segment.curve, u), segment.curve.end()) < tolerance;
        });
        cuts.push_back(1);
        for (const double cut : cuts) {
            if (cut < 1 && distance(pointAt(segment.curve, cut), start) < tolerance)
                continue;
            Segment piece = from == 0 && cut == 1 ? segment
                                                  : Segment{portion(segment.curve, from, cut),
                                                            {},
                                                            segment.startsAtCorner && from == 0};
            piece.curve.setStart(start);
            piece.curve.setEnd(cut < 1 ? piece.curve.end() : segment.curve.end());
            start = pieces.emplace_back(std::move(piece)).curve.end();
            from = cut;
        }
    }
    return pieces;
}

void addRunsIn(const Contour& contour, const Wedge& wedge, double tolerance,
               std::vector<WedgeRun>& runs) {
    const auto liesOnEdge = [&](const Bezier& curve) {
        return distance(curve.start(), curve.end()) > tolerance &&
               std::ranges::all_of(curve.controls(), [&](const ControlPoint& c) {
                   return distance(wedge.nearestOnEdge(c.position), c.position) < tolerance / 2;
               });
    };
    // Along a mirror, a filled shape fuses with its image, and a line is its own.
    const auto isKept = [&](const Segment& piece) {
        return liesOnEdge(piece.curve) ? !contour.closed
                                       : wedge.contains(pointAt(piece.curve, 0.5));
    };
    std::vector<Segment> pieces = cutByWedge(contour, wedge, tolerance);
    const auto firstLeftOut = std::ranges::find_if_not(pieces, isKept);
    if (contour.closed && firstLeftOut == pieces.end()) {
        runs.push_back({{std::move(pieces), true}, true});
        return;
    }
    if (contour.closed)
        std::ranges::rotate(pieces, firstLeftOut);
    bool continues = false;
    for (Segment& piece : pieces) {
        const bool isAlone = liesOnEdge(piece.curve);
        if (!isKept(piece)) {
            continues = false;
            continue;
        }
        if (!std::exchange(continues, !isAlone) || isAlone)
            runs.push_back({{}, contour.closed});
        runs.back().contour.segments.push_back(std::move(piece));
    }
}

bool runsAlong(const Contour& a, const Contour& b, double tolerance) {
    const auto isSame = [&](const Segment& s, const Segment& t) {
        return distance(s.curve.start(), t.curve.start()) +
                   distance(pointAt(s.curve, 0.6), pointAt(t.curve, 0.6)) <
               tolerance;
    };
    return std::ranges::equal(a.segments, b.segments, isSame) ||
           std::ranges::equal(a.segments, reversed(b).segments, isSame);
}

std::list<WedgeRun> imagesOf(const std::vector<WedgeRun>& runs, const Symmetry& symmetry,
                             double tolerance) {
    std::list<WedgeRun> images;
    const std::vector<Affine> maps = symmetry.maps();
    for (const WedgeRun& run : runs) {
        std::list<WedgeRun> own;
        for (const Affine& map : maps) {
            Contour image = transformed(Path{{run.contour}}, map).contours[0];
            // That keeps the winding, and lets one stretch follow on from the other.
            if (map.determinant() < 0 && (run.wasClosed || run.meetsImage))
                image = reversed(image);
            if (std::ranges::none_of(own, [&](const WedgeRun& other) {
                    return runsAlong(other.contour, image, tolerance);
                }))
                own.push_back({std::move(image), run.wasClosed, run.meetsImage});
        }
        images.splice(images.end(), own);
    }
    return images;
}

/// Chains each run to the one that starts where it ends, or for a closed shape nearest to there.
Path stitched(std::list<WedgeRun> runs, double tolerance) {
    Path path;
    while (!runs.empty()) {
        WedgeRun chain = std::move(runs.front());
        runs.pop_front();
        std::vector<Segment>& segments = chain.contour.segments;
        while (!chain.contour.closed && (chain.meetsImage || chain.wasClosed)) {
            const Bezier last = segments.back().curve;
            const auto costOf = [&](const WedgeRun& next) {
                const Bezier& first = next.contour.segments.front().curve;
                const double gap = distance(last.end(), first.start());
                const bool fits = !next.contour.closed && next.wasClosed == chain.wasClosed &&
                                  (chain.wasClosed || (next.meetsImage && gap < tolerance));
                // Where several meet, lines cross rather than rebound.
                return fits
                           ? gap +
                                 tolerance *
                                     std::abs(angleBetween(endTangent(last), startTangent(first))) /
                                     8
                           : kInfinity;
            };
            const auto next = std::ranges::min_element(runs, {}, costOf);
            const double costOfNext = next == runs.end() ? kInfinity : costOf(*next);
            const bool closes = costOf(chain) <= costOfNext;
            if (std::min(costOf(chain), costOfNext) == kInfinity)
                break;
            const Vec2 start = (closes ? chain : *next).contour.node(0);
            if (distance(last.end(), start) < tolerance)
                moveEnd(segments.back().curve, false, start);
            else
                chain.contour.append({last.end(), start});
            chain.contour.closed = closes;
            if (closes)
                break;
            std::ranges::move(next->contour.segments, std::back_inserter(segments));
            runs.erase(next);
        }
        path.contours.push_back(std::move(chain.contour));
    }
    return path;
}

/// Notes whether its ends lie on a line of the symmetry, and puts them exactly on a mirror.
void settleEnds(WedgeRun& run, const Symmetry& symmetry, const std::optional<Wedge>& wedge,
                double tolerance) {
    for (const bool isStart : {true, false}) {
        Bezier& curve =
            (isStart ? run.contour.segments.front() : run.contour.segments.back()).curve;
        const Vec2 end = isStart ? curve.start() : curve.end();
        run.meetsImage =
            run.meetsImage || (wedge && distance(wedge->nearestOnEdge(end), end) < tolerance);
        const std::vector<Vec2> lines = symmetry.mirrors();
        const auto gapTo = [&](Vec2 line) { return std::abs(cross(line, end - symmetry.centre)); };
        if (const auto line = std::ranges::min_element(lines, {}, gapTo);
            line != lines.end() && gapTo(*line) < tolerance) {
            const bool isAtCentre =
                symmetry.turns > 1 && distance(end, symmetry.centre) < tolerance;
            settleOnMirror(curve, isStart,
                           symmetry.centre +
                               (isAtCentre ? 0 : dot(end - symmetry.centre, *line)) * *line,
                           *line);
            run.meetsImage = true;
        }
    }
}

} // namespace

Path symmetrised(const Path& path, const Symmetry& symmetry, const Wedge& wedge) {
    const double tolerance = kOnEdgeShare * length(bounds(path).size());
    std::vector<WedgeRun> runs;
    for (const Contour& contour : path.contours)
        addRunsIn(contour, wedge, tolerance, runs);
    for (WedgeRun& run : runs) {
        if (!run.contour.closed)
            settleEnds(run, symmetry, wedge, tolerance);
    }
    return stitched(imagesOf(runs, symmetry, tolerance), 2 * tolerance);
}

Path withImages(const Path& path, const Symmetry& symmetry) {
    // A hand that means to start on the line misses it by about this share of what it draws.
    constexpr double kHandShare = 0.015;
    const double size = length(bounds(path).size());
    std::vector<WedgeRun> runs;
    for (const Contour& contour : path.contours) {
        WedgeRun& run = runs.emplace_back(WedgeRun{contour, contour.closed});
        if (!contour.closed)
            settleEnds(run, symmetry, std::nullopt, kHandShare * size);
    }
    return stitched(imagesOf(runs, symmetry, kOnEdgeShare * size), kOnEdgeShare * size);
}

} // namespace tawami
