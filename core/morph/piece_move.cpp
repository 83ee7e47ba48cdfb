#include "core/morph/piece_move.h"

namespace tawami {

namespace {

/// 1 where a piece that comes or goes is whole, and 0 at the other end.
double presenceOf(const PieceMove& move, double t) {
    return std::clamp(move.source ? 1 - t : t, 0.0, 1.0);
}

/// The points that lie outside the two shares gather at them.
Ring trimmed(Ring points, const std::array<double, 2>& shown) {
    const MeasuredLine line(points, false);
    const std::array ends{line.atShare(shown[0]), line.atShare(shown[1])};
    double run = 0;
    Vec2 last = points.front();
    for (Vec2& point : points) {
        run += distance(std::exchange(last, point), point);
        if (run <= shown[0] * line.length())
            point = ends[0];
        else if (run >= shown[1] * line.length())
            point = ends[1];
    }
    return points;
}

std::vector<Ring> ringsOf(const PieceMove& move, Ring (Passage::*ringAt)(double) const, double t) {
    const Affine pose = move.poseAt(t) * move.unfolding;
    std::vector<Ring> rings;
    rings.reserve(move.outlines.size() + move.holes.size());
    const auto add = [&](const Passage& passage, bool isHole) {
        // What has shrunk to a point stays one, and does not come out on the other side.
        const double held = std::clamp(t, 0.0, 1.0);
        const bool isGone = t != held && sizeOf(passage.coarseAt(held)) < kDistanceEpsilon;
        Ring ring = (passage.*ringAt)(isGone ? held : t);
        if (move.trim)
            ring = trimmed(std::move(ring), move.shownAt(t));
        if (passage.isClosed() && isHole != (pose.determinant() < 0))
            std::ranges::reverse(ring);
        rings.push_back(mapped(std::move(ring), pose));
    };
    for (const Passage& outline : move.outlines)
        add(outline, false);
    for (const Passage& hole : move.holes)
        add(hole, true);
    return rings;
}

} // namespace

bool PieceMove::isStill(double tolerance) const {
    const auto isNear = [&](const Ring& a, const Ring& b) {
        return std::ranges::equal(a, b,
                                  [&](Vec2 p, Vec2 q) { return distance(p, q) <= tolerance; });
    };
    const std::vector<Ring> first = coarseAt(0);
    return source && destination && std::ranges::equal(first, coarseAt(0.5), isNear) &&
           std::ranges::equal(first, coarseAt(1), isNear);
}

PieceLook PieceMove::lookAt(double t) const {
    PieceLook look =
        source && (t < 0.5 || !destination) ? *source : destination.value_or(PieceLook{});
    look.width *= widthShareAt(t);
    if (source && destination) {
        look.width = std::lerp(source->width, destination->width, t);
        look.height = std::lerp(source->height, destination->height, t);
    }
    return look;
}

double PieceMove::widthShareAt(double t) const {
    if ((source && destination) || !wipe.empty())
        return 1;
    return std::min(presenceOf(*this, t) / (trim ? trim->dwindling : 1), 1.0);
}

std::array<double, 2> PieceMove::shownAt(double t) const {
    if (!trim || trim->dwindling >= 1)
        return {0, 1};
    const double drawn =
        std::max(0.0, (presenceOf(*this, t) - trim->dwindling) / (1 - trim->dwindling));
    return {std::lerp(trim->from, 0.0, drawn), std::lerp(trim->to, 1.0, drawn)};
}

Affine PieceMove::poseAt(double t) const {
    return drawingTurn.at(t) * unfolding * ownTurn.at(t) * unfolding.inverse().value_or(Affine{});
}

std::vector<Ring> PieceMove::at(double t) const {
    return ringsOf(*this, &Passage::at, t);
}

Ring PieceMove::wholeAt(double t) const {
    return mapped(outlines.front().at(t), poseAt(t) * unfolding);
}

std::vector<Ring> PieceMove::coarseAt(double t) const {
    return ringsOf(*this, &Passage::coarseAt, t);
}

std::vector<Ring> PieceMove::wipeAt(double t) const {
    std::vector<Ring> rings;
    rings.reserve(wipe.size());
    for (const Passage& edge : wipe)
        rings.push_back(mapped(edge.at(std::clamp(t, 0.0, 1.0)), drawingTurn.at(t)));
    return rings;
}

} // namespace tawami
