#include "core/region/arrangement.h"

#include "core/geometry/bounds.h"
#include "core/geometry/closest_point.h"
#include "core/geometry/crossings.h"
#include "core/geometry/epsilon.h"
#include "core/region/detail/curve_restoring.h"

#include <limits>
#include <numeric>

namespace tawami {

using namespace region_detail;

namespace {

/// Of a contour's size. Fine enough for any zoom, and coarse enough to weld what a file rounded.
constexpr double kRelativePrecision = 1e-6;

/// The winding numbers that are not zero, in order of their operands.
using Windings = std::vector<WindingStep>;

void addTo(Windings& windings, std::size_t operand, int change) {
    const auto entry = std::ranges::lower_bound(windings, operand, {}, &WindingStep::operand);
    if (entry == windings.end() || entry->operand != operand)
        windings.insert(entry, {operand, change});
    else if (entry->change += change; entry->change == 0)
        windings.erase(entry);
}

/// Walks the borders between sets of faces, and cuts each into loops that pass no vertex twice.
class BorderWalk {
public:
    BorderWalk(const PlanarMap& map, std::span<const std::optional<std::size_t>> sets)
        : m_map(map), m_sets(sets), m_isWalked(map.halfEdgeCount()),
          m_placeOfVertex(map.vertexCount(), kNowhere) {}

    /// Calls `visit(loop)` for the loops of the border through a half-edge, unless it has already.
    template <class Visit>
    void from(std::size_t halfEdge, const Visit& visit) {
        while (!m_isWalked[halfEdge] && isBorder(halfEdge)) {
            m_isWalked[halfEdge] = true;
            m_placeOfVertex[m_map.origin(halfEdge)] = m_trail.size();
            m_trail.push_back(halfEdge);
            if (const std::size_t place = m_placeOfVertex[m_map.origin(PlanarMap::twin(halfEdge))];
                place != kNowhere) {
                const auto loop = std::span<const std::size_t>(m_trail).subspan(place);
                visit(loop);
                for (const std::size_t walked : loop)
                    m_placeOfVertex[m_map.origin(walked)] = kNowhere;
                m_trail.resize(place);
            }
            halfEdge = m_map.next(halfEdge);
            while (!isBorder(halfEdge))
                halfEdge = m_map.next(PlanarMap::twin(halfEdge));
        }
    }

private:
    static constexpr std::size_t kNowhere = std::numeric_limits<std::size_t>::max();

    [[nodiscard]] bool isBorder(std::size_t halfEdge) const {
        const auto& own = m_sets[m_map.face(halfEdge)];
        return own && own != m_sets[m_map.face(PlanarMap::twin(halfEdge))];
    }

