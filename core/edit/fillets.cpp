#include "core/edit/fillets.h"

#include "core/geometry/conic.h"
#include "core/geometry/epsilon.h"
#include "core/geometry/measure.h"

#include <numbers>
#include <optional>

namespace tawami {

namespace {

/// A gentler turn is a slightly rough join, not a corner.
constexpr double kLeastCornerTurn = radiansFromDegrees(8);

double turnAtNode(const Contour& contour, std::size_t node) {
    const auto before = contour.segmentBefore(node);
    const auto after = contour.segmentAfter(node);
    return before && after ? angleBetween(endTangent(contour.segments[*before].curve),
                                          startTangent(contour.segments[*after].curve))
                           : 0;
}

bool isSharp(const Contour& contour, std::size_t node) {
    return std::abs(turnAtNode(contour, node)) > kLeastCornerTurn;
}

/// Whether a segment is a circular arc that joins two lines smoothly.
bool isFillet(const Contour& contour, std::size_t segment) {
    constexpr double kRoundness = 1e-4;
    const Bezier& arc = contour.segments[segment].curve;
    const auto before = contour.segmentBefore(segment);
    const auto after = contour.segmentAfter(contour.nodeAfter(segment));
    if (arc.degree() != 2 || !arc.hasPositiveWeights() || !before || !after ||
        contour.segments[*before].curve.degree() != 1 ||
        contour.segments[*after].curve.degree() != 1)
        return false;
    const double leg = distance(arc.start(), arc.point(1));
    return std::abs(turnAtNode(contour, segment)) < kSmoothAngle &&
           std::abs(turnAtNode(contour, *after)) < kSmoothAngle &&
           std::abs(distance(arc.end(), arc.point(1)) - leg) < kRoundness * leg &&
           std::abs(standardWeight(arc) - distance(arc.start(), arc.end()) / (2 * leg)) <
               kRoundness;
}

/// A place on the segments that lead away from a corner.
struct Foot {
    Foot(const MeasuredLine& flank, double distance) {
        const Affine frame = flank.frameAt(distance);
        const auto [segment, u] = flank.placeAt(distance);
        point = frame.origin;
        tangent = frame.xAxis;
        curvature = curvatureAt(flank.curves()[segment], u);
        place = static_cast<double>(segment) + u;
    }

    Vec2 point;
    Vec2 tangent;
    double curvature;
    /// The segment's index plus the parameter on it.
    double place;
};

struct Fillet {
    Bezier arc;
    /// How many segments it takes from each side, in parts of their parameters.
    double back = 0;
    double ahead = 0;
};

class FilletFinder {
public:
    FilletFinder(const Contour& contour, std::size_t node, const std::set<std::size_t>& rounded)
        : m_turn(turnAtNode(contour, node)) {
        std::size_t at = node;
        for (auto segment = contour.segmentBefore(at); segment;
             segment = isSharp(contour, at) ? std::nullopt : contour.segmentBefore(at)) {
            m_back.append(reversed(contour.segments[*segment].curve));
            at = *segment;
        }
        // A side between two corners that are both rounded is shared.
        m_room.x = m_back.length() / (rounded.contains(at) ? 2 : 1);
        at = node;
        for (auto segment = contour.segmentAfter(at); segment;
             segment = isSharp(contour, at) ? std::nullopt : contour.segmentAfter(at)) {
            m_ahead.append(contour.segments[*segment].curve);
            at = contour.nodeAfter(*segment);
        }
        m_room.y = m_ahead.length() / (rounded.contains(at) ? 2 : 1);
    }

    [[nodiscard]] std::optional<Fillet> largestUpTo(double radius) const {
        constexpr int kBisections = 44;
        if (auto fillet = withRadius(radius))
            return fillet;
        std::optional<Fillet> best;
        double fitting = 0;
        for (int i = 0; i < kBisections; ++i) {
            const double middle = (fitting + radius) / 2;
            auto fillet = withRadius(middle);
            (fillet ? fitting : radius) = middle;
            if (fillet)
                best = std::move(fillet);
        }
        return best;
    }

private:
    /// Newton's method on the two distances, until both sides put the centre in the same place.
    [[nodiscard]] std::optional<Fillet> withRadius(double radius) const {
        constexpr int kSteps = 20;
        const double inwards = std::copysign(radius, m_turn);
        const double guess = radius * std::tan(std::abs(m_turn) / 2);
        Vec2 trims{guess, guess};
        for (int step = 0; step < kSteps; ++step) {
            trims = {std::clamp(trims.x, 0.0, m_room.x), std::clamp(trims.y, 0.0, m_room.y)};
            const Foot a(m_back, trims.x);
            const Foot b(m_ahead, trims.y);
            const Vec2 gap = b.point + inwards * perpendicular(b.tangent) -
                             (a.point - inwards * perpendicular(a.tangent));
            // Lengths along curves are known only to a part in ten thousand, and along lines
            // exactly.
            const double precision = a.curvature == 0 && b.curvature == 0 ? 1e-9 : 1e-4;
            if (length(gap) <= precision * radius)
                return between(a, b);
            const Affine slope{(1 + inwards * a.curvature) * a.tangent,
                               -(1 - inwards * b.curvature) * b.tangent,
                               {}};
            trims += slope.inverse().value_or(Affine::scaling(0)).mapVector(gap);
        }
        return std::nullopt;
    }

