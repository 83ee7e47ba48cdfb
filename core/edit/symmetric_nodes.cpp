#include "core/edit/symmetrise.h"
#include "core/geometry/bounds.h"

#include <map>
#include <set>

namespace tawami {

namespace {

/// Finds the segment of a path that a curve lies on.
class SegmentFinder {
public:
    struct Found {
        std::size_t contour = 0;
        std::size_t segment = 0;
        bool isReversed = false;
    };

    explicit SegmentFinder(const Path& path)
        : m_path(path), m_tolerance(kRounding * length(bounds(path).size())) {
        forEachSegment(path, [this](const Bezier& curve, std::size_t contour, std::size_t segment) {
            m_byKey.emplace(keyOf(curve), Found{contour, segment});
        });
    }

    [[nodiscard]] double tolerance() const { return m_tolerance; }

    [[nodiscard]] std::optional<Found> find(const Bezier& curve) const {
        const auto isNear = [this](const ControlPoint& a, const ControlPoint& b) {
            return distance(a.position, b.position) <= m_tolerance;
        };
        const auto end = m_byKey.upper_bound(keyOf(curve) + 3 * m_tolerance);
        for (auto entry = m_byKey.lower_bound(keyOf(curve) - 3 * m_tolerance); entry != end;
             ++entry) {
            const auto [contour, segment, unused] = entry->second;
            const Bezier& other = m_path.contours[contour].segments[segment].curve;
            for (const bool isReversed : {false, true}) {
                if (std::ranges::equal((isReversed ? reversed(other) : other).controls(),
                                       curve.controls(), isNear))
                    return Found{contour, segment, isReversed};
            }
        }
        return std::nullopt;
    }

private:
    static constexpr double kRounding = 1e-7;

    /// Along a slant, on which no rows of a drawing line up.
    static double keyOf(const Bezier& curve) {
        return dot(curve.start() + curve.end(), {0.83, 0.557});
    }

    const Path& m_path;
    double m_tolerance;
    std::multimap<double, Found> m_byKey;
};

bool haveSameSegments(const Path& a, const Path& b) {
    return std::ranges::equal(a.contours, b.contours, [](const Contour& one, const Contour& other) {
        return one.closed == other.closed &&
               std::ranges::equal(one.segments, other.segments,
                                  [](const Segment& s, const Segment& t) {
                                      return s.curve.degree() == t.curve.degree();
                                  });
    });
}

/// Where the maps that leave `old` in place agree that `moved` is.
Vec2 keptOnItsLines(Vec2 old, Vec2 moved, std::span<const Affine> maps, double tolerance) {
    Vec2 sum;
    double count = 0;
    for (const Affine& map : maps) {
        if (distance(map.map(old), old) <= tolerance) {
            sum += map.map(moved);
            ++count;
        }
    }
    return sum / count;
}

} // namespace

bool hasSymmetricNodes(const Path& path, const Symmetry& symmetry) {
    const SegmentFinder finder(path);
    const std::vector<Affine> maps = symmetry.maps();
    return std::ranges::all_of(path.contours, [&](const Contour& contour) {
        return std::ranges::all_of(contour.segments, [&](const Segment& segment) {
            return std::ranges::all_of(maps, [&](const Affine& map) {
                return finder.find(transformed(segment.curve, map)).has_value();
            });
        });
    });
}

std::optional<Path> withControlsRepeated(const Path& before, Path after, const Symmetry& symmetry,
                                         Vec2 focus) {
    using ControlRef = std::tuple<std::size_t, std::size_t, int>;
    if (!haveSameSegments(before, after))
        return std::nullopt;
    const Path edited = after;
    std::multimap<double, ControlRef> changed;
    forEachSegment(before, [&](const Bezier& curve, std::size_t contour, std::size_t segment) {
        for (int i = 0; i <= curve.degree(); ++i) {
            if (curve.controls()[i] != curveAt(edited, {contour, segment}).controls()[i])
                changed.emplace(distance(curve.point(i), focus), ControlRef{contour, segment, i});
        }
    });
    const SegmentFinder finder(before);
    const std::vector<Affine> maps = symmetry.maps();
    std::set<ControlRef> settled;
    for (const auto& [gap, source] : changed) {
        if (settled.contains(source))
            continue;
        const auto [contour, segment, index] = source;
        const Bezier& old = before.contours[contour].segments[segment].curve;
        ControlPoint control = curveAt(edited, {contour, segment}).controls()[index];
        // A handle may happen to lie on a line without belonging to it.
        if (index == 0 || index == old.degree() || 2 * index == old.degree())
            control.position =
                keptOnItsLines(old.point(index), control.position, maps, finder.tolerance());
        for (const Affine& map : maps) {
            const auto image = finder.find(transformed(old, map));
            if (!image)
                return std::nullopt;
            const int own = image->isReversed ? old.degree() - index : index;
            if (settled.emplace(image->contour, image->segment, own).second)
                after.contours[image->contour].segments[image->segment].curve.controls()[own] = {
                    control.isDirection() ? map.mapVector(control.position)
                                          : map.map(control.position),
                    control.weight};
        }
    }
    // Rounding must not open a join.
    for (Contour& contour : after.contours) {
        for (std::size_t s = 0; s < contour.segments.size(); ++s) {
            if (const auto next = contour.segmentAfter(contour.nodeAfter(s)))
                contour.segments[s].curve.setEnd(contour.segments[*next].curve.start());
        }
    }
    return after;
}

} // namespace tawami
