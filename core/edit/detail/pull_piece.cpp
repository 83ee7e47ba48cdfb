#include "core/edit/detail/pull_piece.h"

#include "core/edit/direction.h"
#include "core/geometry/epsilon.h"

#include <numeric>

namespace tawami::edit_detail {

namespace {

/// Gives a handle that lies on its node a little length, so that it can hold a direction.
void drawOutHandle(Bezier& curve, int node, int handle, Vec2 direction) {
    constexpr double kShareOfChord = 1e-4;
    if (distance(curve.point(node), curve.point(handle)) <= kDistanceEpsilon)
        curve.setPoint(handle, curve.point(node) + kShareOfChord *
                                                       distance(curve.start(), curve.end()) *
                                                       direction);
}

std::vector<WantedShare> wantedOver(const PullPiece& piece, const Falloff& falloff) {
    constexpr int kSteps = 12;
    std::vector<WantedShare> samples;
    for (int i = 0; i <= kSteps; ++i) {
        const double u = static_cast<double>(i) / kSteps;
        samples.push_back({u, falloff.shareAt(falloff.positionAt(
                                  piece.segment, std::lerp(piece.from.u, piece.to.u, u)))});
    }
    return samples;
}

/// A polygon stays a polygon where its edges are short enough to follow.
bool staysStraight(const PullPiece& piece, const Contour& contour, const Falloff& falloff) {
    if (piece.curve.degree() > 1 || piece.from.u > 0 || piece.to.u < 1)
        return false;
    const std::size_t start = piece.segment.index;
    const std::size_t end = contour.nodeAfter(start);
    const auto isFree = [&](std::size_t node, std::optional<std::size_t> neighbour) {
        return !neighbour || !keepsDirectionAt(contour, node) ||
               (falloff.isShort(piece.segment) && contour.segments[*neighbour].curve.degree() == 1);
    };
    return isFree(start, contour.segmentBefore(start)) && isFree(end, contour.segmentAfter(end)) &&
           std::ranges::all_of(piece.samples, [&](WantedShare wanted) {
               return std::abs(std::lerp(piece.ends.start, piece.ends.end, wanted.u) -
                               wanted.share) < kShareTolerance / 2;
           });
}

} // namespace

EndShares endSharesOf(const Falloff& falloff, Station from, Station to) {
    return {falloff.shareAt(from.position), falloff.slopeAt(from.position, to.position),
            falloff.slopeAt(to.position, from.position), falloff.shareAt(to.position)};
}

PullPiece pullPiece(const Contour& contour, const Falloff& falloff, const ReachedSegment& segment,
                    Station from, Station to, bool hasPeak) {

    const Bezier& whole = contour.segments[segment.index].curve;
    PullPiece piece{segment, from, to};
    piece.curve = from.u == 0 && to.u == 1 ? whole : portion(whole, from.u, to.u);
    const EndShares ends = endSharesOf(falloff, from, to);
    if (!hasPeak && ends.start + ends.end < kNoShare)
        return piece;

    piece.ends = ends;

    const bool isShort = falloff.isShort(segment) && whole.hasPositiveWeights();
    if (!isShort)
        piece.samples = wantedOver(piece, falloff);
    const bool isStraight = (!hasPeak || std::min(ends.start, ends.end) > 1 - kShareTolerance) &&
                            staysStraight(piece, contour, falloff);
    piece.role = isShort || isStraight ? PullPiece::Role::Interpolated : PullPiece::Role::Fitted;
    if (isStraight) {
        piece.samples.clear();
        return piece;
    }
    Bezier& curve = piece.curve = elevated(piece.curve, 3);
    if (from.u > 0 || keepsDirectionAt(contour, segment.index))
        drawOutHandle(curve, 0, 1, startTangent(curve));
    if (to.u < 1 || keepsDirectionAt(contour, contour.nodeAfter(segment.index)))
        drawOutHandle(curve, curve.degree(), curve.degree() - 1, -endTangent(curve));
    return piece;
}

ControlValues controlShares(const Bezier& curve, const EndShares& ends) {
    const int n = curve.degree();
    if (n < 3)
        return n == 1 ? ControlValues{ends.start, ends.end} : ControlValues{};
    const double rise = ends.startSlope * distance(curve.start(), curve.point(1)) * n / 3;
    const double fall = ends.endSlope * distance(curve.end(), curve.point(n - 1)) * n / 3;
    const Bezier cubic{
        {ends.start, 0}, {ends.start + rise, 0}, {ends.end - fall, 0}, {ends.end, 0}};
    ControlValues shares{};
    std::ranges::transform(elevated(cubic, n).controls(), shares.begin(),
                           [](const ControlPoint& control) { return control.position.x; });
    return shares;
}

double shareAt(const Bezier& curve, const ControlValues& shares, double u) {
    const ControlValues basis = basisAt(curve, u);
    return std::inner_product(basis.begin(), basis.begin() + curve.degree() + 1, shares.begin(),
                              0.0);
}

} // namespace tawami::edit_detail
