#include "core/morph/detail/lone_ways.h"

#include "core/morph/detail/correspondence.h"

namespace tawami::morph_detail {

namespace {

PieceMove shrinking(const MorphPiece& piece, bool isOfSource, Vec2 place) {
    const auto passageOf = [&](const Ring& ring) {
        RingPair ends{ring, Ring(ring.size(), place)};
        if (!isOfSource)
            std::swap(ends.source, ends.destination);
        return Passage::straight(std::move(ends), piece.isClosed);
    };
    PieceMove move{.outlines = {passageOf(piece.outline)}};
    std::ranges::transform(piece.holes, std::back_inserter(move.holes), passageOf);
    return move;
}

/// Into the share `anchor` of an open line.
PieceMove drawingOff(const MorphPiece& line, double anchor) {
    // Its last dot dwindles as fast as its end has been running.
    const double dot = line.look.width / (line.line().length() + line.look.width);
    // On an even step of the morph, where an export can have a key.
    const double steps = std::ceil(Passage::kMoments * dot);
    // About what shrinking to nothing would cost.
    constexpr double kSurcharge = 1.6;
    PieceMove move = stillMove(line);
    move.surcharge = kSurcharge;
    move.trim = {anchor, anchor, std::max(steps, 1.0) / Passage::kMoments};
    return move;
}

/// Into the stretch that stays, to which its start is tied.
PieceMove retracting(MorphPiece line) {
    // It is under that stretch by then, but for the little that this has moved.
    constexpr double kLastMoment = 1.0 / (4 * Passage::kMoments);
    line.outline.insert(line.outline.begin(), line.ties[0].value_or(line.outline[0]));
    // A line that only gets longer or shorter is hardly seen to come or go.
    constexpr double kSurcharge = 0.35;
    PieceMove move = stillMove(line);
    move.surcharge = kSurcharge;
    move.trim = {0, distance(line.outline[0], line.outline[1]) / line.line().length(), kLastMoment};
    return move;
}

/// Opens a closed line where it reaches farthest against `direction`, or on the mirror line.
MorphPiece openedFirst(const MorphPiece& loop, Vec2 direction, const Mirror* mirror) {
    constexpr int kStarts = 360;
    // Keeps to the mirror line, rather than reach a little farther.
    constexpr double kOffMirrorWeight = 20;
    const Ring points = loop.line().sampled(kStarts);
    const auto first = std::ranges::min_element(points, {}, [&](Vec2 point) {
        return dot(point, direction) +
               (mirror ? kOffMirrorWeight * std::abs(mirror->sideOf(point)) : 0);
    });
    const double start = 1.0 * (first - points.begin()) / kStarts;
    return portionOf(loop, start, start + 1);
}

Way drawingOff(const MorphPiece& line, std::span<const Mirror> mirrors) {
    if (line.ties[0] && line.ties[1]) {
        // A gap opens in the middle.
        MorphPiece first = portionOf(line, 0, 0.5);
        MorphPiece second = backwards(portionOf(line, 0.5, 1));
        first.ties[0] = line.ties[0];
        second.ties[0] = line.ties[1];
        return {retracting(std::move(first)), retracting(std::move(second))};
    }
    if (line.isTied())
        return {retracting(line.ties[0] ? line : backwards(line))};
    const double tolerance = kCopyTolerance * (sizeOf(line.outline) + line.look.width);
    const auto mirror = std::ranges::find_if(mirrors, [&](const Mirror& each) {
        return std::abs(each.sideOf(centreOf(line.line()))) < tolerance &&
               (line.isClosed || std::abs(each.sideOf(line.outline[0])) > tolerance);
    });
    const bool isOwnTwin = mirror != mirrors.end();
    if (line.isClosed && !line.look.isDashed)
        return {drawingOff(openedFirst(line, isOwnTwin ? kReadingDirection : Vec2{0, 1},
                                       isOwnTwin ? &*mirror : nullptr),
                           isOwnTwin ? 0.5 : 0)};
    if (line.look.isDashed)
        return {drawingOff(portionOf(line, 0, 1), 0)};
    const bool startsFirst = dot(line.outline.back() - line.outline[0], kReadingDirection) >= 0;
    return {drawingOff(line, isOwnTwin ? 0.5 : (startsFirst ? 0 : 1))};
}

} // namespace

PieceMove stillMove(const MorphPiece& piece) {
    PieceMove move{.outlines = {Passage::straight({piece.outline, piece.outline}, piece.isClosed)}};
    for (const Ring& hole : piece.holes)
        move.holes.push_back(Passage::straight({hole, hole}, true));
    return move;
}

std::vector<Way> loneWays(const MorphPiece& piece, bool isOfSource, Vec2 place,
                          std::span<const Mirror> mirrors) {
    std::vector<Way> ways;
    if (!piece.look.isFilled)
        ways.push_back(drawingOff(piece, mirrors));
    // No start on a loop keeps two mirror lines.
    if (piece.look.isFilled || (piece.isClosed && mirrors.size() > 1))
        ways.push_back(
            {piece.look.isBackground ? stillMove(piece) : shrinking(piece, isOfSource, place)});
    for (Way& way : ways) {
        for (PieceMove& move : way)
            (isOfSource ? move.source : move.destination) = piece.look;
    }
    return ways;
}

} // namespace tawami::morph_detail
