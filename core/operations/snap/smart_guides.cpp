#include "core/operations/snap/smart_guides.h"

#include "core/geometry/epsilon.h"
#include "core/operations/snap/box_alignment.h"
#include "core/operations/snap/curve_spots.h"
#include "core/operations/structure/parts.h"

namespace tawami {

namespace {

using Spot = SmartSnap::Spot;

/// A search of the index ends after this many segments, of which the nearest tend to come first.
constexpr int kMostSegmentsVisited = 1500;

bool staysStill(const SnapQuery& query, ObjectId id, const PathLocation& location) {
    return !query.accept || query.accept(id, location);
}

/// Those that stay still and pass within reach of a point, the nearest first.
std::vector<Bezier> curvesNear(const Document& document, const CurveIndex& index,
                               const SnapQuery& query, Vec2 point) {
    // More could not be told apart, and each is crossed with each.
    constexpr std::size_t kMost = 8;
    std::multimap<double, Bezier> found;
    const auto offer = [&](const Bezier& curve) {
        if (const auto hit = closestPointWithin(curve, point, query.reach))
            found.emplace(hit->distance, curve);
        if (found.size() > kMost)
            found.erase(std::prev(found.end()));
    };
    int visits = 0;
    index.searchNear(point, query.reach,
                     [&](ObjectId id, const PathLocation& location, const Bezier& curve) {
                         if (staysStill(query, id, location))
                             offer(curve);
                         return ++visits > kMostSegmentsVisited ? 0
                                : found.size() < kMost          ? query.reach
                                                                : found.rbegin()->first;
                     });
    for (const GuideLine& guide :
         query.takesGuides ? document.guides() : std::span<const GuideLine>()) {
        // Long enough for its ends to be out of reach.
        const Vec2 foot = guide.nearestTo(point);
        offer({foot - 3 * query.reach * guide.direction, foot + 5 * query.reach * guide.direction});
    }
    std::vector<Bezier> curves;
    for (auto& [gap, curve] : found)
        curves.push_back(std::move(curve));
    return curves;
}

/// Keeps the least shift that takes a moving point onto a spot.
class SpotSearch {
public:
    explicit SpotSearch(const SnapQuery& query) : m_query(query) {}

    void offer(Vec2 moving, Spot spot, Vec2 place) {
        const Vec2 shift = place - moving;
        const double limit = m_best ? length(m_best->shift) - kDistanceEpsilon : m_query.reach;
        if (length(shift) <= limit &&
            (!m_query.along || std::abs(cross(*m_query.along, shift)) < kDistanceEpsilon))
            m_best = {shift, {}, std::pair{spot, place}};
    }

    void offerSpotsOn(std::span<const Bezier> curves, Vec2 moving) {
        for (const Bezier& curve : curves) {
            offer(moving, Spot::Node, curve.start());
            offer(moving, Spot::Node, curve.end());
        }
        for (std::size_t i = 0; i < curves.size(); ++i) {
            for (const Bezier& other : curves.subspan(i + 1)) {
                if (const auto crossing = crossingNear(curves[i], other, moving))
                    offer(moving, Spot::Crossing, *crossing);
            }
            if (curves[i].degree() == 1 &&
                distance(curves[i].start(), curves[i].end()) > kShortestWithMiddle * m_query.reach)
                offer(moving, Spot::Middle, pointAt(curves[i], 0.5));
        }
    }

    void offerLineEnds(std::span<const Bezier> curves, Vec2 moving, Vec2 from) {
        for (const Bezier& curve : curves) {
            for (const Vec2 point : tangentPoints(curve, from))
                offer(moving, Spot::Tangent, point);
            for (const Vec2 point : normalPoints(curve, from))
                offer(moving, Spot::Normal, point);
        }
    }

    /// For a line that starts on these curves, and leaves along one or squarely from it.
    void offerLineStarts(std::span<const Bezier> curves, Vec2 moving, Vec2 from) {
        for (const Bezier& curve : curves) {
            const CurvePoint start = closestPoint(curve, from);
            const Vec2 tangent = normalized(derivativeAt(curve, start.u));
            // Level and upright lines are found with the other alignments, which may add a second.
            if (start.distance > kDistanceEpsilon ||
                std::abs(tangent.x * tangent.y) < kDistanceEpsilon)
                continue;
            for (const auto& [spot, direction] :
                 {std::pair{Spot::Tangent, tangent}, {Spot::Normal, perpendicular(tangent)}})
                offer(moving, spot, from + dot(moving - from, direction) * direction);
        }
    }

    [[nodiscard]] const std::optional<SmartSnap>& best() const { return m_best; }

private:
    /// In reaches. It also keeps a guide's stand-in from having a middle.
    static constexpr double kShortestWithMiddle = 9;