    [[nodiscard]] std::optional<Fillet> between(const Foot& a, const Foot& b) const {
        const double turn = angleBetween(-a.tangent, b.tangent);
        if (turn * m_turn <= 0)
            return std::nullopt;
        const Vec2 tip =
            a.point + cross(b.point - a.point, b.tangent) / cross(a.tangent, b.tangent) * a.tangent;
        return Fillet{Bezier::conic(a.point, tip, b.point, std::cos(turn / 2)), a.place, b.place};
    }

    double m_turn;
    /// The segments on either side, as far as the next corner.
    MeasuredLine m_back;
    MeasuredLine m_ahead;
    /// The length that may be taken from each.
    Vec2 m_room;
};

/// Makes those of the corners sharp that are fillets, and renumbers the corners.
Contour sharpened(Contour contour, std::set<std::size_t>& corners) {
    const Contour original = contour;
    std::vector<bool> isRemoved(contour.segments.size());
    for (const std::size_t node : corners) {
        if (node >= isRemoved.size() || !isFillet(original, node))
            continue;
        const Vec2 tip = original.segments[node].curve.point(1);
        contour.segments[contour.segmentBefore(node).value_or(0)].curve.setEnd(tip);
        contour.segments[contour.nodeAfter(node)].curve.setStart(tip);
        isRemoved[node] = true;
    }
    Contour result{.closed = contour.closed};
    std::set<std::size_t> renumbered;
    for (std::size_t i = 0; i < contour.segments.size(); ++i) {
        if (corners.contains(i))
            renumbered.insert(result.segments.size());
        if (!isRemoved[i])
            result.segments.push_back(contour.segments[i]);
    }
    corners.clear();
    for (const std::size_t node : renumbered) {
        if (isSharp(result, node % result.nodeCount()))
            corners.insert(node % result.nodeCount());
    }
    return result;
}

} // namespace

std::vector<Corner> cornersOf(const Contour& contour) {
    std::vector<Corner> corners;
    const auto add = [&](std::size_t node, Vec2 tip, Vec2 arriving, Vec2 leaving, double leg) {
        const double halfTurn = std::abs(angleBetween(arriving, leaving)) / 2;
        corners.push_back({node, tip, normalized(leaving - arriving), 1 / std::cos(halfTurn),
                           leg / std::tan(halfTurn)});
    };
    for (std::size_t node = 0; node < contour.segments.size(); ++node) {
        const Bezier& curve = contour.segments[node].curve;
        if (isSharp(contour, node))
            add(node, curve.start(),
                endTangent(contour.segments[contour.segmentBefore(node).value_or(0)].curve),
                startTangent(curve), 0);
        else if (isFillet(contour, node))
            add(node, curve.point(1), startTangent(curve), endTangent(curve),
                distance(curve.start(), curve.point(1)));
    }
    return corners;
}

Contour withCornersRounded(const Contour& contour, const std::set<std::size_t>& corners,
                           double radius) {
    std::set<std::size_t> nodes = corners;
    Contour sharp = sharpened(contour, nodes);
    if (radius <= 0)
        return sharp;

    const std::size_t count = sharp.segments.size();
    std::vector<std::optional<Bezier>> arcs(count);
    std::vector<std::pair<double, double>> kept(count, {0, 1});
    for (const std::size_t node : nodes) {
        const auto fillet = FilletFinder(sharp, node, nodes).largestUpTo(radius);
        if (!fillet)
            continue;
        arcs[node] = fillet->arc;
        for (std::size_t i = 0; static_cast<double>(i) < fillet->ahead; ++i)
            kept[(node + i) % count].first = std::min(fillet->ahead - static_cast<double>(i), 1.0);
        for (std::size_t i = 0; static_cast<double>(i) < fillet->back; ++i)
            kept[(node + count - 1 - i) % count].second =
                std::max(1 - fillet->back + static_cast<double>(i), 0.0);
    }

    // What is left of a side that two arcs have used up.
    constexpr double kLeastRest = 1e-6;
    Contour result{.closed = sharp.closed};
    for (std::size_t i = 0; i < count; ++i) {
        if (const auto& arc = arcs[i])
            result.append(*arc);
        if (const auto [from, to] = kept[i]; to - from == 1)
            result.segments.push_back(sharp.segments[i]);
        else if (to - from > kLeastRest)
            result.append(portion(sharp.segments[i].curve, from, to));
    }
    for (std::size_t node = 0; node < result.segments.size(); ++node) {
        if (const auto before = result.segmentBefore(node))
            result.segments[*before].curve.setEnd(result.node(node));
    }
    return result;
}

} // namespace tawami
