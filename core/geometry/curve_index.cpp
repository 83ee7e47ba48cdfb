#include "core/geometry/curve_index.h"

#include "core/geometry/bounds.h"

#include <numeric>

namespace tawami {

void CurveIndex::assign(std::span<const std::pair<Key, const Path*>> paths) {
    m_entries.clear();
    m_handles.clear();
    m_handles.reserve(paths.size());
    std::size_t count = 0;
    for (const auto& [key, path] : paths)
        count += segmentCount(*path);
    m_entries.reserve(count);
    std::vector<Rect> boxes;
    boxes.reserve(count);
    for (const auto& [key, path] : paths) {
        std::vector<BoxTree::Handle>& handles = m_handles[key];
        handles.resize(segmentCount(*path));
        std::iota(handles.begin(), handles.end(), m_entries.size());
        forEachSegment(
            *path, [&, owner = key](const Bezier& curve, std::size_t contour, std::size_t segment) {
                m_entries.push_back({curve, owner, contour, segment});
                boxes.push_back(roughBounds(curve));
            });
    }
    m_tree = BoxTree(boxes);
}

void CurveIndex::set(Key key, const Path& path) {
    std::vector<const Bezier*> curves;
    forEachSegment(path, [&](const Bezier& curve, auto, auto) { curves.push_back(&curve); });

    // Pair old and new segments from the back as far as they agree, and the rest from the front,
    // so that inserting or deleting a node leaves the segments after it where they are.
    std::vector<BoxTree::Handle>& handles = m_handles[key];
    const auto isSame = [&](BoxTree::Handle handle, const Bezier* curve) {
        return m_entries[handle].curve == *curve;
    };
    const auto sameTail = std::ranges::mismatch(handles.rbegin(), handles.rend(), curves.rbegin(),
                                                curves.rend(), isSame);
    const std::size_t oldHead = handles.rend() - sameTail.in1;
    const std::size_t newHead = curves.rend() - sameTail.in2;
    for (std::size_t i = newHead; i < oldHead; ++i)
        m_tree.remove(handles[i]);

    std::vector<BoxTree::Handle> filed;
    filed.reserve(curves.size());
    forEachSegment(path, [&](const Bezier& curve, std::size_t contour, std::size_t segment) {
        const std::size_t i = filed.size();
        if (i >= newHead) {
            filed.push_back(handles[i - newHead + oldHead]);
        } else if (i < oldHead && isSame(handles[i], &curve)) {
            filed.push_back(handles[i]);
        } else {
            if (i < oldHead)
                m_tree.remove(handles[i]);
            filed.push_back(m_tree.insert(roughBounds(curve)));
            m_entries.resize(std::max<std::size_t>(m_entries.size(), filed.back() + 1));
            m_entries[filed.back()] = {.curve = curve, .key = key};
        }
        m_entries[filed.back()].contour = contour;
        m_entries[filed.back()].segment = segment;
    });
    handles = std::move(filed);
}

void CurveIndex::erase(Key key) {
    set(key, {});
    m_handles.erase(key);
}

std::optional<CurveIndex::Hit> CurveIndex::nearest(Vec2 query, double radius) const {
    return nearest(query, radius, [](Key, const PathLocation&) { return true; });
}

} // namespace tawami
