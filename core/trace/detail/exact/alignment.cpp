#include "core/trace/detail/exact/alignment.h"

#include "core/edit/joins.h"
#include "core/geometry/epsilon.h"

#include <map>
#include <numbers>
#include <numeric>

namespace tawami::trace_detail {

namespace {

constexpr double kQuarterTurn = std::numbers::pi / 2;

/// A straight segment, as the line through it.
struct StraightEdge {
    Figure* figure = nullptr;
    std::size_t segment = 0;
    Vec2 middle;
    Vec2 heading;
    double length = 0;
    /// In pixels: how far its ends may move.
    double doubt = 0;

    [[nodiscard]] Vec2 foot(Vec2 point) const {
        return middle + dot(point - middle, heading) * heading;
    }
};

std::vector<StraightEdge> edgesOf(std::span<Figure> figures) {
    // In pixels. A shorter one has no direction to speak of.
    constexpr double kShortest = 3;
    constexpr double kDoubtInTolerances = 0.2;
    std::vector<StraightEdge> edges;
    for (Figure& figure : figures) {
        for (std::size_t s = 0;
             s < figure.contour.segments.size() && !figure.construction.primitive; ++s) {
            const Bezier& line = figure.contour.segments[s].curve;
            if (const double length = distance(line.start(), line.end());
                line.degree() == 1 && length >= kShortest)
                edges.push_back({&figure, s, pointAt(line, 0.5), startTangent(line), length,
                                 kDoubtInTolerances * figure.tolerance});
        }
    }
    return edges;
}

/// Directions count up to a quarter turn, so that lines become square as well as parallel.
void agreeOnHeadings(std::span<StraightEdge> edges) {
    // A short line may be slanted by less than its doubt, and still clearly.
    constexpr double kMostTurn = 0.03;
    // Far from any angle that is drawn on purpose.
    constexpr double kSeam = 0.41;
    constexpr double kSetSquareStep = radiansFromDegrees(15);
    std::vector<Measure> angles;
    for (const StraightEdge& edge : edges)
        angles.push_back(
            {std::remainder(angleBetween({1, 0}, edge.heading) - kSeam, kQuarterTurn) + kSeam,
             std::min(2 * edge.doubt / edge.length, kMostTurn)});
    const std::vector<double> means = agreed(angles);
    std::map<double, double> doubts;
    for (std::size_t i = 0; i < edges.size(); ++i)
        doubts[means[i]] =
            std::min(doubts.emplace(means[i], kInfinity).first->second, angles[i].doubt);
    for (std::size_t i = 0; i < edges.size(); ++i) {
        const double round = kSetSquareStep * std::round(means[i] / kSetSquareStep);
        const double angle = std::abs(round - means[i]) <= doubts[means[i]] ? round : means[i];
        const double quarters =
            std::round((angleBetween({1, 0}, edges[i].heading) - angle) / kQuarterTurn);
        edges[i].heading = unitVector(angle);
        for (int turn = 0; turn < static_cast<int>(quarters + 4) % 4; ++turn)
            edges[i].heading = perpendicular(edges[i].heading);
    }
}

/// Of edges that are all parallel.
void agreeOnOffsets(std::span<StraightEdge* const> edges) {
    constexpr int kRounds = 8;
    const Vec2 along = edges.front()->heading;
    const auto offsetOf = [&](const StraightEdge* edge) { return cross(along, edge->middle); };
    std::vector<Measure> measured;
    for (const StraightEdge* edge : edges)
        measured.push_back({offsetOf(edge), edge->doubt / 2});
    const std::vector<double> inLine = agreed(measured);

    // A width lies between an edge and the nearest that faces it across the ink.
    std::vector<std::pair<double, double>> sides;
    std::vector<Measure> widths;
    for (std::size_t i = 0; i < edges.size(); ++i) {
        double far = kInfinity;
        for (std::size_t j = 0; j < edges.size() && dot(edges[i]->heading, along) > 0; ++j) {
            const bool faces = dot(edges[j]->heading, along) < 0 && inLine[j] > inLine[i] &&
                               2 * std::abs(dot(edges[j]->middle - edges[i]->middle, along)) <
                                   edges[i]->length + edges[j]->length;
            far = faces ? std::min(far, inLine[j]) : far;
        }
        if (far < kInfinity) {
            sides.emplace_back(inLine[i], far);
            widths.push_back({far - inLine[i], edges[i]->doubt / 2});
        }
    }
    const std::vector<double> equal = agreed(widths);
    std::map<double, double> moves;
    for (int round = 0; round < kRounds; ++round) {
        for (std::size_t k = 0; k < sides.size(); ++k) {
            const double lack =
                equal[k] - widths[k].value - moves[sides[k].second] + moves[sides[k].first];
            moves[sides[k].first] -= lack / 2;
            moves[sides[k].second] += lack / 2;
        }
    }
    for (std::size_t i = 0; i < edges.size(); ++i)
        edges[i]->middle +=
            (inLine[i] + moves[inLine[i]] - offsetOf(edges[i])) * perpendicular(along);
}

/// Puts a node on the lines that arrive and leave there, of which one may be null.
void settleNode(Contour& contour, std::size_t node, const StraightEdge* before,
                const StraightEdge* after) {
    // In doubts. Lines that meet at a narrow angle would move it far.
    constexpr double kFarthest = 8;
    const bool wasSmooth = isSmooth(contour, node);
    const Vec2 old = contour.node(node);
    const StraightEdge& any = before ? *before : *after;
    Vec2 point = any.foot(old);
    if (before && after) {
        const Vec2 meeting =
            before->middle + cross(after->middle - before->middle, after->heading) /
                                 cross(before->heading, after->heading) * before->heading;
        point = distance(meeting, old) < kFarthest * any.doubt ? meeting
                                                               : lerp(point, after->foot(old), 0.5);
    }
    moveNode(contour, node, point);
    if (wasSmooth)
        aimHandle(contour.segments[before ? node : contour.segmentBefore(node).value_or(0)].curve,
                  before != nullptr, any.heading);
}

} // namespace

std::vector<double> agreed(std::span<const Measure> measures) {
    std::vector<std::size_t> order(measures.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t i) { return measures[i].doubt; });
    // By the value of its surest member: the sums of its weighted values and of their weights.
    std::map<double, Vec2> groups;
    std::vector<const Vec2*> groupOf(measures.size());
    for (const std::size_t i : order) {
        const auto [value, doubt] = measures[i];
        auto group = groups.lower_bound(value);
        if (group != groups.begin() &&
            (group == groups.end() || value - std::prev(group)->first < group->first - value))
            --group;
        if (group == groups.end() || std::abs(group->first - value) > doubt)
            group = groups.emplace(value, Vec2{}).first;
        group->second += Vec2{value, 1} / (doubt * doubt);
        groupOf[i] = &group->second;
    }
    std::vector<double> means(measures.size());
    std::ranges::transform(groupOf, means.begin(),
                           [](const Vec2* sums) { return sums->x / sums->y; });
    return means;
}

void alignLines(std::span<Figure> figures) {
    std::vector<StraightEdge> edges = edgesOf(figures);
    agreeOnHeadings(edges);
    std::map<std::pair<double, double>, std::vector<StraightEdge*>> parallels;
    std::map<std::pair<Figure*, std::size_t>, std::array<const StraightEdge*, 2>> nodes;
    for (StraightEdge& edge : edges) {
        const Vec2 way = std::pair(edge.heading.x, edge.heading.y) < std::pair(0.0, 0.0)
                             ? -edge.heading
                             : edge.heading;
        parallels[{way.x, way.y}].push_back(&edge);
        nodes[{edge.figure, edge.segment}][1] =
            nodes[{edge.figure, edge.figure->contour.nodeAfter(edge.segment)}][0] = &edge;
    }
    for (const auto& [way, parallel] : parallels)
        agreeOnOffsets(parallel);
    for (const auto& [node, lines] : nodes)
        settleNode(node.first->contour, node.second, lines[0], lines[1]);
}

} // namespace tawami::trace_detail
