#pragma once

#include "core/geometry/box_tree.h"
#include "core/geometry/closest_point.h"

#include <unordered_map>

namespace tawami {

/// Finds the nearest point among the segments of many paths, each filed under a key.
class CurveIndex {
public:
    using Key = std::uint64_t;

    struct Hit : PathPoint {
        Key key = 0;
    };

    /// Replaces everything, several times as fast as setting each. The keys must differ.
    void assign(std::span<const std::pair<Key, const Path*>> paths);

    /// Adds a path or replaces the one under `key`. Only segments that differ are filed again.
    void set(Key key, const Path& path);
    void erase(Key key);

    /// Calls `visit(key, location, curve)` for segments that may be within `radius` of `query`.
    /// `visit` returns the radius for the rest of the search.
    template <class Visit>
    void searchNear(Vec2 query, double radius, const Visit& visit) const {
        m_tree.searchNear(query, radius, [&](BoxTree::Handle handle) {
            const Entry& entry = m_entries[handle];
            return visit(entry.key, PathLocation{entry.contour, entry.segment, 0}, entry.curve);
        });
    }

    /// The nearest point within `radius` on the segments that pass `accept(key, location)`. Among
    /// equally near ones the greatest key wins. Does not allocate.
    template <class Accept>
    [[nodiscard]] std::optional<Hit> nearest(Vec2 query, double radius,
                                             const Accept& accept) const {
        std::optional<Hit> best;
        searchNear(query, radius, [&](Key key, PathLocation location, const Bezier& curve) {
            const auto found =
                accept(key, location) ? closestPointWithin(curve, query, radius) : std::nullopt;
            if (found && (!best || found->distance < radius || key > best->key)) {
                location.u = found->u;
                best = Hit{{location, found->point, found->distance}, key};
                radius = found->distance;
            }
            return radius;
        });
        return best;
    }

    [[nodiscard]] std::optional<Hit> nearest(Vec2 query, double radius = kInfinity) const;

private:
    struct Entry {
        Bezier curve;
        Key key = 0;
        std::size_t contour = 0;
        std::size_t segment = 0;
    };

    BoxTree m_tree;
    std::vector<Entry> m_entries;                                    ///< By handle.
    std::unordered_map<Key, std::vector<BoxTree::Handle>> m_handles; ///< In path order.
};

} // namespace tawami
