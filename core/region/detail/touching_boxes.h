#pragma once

#include "core/base/progress.h"
#include "core/geometry/box_tree.h"

namespace tawami::region_detail {

/// Which boxes touch each other, or hold a point. A few are swept, which needs no tree to be built.
class TouchingBoxes {
public:
    explicit TouchingBoxes(std::span<const Rect> boxes)
        : m_boxes(boxes), m_tree(isFew() ? std::span<const Rect>() : boxes) {}

    /// Calls `visit(i, j)` once for each pair, with i < j. Throws Cancelled.
    template <class Visit>
    void forEachPair(const Progress& progress, const Visit& visit) const {
        std::vector<std::pair<double, std::size_t>> order;
        order.reserve(isFew() ? m_boxes.size() : 0);
        for (std::size_t i = 0; i < m_boxes.size(); ++i) {
            progress.check();
            if (isFew())
                order.emplace_back(m_boxes[i].min.x, i);
            else
                m_tree.searchIn(m_boxes[i], [&](std::size_t j) {
                    if (j > i)
                        visit(i, j);
                });
        }
        std::ranges::sort(order);
        for (auto own = order.begin(); own != order.end(); ++own) {
            const Rect& box = m_boxes[own->second];
            for (auto other = own + 1; other != order.end() && other->first <= box.max.x; ++other) {
                if (box.intersects(m_boxes[other->second]))
                    visit(std::min(own->second, other->second),
                          std::max(own->second, other->second));
            }
        }
    }

    template <class Visit>
    void forEachAround(Vec2 point, const Visit& visit) const {
        m_tree.searchIn({point, point}, visit);
        for (std::size_t i = 0; isFew() && i < m_boxes.size(); ++i) {
            if (m_boxes[i].contains(point))
                visit(i);
        }
    }

private:
    [[nodiscard]] bool isFew() const {
        // Measured: with more, a tree is quicker.
        constexpr std::size_t kMostSwept = 1000;
        return m_boxes.size() <= kMostSwept;
    }

    std::span<const Rect> m_boxes;
    BoxTree m_tree;
};

} // namespace tawami::region_detail
