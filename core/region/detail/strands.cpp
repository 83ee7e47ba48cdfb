#include "core/region/detail/strands.h"

#include "core/geometry/bounds.h"
#include "core/geometry/box_tree.h"
#include "core/geometry/closest_point.h"

#include <limits>
#include <map>

namespace tawami::region_detail {

namespace {

struct WeldedNode {
    Vec2 position;
    double reach = 0;
};

struct NodeOnSource {
    double t = 0;
    std::size_t node = 0;
};

class Welder {
public:
    explicit Welder(std::span<const SourceCurve> sources)
        : m_sources(sources), m_stops(sources.size()) {
        weldEnds();
        findNodesOnCurves();
    }

    [[nodiscard]] std::vector<Strand> strands() const {
        std::vector<Strand> strands;
        std::multimap<std::pair<std::size_t, std::size_t>, std::size_t> byEnds;
        for (std::size_t source = 0; source < m_sources.size(); ++source) {
            const std::vector<NodeOnSource>& stops = m_stops[source];
            for (std::size_t i = 1; i < stops.size(); ++i) {
                Strand strand = strandBetween(source, stops[i - 1], stops[i]);
                const double reach = reachOf(source);
                if (stops[i - 1].node == stops[i].node &&
                    length(roughBounds(strand.curve).size()) <= 4 * reach)
                    continue;
                const std::pair<std::size_t, std::size_t> ends =
                    std::minmax(stops[i - 1].node, stops[i].node);
                const auto [first, last] = byEnds.equal_range(ends);
                const auto twin = std::find_if(first, last, [&](const auto& entry) {
                    return coincide(strands[entry.second].curve, strand.curve, reach);
                });
                if (twin == last) {
                    byEnds.emplace(ends, strands.size());
                    strands.push_back(std::move(strand));
                } else {
                    Strand& kept = strands[twin->second];
                    kept.steps.push_back(
                        {m_sources[source].operand, runAlike(kept.curve, strand.curve) ? 1 : -1});
                }
            }
        }
        return strands;
    }

private:
    [[nodiscard]] double reachOf(std::size_t source) const {
        return kWeldPrecisions * m_sources[source].precision;
    }
    [[nodiscard]] const Bezier& curveOf(std::size_t source) const {
        return m_sources[source].segment.curve;
    }

    /// Two curves with the same ends.
    static bool coincide(const Bezier& a, const Bezier& b, double reach) {
        return std::ranges::all_of(std::array{0.5, 0.15, 0.85, 0.33, 0.67}, [&](double t) {
            return closestPointWithin(a, pointAt(b, t), reach) &&
                   closestPointWithin(b, pointAt(a, t), reach);
        });
    }

    static bool runAlike(const Bezier& a, const Bezier& b) {
        if (a.start() != a.end())
            return a.start() == b.start();
        return closestPoint(a, pointAt(b, 0.25)).u < closestPoint(a, pointAt(b, 0.75)).u;
    }

    void weldEnds() {
        constexpr std::size_t kNone = std::numeric_limits<std::size_t>::max();
        std::vector<Rect> ends;
        ends.reserve(2 * m_sources.size());
        for (const SourceCurve& source : m_sources) {
            for (const Vec2 end : {source.segment.curve.start(), source.segment.curve.end()})
                ends.push_back({end, end});
        }
        const BoxTree tree(ends);
        std::vector<std::size_t> nodeOf(ends.size(), kNone);
        for (std::size_t end = 0; end < ends.size(); ++end) {
            if (nodeOf[end] == kNone) {
                const WeldedNode node{ends[end].min, reachOf(end / 2)};
                tree.searchIn(ends[end].inflated(node.reach), [&](std::size_t other) {
                    if (nodeOf[other] == kNone &&
                        distance(ends[other].min, node.position) <= reachOf(other / 2))
                        nodeOf[other] = m_nodes.size();
                });
                m_nodes.push_back(node);
            }
            m_stops[end / 2].push_back({end % 2 == 0 ? 0.0 : 1.0, nodeOf[end]});
        }
    }

    void findNodesOnCurves() {
        std::vector<Rect> boxes;
        boxes.reserve(m_nodes.size());
        for (const WeldedNode& node : m_nodes)
            boxes.push_back(Rect{node.position, node.position}.inflated(node.reach));
        const BoxTree tree(boxes);
        for (std::size_t source = 0; source < m_sources.size(); ++source) {
            std::vector<NodeOnSource>& stops = m_stops[source];
            tree.searchIn(roughBounds(curveOf(source)), [&](std::size_t node) {
                if (node == stops[0].node || node == stops[1].node)
                    return;
                const double reach = std::min(m_nodes[node].reach, reachOf(source));
                const auto foot =
                    closestPointWithin(curveOf(source), m_nodes[node].position, reach);
                if (foot && foot->u > 0 && foot->u < 1)
                    stops.push_back({foot->u, node});
            });
            std::ranges::stable_sort(stops, {}, &NodeOnSource::t);
        }
    }

    [[nodiscard]] Strand strandBetween(std::size_t source, NodeOnSource from,
                                       NodeOnSource to) const {
        Bezier curve =
            from.t == 0 && to.t == 1 ? curveOf(source) : portion(curveOf(source), from.t, to.t);
        curve.setStart(m_nodes[from.node].position);
        curve.setEnd(m_nodes[to.node].position);
        return {std::move(curve), source, from.t, to.t, {{m_sources[source].operand, 1}}};
    }

    std::span<const SourceCurve> m_sources;
    std::vector<WeldedNode> m_nodes;
    /// For each source, in order along it.
    std::vector<std::vector<NodeOnSource>> m_stops;
};

} // namespace

std::vector<Strand> weldedStrands(std::span<const SourceCurve> sources) {
    return Welder(sources).strands();
}

} // namespace tawami::region_detail
