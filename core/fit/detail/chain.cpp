#include "core/fit/detail/chain.h"

namespace tawami::fit_detail {

namespace {

/// The conic's middle control, seen from its start, for end weights of 1. Angles that no conic can
/// have are moved to the nearest that one can.
Homogeneous conicMiddle(const Piece& piece, const Node& end) {
    // Limits that keep the middle control finite, and the conic clear of its own pole.
    constexpr double kLeastShare = 0.01;
    constexpr double kLeastAngle = 1e-6;
    constexpr double kMostAngle = 2.9;
    constexpr double kLeastWeight = -0.95;
    const Vec2 chord = end.point - piece.start.point;
    const auto [rawLeaving, rawArriving] = chordAngles(piece.start, end);
    const double side = rawLeaving + rawArriving < 0 ? -1 : 1;
    const double least = kLeastAngle + kLeastShare * std::abs(rawLeaving + rawArriving);
    const double leaving = std::clamp(side * rawLeaving, least, kMostAngle);
    const double arriving = std::clamp(side * rawArriving, least, kMostAngle);
    const double sines = std::sin(leaving) + std::sin(arriving);
    const double weight = std::sin(leaving + arriving) / sines;
    double fullness = std::exp(piece.conic.logFullness);
    if (fullness * weight < kLeastWeight)
        fullness = kLeastWeight / weight;
    const Vec2 tangent =
        std::cos(leaving) * chord + side * std::sin(leaving) * perpendicular(chord);
    return fullness * Homogeneous{std::sin(arriving) / sines * tangent, weight};
}

double logLength(Vec2 v, double least) {
    return std::log(std::max({length(v), least, kDistanceEpsilon}));
}

} // namespace

PieceControls controlsOf(const Piece& piece, const Node& end) {
    const Vec2 chord = end.point - piece.start.point;
    if (piece.kind == PieceKind::Line)
        return {{{{}, 1}, {chord / 3, 1}, {2 * chord / 3, 1}, {chord, 1}}};
    if (piece.kind == PieceKind::Conic) {
        const double ratio = std::exp(piece.conic.logSpeedRatio);
        const Homogeneous first{{}, 1};
        const Homogeneous middle = (2 * ratio / 3) * conicMiddle(piece, end);
        const Homogeneous last = ratio * ratio * Homogeneous{chord, 1};
        return {first, (1 / 3.0) * first + middle, middle + (1 / 3.0) * last, last};
    }
    const CubicShape& shape = piece.cubic;
    const auto weight = [&](int i) {
        return shape.logWeights[i] == 0 ? 1 : std::exp(shape.logWeights[i]);
    };
    return {Homogeneous{{}, 1},
            weight(0) * Homogeneous{std::exp(shape.logLeavingHandle) * piece.start.out, 1},
            weight(1) * Homogeneous{chord - std::exp(shape.logArrivingHandle) * end.in, 1},
            weight(2) * Homogeneous{chord, 1}};
}

std::pair<double, double> chordAngles(const Node& start, const Node& end) {
    const Vec2 chord = end.point - start.point;
    return {angleBetween(chord, start.out), angleBetween(end.in, chord)};
}

Segment toSegment(const Piece& piece, const Node& end, bool isTimed) {
    const Vec2 origin = piece.start.point;
    std::vector<ControlPoint> controls{{origin}};
    if (piece.kind == PieceKind::Conic) {
        const double ratio = std::exp(piece.conic.logSpeedRatio);
        controls.push_back(lowered(ratio * conicMiddle(piece, end), origin));
        controls.push_back({end.point, ratio * ratio});
    } else if (piece.kind == PieceKind::Cubic) {
        const PieceControls lifted = controlsOf(piece, end);
        controls.insert(
            controls.end(),
            {lowered(lifted[1], origin), lowered(lifted[2], origin), {end.point, lifted[3].w}});
    } else {
        controls.push_back({end.point});
    }
    Segment segment{Bezier(std::span<const ControlPoint>(controls))};
    if (isTimed)
        segment.times = TimeSpan{piece.start.time, end.time};
    return segment;
}

void adopt(Piece& piece, Node& end, const Sketch& sketch, CurveFamily family) {
    const auto& [p0, p1, p2, p3] = sketch.points;
    const auto directionOf = [&](Vec2 arm) { return arm == Vec2{} ? Vec2{1, 0} : normalized(arm); };
    if (piece.start.isCorner)
        piece.start.out = directionOf(p1 - p0);
    if (end.isCorner)
        end.in = directionOf(p3 - p2);
    piece.kind = sketch.isLine                  ? PieceKind::Line
                 : family == CurveFamily::Conic ? PieceKind::Conic
                                                : PieceKind::Cubic;
    piece.conic = {};
    if (piece.kind == PieceKind::Cubic) {
        // Of the chord. The optimiser hardly moves a handle that starts shorter.
        constexpr double kShortestHandle = 0.08;
        const double shortest = kShortestHandle * distance(p0, p3);
        piece.cubic = {logLength(p1 - p0, shortest), logLength(p3 - p2, shortest)};
    }
}

void bend(Piece& piece, const Node& end, CurveFamily family) {
    const double handle = logLength((end.point - piece.start.point) / 3, 0);
    piece.kind = family == CurveFamily::Conic ? PieceKind::Conic : PieceKind::Cubic;
    piece.cubic = {handle, handle};
    piece.conic = {};
}

void smoothNode(Chain& chain, int i, CurveFamily family) {
    const int before = i == 0 ? chain.size() - 1 : i - 1;
    Piece& arriving = chain.pieces[before];
    Piece& leaving = chain.pieces[i];
    const double arrivingLength = distance(arriving.start.point, leaving.start.point);
    const double leavingLength = distance(leaving.start.point, chain.node(i + 1).point);
    if (arriving.kind == PieceKind::Line && leaving.kind == PieceKind::Line) {
        if (arrivingLength < leavingLength)
            bend(arriving, leaving.start, family);
        else
            bend(leaving, chain.node(i + 1), family);
    }
    Node& node = leaving.start;
    // Turning a tangent moves a long piece more than a short one.
    Vec2 tangent = normalized(arrivingLength * node.in + leavingLength * node.out);
    if (arriving.kind == PieceKind::Line || tangent == Vec2{})
        tangent = node.in;
    else if (leaving.kind == PieceKind::Line)
        tangent = node.out;
    node.in = node.out = tangent;
    node.isCorner = false;
    if (i == 0) {
        Node& last = chain.node(chain.size());
        last.in = last.out = tangent;
        last.isCorner = false;
    }
}

void alignWithLines(Chain& chain) {
    const int last = chain.size();
    for (int i = 0; i < last; ++i) {
        Node& start = chain.node(i);
        Node& end = chain.node(i + 1);
        if (chain.pieces[i].kind != PieceKind::Line || start.point == end.point)
            continue;
        // A smooth outer node belongs to a piece beyond the chain too, so there the line gives way.
        const double size = distance(start.point, end.point);
        if (!chain.closed && i == 0 && !start.isCorner && i + 1 < last && !end.isFixed)
            end.point = start.point + size * start.out;
        else if (!chain.closed && i + 1 == last && !end.isCorner && i > 0 && !start.isFixed)
            start.point = end.point - size * end.in;
    }
    for (int i = 0; i < last; ++i) {
        Node& start = chain.node(i);
        Node& end = chain.node(chain.closed ? (i + 1) % last : i + 1);
        if (chain.pieces[i].kind != PieceKind::Line || start.point == end.point)
            continue;
        start.out = end.in = normalized(end.point - start.point);
        start.in = start.isCorner ? start.in : start.out;
        end.out = end.isCorner ? end.out : end.in;
    }
    if (chain.closed) {
        chain.node(last).in = chain.node(0).in;
        chain.node(last).out = chain.node(0).out;
    }
}

} // namespace tawami::fit_detail