    const PlanarMap& m_map;
    std::span<const std::optional<std::size_t>> m_sets;
    std::vector<bool> m_isWalked;
    std::vector<std::size_t> m_placeOfVertex;
    std::vector<std::size_t> m_trail;
};

} // namespace

Arrangement::Arrangement(std::span<const Operand> operands, const Progress& progress) {
    Rect box;
    for (const Operand& operand : operands)
        forEachSegment(operand.path, [&](const Bezier& curve, std::size_t, std::size_t) {
            box.include(roughBounds(curve));
        });
    m_origin = box.min;
    m_step = std::max({box.width(), box.height(), kDistanceEpsilon}) / (kLatticeSize - 1);

    addSources(operands);
    m_strands = weldedStrands(m_sources);
    m_chords = chordsOf(m_strands, m_sources, progress);
    std::vector<LatticeLine> lines;
    lines.reserve(m_chords.size());
    for (const Chord& chord : m_chords)
        lines.push_back({onLattice(chord.start), onLattice(chord.end)});
    m_map = PlanarMap(snapRounded(lines, progress));
    findCovering(operands);
}

Path Arrangement::outline(const std::function<bool(std::size_t)>& isChosen) const {
    return outlines(1,
                    [&](std::size_t face) {
                        return isChosen(face) ? std::optional<std::size_t>(0) : std::nullopt;
                    })
        .front();
}

std::vector<Path>
Arrangement::outlines(std::size_t count,
                      const std::function<std::optional<std::size_t>(std::size_t)>& setOf) const {
    std::vector<std::optional<std::size_t>> sets(faceCount());
    for (std::size_t face = 0; face < faceCount(); ++face)
        sets[face] = setOf(face);
    // In the order of the operands' own contours.
    std::vector<std::size_t> edges(m_map.halfEdgeCount() / 2);
    std::iota(edges.begin(), edges.end(), 0);
    std::ranges::sort(edges, {}, [&](std::size_t edge) {
        return std::pair(m_map.fragmentsAlong(2 * edge).front().line, edge);
    });

    std::vector<Path> paths(count);
    BorderWalk walk(m_map, sets);
    const auto addLoop = [&](std::span<const std::size_t> loop) {
        const auto set = sets[m_map.face(loop.front())];
        if (auto contour = isSliver(loop) ? std::nullopt : contourAlong(loop); contour && set)
            paths[*set].contours.push_back(std::move(*contour));
    };
    for (const std::size_t edge : edges) {
        walk.from(2 * edge, addLoop);
        walk.from(2 * edge + 1, addLoop);
    }
    return paths;
}

void Arrangement::addSources(std::span<const Operand> operands) {
    // Lines move by up to a step when they are snapped.
    constexpr double kLeastSteps = 2;
    std::size_t contourNumber = 0;
    for (std::size_t operand = 0; operand < operands.size(); ++operand) {
        for (const Contour& contour : operands[operand].path.contours) {
            Rect box;
            for (const Segment& segment : contour.segments)
                box.include(roughBounds(segment.curve));
            const double precision =
                std::max(kRelativePrecision * length(box.size()), kLeastSteps * m_step);
            const std::size_t first = m_sources.size();
            for (const Segment& segment : contour.segments) {
                m_sources.push_back({segment, operand, contourNumber, precision});
                if (m_sources.size() > first + 1)
                    m_sources.back().segment.curve.setStart(
                        m_sources[m_sources.size() - 2].segment.curve.end());
            }
            if (operands[operand].rule && !contour.segments.empty() &&
                contour.node(0) != contour.segments.back().curve.end())
                m_sources.push_back({{{contour.segments.back().curve.end(), contour.node(0)}},
                                     operand,
                                     contourNumber,
                                     precision});
            ++contourNumber;
        }
    }
}

void Arrangement::findCovering(std::span<const Operand> operands) {
    std::vector<std::vector<std::size_t>> borders(faceCount());
    for (std::size_t halfEdge = 0; halfEdge < m_map.halfEdgeCount(); ++halfEdge)
        borders[m_map.face(halfEdge)].push_back(halfEdge);

    m_covering.resize(faceCount());
    std::vector<bool> isReached(faceCount());
    isReached[PlanarMap::kOutside] = true;
    std::vector<std::pair<std::size_t, Windings>> pending(1, {PlanarMap::kOutside, {}});
    while (!pending.empty()) {
        const auto [face, windings] = std::move(pending.back());
        pending.pop_back();
        for (const WindingStep& winding : windings) {
            if (const auto rule = operands[winding.operand].rule;
                rule && isFilled(winding.change, *rule))
                m_covering[face].push_back(winding.operand);
        }
        for (const std::size_t halfEdge : borders[face]) {
            const std::size_t beyond = m_map.face(PlanarMap::twin(halfEdge));
            if (isReached[beyond])
                continue;
            isReached[beyond] = true;
            Windings& changed = pending.emplace_back(beyond, windings).second;
            for (const Fragment& fragment : m_map.fragmentsAlong(halfEdge)) {
                const int sign = fragment.start == m_map.origin(halfEdge) ? -1 : 1;
                for (const WindingStep& step : m_strands[m_chords[fragment.line].strand].steps)
                    addTo(changed, step.operand, sign * step.change);
            }
        }
    }
}

LatticePoint Arrangement::onLattice(Vec2 point) const {
    const auto coordinate = [&](double offset) {
        return std::llround(std::clamp(offset / m_step, 0.0, double{kLatticeSize}));
    };
    return {coordinate(point.x - m_origin.x), coordinate(point.y - m_origin.y)};
}

double Arrangement::parameterAt(const Chord& chord, std::size_t vertex) const {
    if (m_map.vertex(vertex) == onLattice(chord.start))
        return chord.from;
    if (m_map.vertex(vertex) == onLattice(chord.end))
        return chord.to;
    const Bezier& source = m_sources[m_strands[chord.strand].source].segment.curve;
    return std::lerp(chord.from, chord.to,
                     closestPoint(portion(source, chord.from, chord.to), positionOf(vertex)).u);
}

/// Outlines that nearly coincide leave loops between them that are too thin to be meant.
bool Arrangement::isSliver(std::span<const std::size_t> loop) const {
    const SourceCurve& first = m_sources[m_strands[chordOf(loop.front()).strand].source];
    const Vec2 start = positionOf(m_map.origin(loop.front()));
    double twiceArea = 0;
    double perimeter = 0;
    double precision = kInfinity;
    bool isOneContour = true;
    for (const std::size_t halfEdge : loop) {
        const SourceCurve& source = m_sources[m_strands[chordOf(halfEdge).strand].source];
        const Vec2 from = positionOf(m_map.origin(halfEdge));
        const Vec2 to = positionOf(m_map.origin(PlanarMap::twin(halfEdge)));
        twiceArea += cross(from - start, to - start);
        perimeter += distance(from, to);
        precision = std::min(precision, source.precision);
        isOneContour = isOneContour && source.contour == first.contour;
    }
    return std::abs(twiceArea) < perimeter * precision * (isOneContour ? 1 : 2 * kWeldPrecisions);
}

std::optional<Contour> Arrangement::contourAlong(std::span<const std::size_t> loop) const {
    std::vector<SourceSpan> spans;
    for (const std::size_t halfEdge : loop) {
        const Chord& chord = chordOf(halfEdge);
        const SourceSpan span{m_strands[chord.strand].source,
                              parameterAt(chord, m_map.origin(halfEdge)),
                              parameterAt(chord, m_map.origin(PlanarMap::twin(halfEdge)))};
        if (!spans.empty() && spans.back().source == span.source && spans.back().to == span.from &&
            (spans.back().to > spans.back().from) == (span.to > span.from))
            spans.back().to = span.to;
        else
            spans.push_back(span);
    }
    if (spans.size() > 1 && spans.back().source == spans.front().source &&
        spans.back().to == spans.front().from) {
        spans.front().from = spans.back().from;
        spans.pop_back();
    }
    return restoredContour(std::move(spans), m_sources);
}

} // namespace tawami