    const SnapQuery& m_query;
    std::optional<SmartSnap> m_best;
};

void addGuideMarks(std::vector<Rect>& marks, std::span<const GuideLine> guides) {
    for (const auto& [point, direction] : guides) {
        if (direction.x == 0)
            marks.push_back({{point.x, -kInfinity}, {point.x, kInfinity}});
        else if (direction.y == 0)
            marks.push_back({{-kInfinity, point.y}, {kInfinity, point.y}});
    }
}

void addNodeMarks(std::vector<Rect>& marks, const Item& item, const SnapQuery& query) {
    // The nodes of a busy outline would leave no place free.
    constexpr std::size_t kMostNodes = 24;
    if (item.segmentCount() > kMostNodes)
        return;
    forEachSegment(item.outline(), [&](const Bezier& curve, std::size_t contour,
                                       std::size_t segment) {
        if (staysStill(query, item.id(), {contour, segment}))
            marks.insert(marks.end(), {{curve.start(), curve.start()}, {curve.end(), curve.end()}});
    });
}

} // namespace

std::optional<SmartSnap> SmartGuides::find(const SnapQuery& query) {
    const bool isPoint = query.box.size() == Vec2{};
    const std::vector<Neighbour> neighbours = neighboursOf(query);
    SpotSearch spots(query);
    std::vector<Bezier> curves;
    for (const Vec2 moving : query.points) {
        for (const auto& [box, item] : neighbours) {
            const LiveShape* live = item ? item->object().live.get() : nullptr;
            spots.offer(moving, Spot::Centre, live ? live->toDocument.origin : box.centre());
        }
        curves = curvesNear(m_document, m_curves, query, moving);
        spots.offerSpotsOn(curves, moving);
        if (query.from)
            spots.offerLineEnds(curves, moving, *query.from);
    }
    if (!spots.best() && query.from && isPoint)
        spots.offerLineStarts(curvesNear(m_document, m_curves, query, *query.from), query.box.min,
                              *query.from);
    if (spots.best())
        return spots.best();

    AlignmentTargets targets{.marks = {m_document.page()}};
    for (const auto& [box, item] : neighbours) {
        targets.boxes.push_back(box);
        if (item && isPoint)
            addNodeMarks(targets.marks, *item, query);
    }
    if (query.takesGuides)
        addGuideMarks(targets.marks, m_document.guides());
    if (query.from)
        targets.marks.push_back({*query.from, *query.from});
    std::optional<SmartSnap> aligned = alignedWith(targets, query.box, query.reach, query.along);
    if (aligned || !isPoint || curves.empty() || query.along)
        return aligned;
    spots.offer(query.box.min, Spot::Curve, closestPoint(curves.front(), query.box.min).point);
    return spots.best();
}

std::vector<SmartGuides::Neighbour> SmartGuides::neighboursOf(const SnapQuery& query) {
    // With more, nearly every place would line up with something.
    constexpr std::size_t kMost = 16;
    // Measuring more than this would be felt.
    constexpr std::size_t kLargestGroup = 500;
    const Vec2 centre = query.box.centre();
    std::vector<std::pair<double, ObjectId>> nearest;
    std::vector<ObjectId> partlyMoving;
    int visits = 0;
    m_curves.searchNear(
        centre, query.range, [&](ObjectId id, const PathLocation& location, const Bezier& curve) {
            if (!staysStill(query, id, location)) {
                partlyMoving.push_back(id);
            } else if (std::ranges::find(nearest, id, &std::pair<double, ObjectId>::second) ==
                       nearest.end()) {
                const std::pair entry(
                    distance(centre, nearestOnChord(curve.start(), curve.end(), centre)), id);
                nearest.insert(std::ranges::upper_bound(nearest, entry), entry);
                nearest.resize(std::min(nearest.size(), kMost));
            }
            return ++visits > kMostSegmentsVisited ? 0
                   : nearest.size() < kMost        ? query.range
                                                   : nearest.back().first;
        });

    std::vector<Neighbour> neighbours;
    ObjectSet groups;
    for (const auto& [gap, id] : nearest) {
        const Item& item = m_document.at(id);
        // The box of an object that is being reshaped is no target, but its other nodes are.
        neighbours.push_back(
            {std::ranges::count(partlyMoving, id) > 0 ? Rect{} : boxOf(id), &item});
        const GroupEntry* group = m_document.findGroup(selectableAround(m_document, id, kTopLevel));
        if (group && group->end - group->first <= kLargestGroup &&
            groups.insert(group->id).second &&
            std::ranges::all_of(m_document.itemsIn(*group), [&](const Item& member) {
                return staysStill(query, member.id(), {});
            }))
            neighbours.push_back({boxOf(group->id)});
    }
    return neighbours;
}

const Rect& SmartGuides::boxOf(ObjectId id) {
    const auto [entry, isNew] = m_boxes.try_emplace(id);
    if (isNew)
        entry->second = visibleBounds(m_document, id);
    return entry->second;
}

} // namespace tawami
