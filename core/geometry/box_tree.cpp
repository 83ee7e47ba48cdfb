#include "core/geometry/box_tree.h"

#include "core/base/memory.h"

#include <bit>

namespace tawami {

namespace {

/// Proportional to the chance that a search has to open the box.
double searchCost(const Rect& box) {
    return box.max.x - box.min.x + box.max.y - box.min.y;
}

/// The place of a cell along Hilbert's curve through a grid of 2¹⁶ × 2¹⁶.
std::uint64_t hilbertIndex(std::uint32_t x, std::uint32_t y) {
    std::uint64_t index = 0;
    for (int bit = 15; bit >= 0; --bit) {
        const std::uint32_t right = x >> bit & 1U;
        const std::uint32_t low = y >> bit & 1U;
        index = index << 2U | ((3 * right) ^ low);
        // The upper quadrants are transposed, and the right one is turned round too.
        const std::uint32_t isUpper = low - 1;
        const std::uint32_t turn = isUpper & (0 - right);
        const std::uint32_t swap = isUpper & (x ^ y);
        x ^= swap ^ turn;
        y ^= swap ^ turn;
    }
    return index;
}

} // namespace

BoxTree::BoxTree(std::span<const Rect> boxes) {
    // Of the grid that hilbertIndex covers.
    constexpr double kLastCell = 65535;
    constexpr double kLeastExtent = 1e-9;
    if (boxes.empty())
        return;
    Rect centres;
    for (const Rect& box : boxes)
        centres.include(box.centre());
    const double scale = kLastCell / std::max({centres.width(), centres.height(), kLeastExtent});

    // A packed Hilbert tree. Each key has the place on the curve above the handle.
    std::vector<std::uint64_t> keys(boxes.size());
    m_nodes.reserve(2 * boxes.size());
    adviseLargePages(m_nodes.data(), 2 * boxes.size() * sizeof(Node));
    for (std::size_t i = 0; i < boxes.size(); ++i) {
        const Vec2 cell = scale * (boxes[i].centre() - centres.min);
        keys[i] =
            hilbertIndex(static_cast<std::uint32_t>(cell.x), static_cast<std::uint32_t>(cell.y))
                << 32U |
            i;
        m_nodes.push_back({.box = boxes[i]});
        m_freeBranches.push_back(static_cast<Index>(m_nodes.size()));
        m_nodes.emplace_back();
    }
    std::ranges::sort(keys);
    m_root = pack(keys);
}

BoxTree::Handle BoxTree::insert(const Rect& box) {
    const Index leaf = allocate(m_freeLeaves);
    m_nodes[leaf] = {.box = box};
    if (m_root == kNone) {
        m_root = leaf;
    } else {
        const Index sibling = bestSibling(box);
        const Index branch = allocate(m_freeBranches);
        replace(sibling, branch);
        adopt(branch, sibling, leaf);
        repairUpwards(branch);
    }
    return leaf / 2;
}

void BoxTree::remove(Handle handle) {
    const Index leaf = 2 * handle;
    const Index branch = m_nodes[leaf].parent;
    m_freeLeaves.push_back(leaf);
    if (branch == kNone) {
        m_root = kNone;
        return;
    }
    const Node& node = m_nodes[branch];
    replace(branch, node.left == leaf ? node.right : node.left);
    m_freeBranches.push_back(branch);
    repairUpwards(node.parent);
}

BoxTree::Index BoxTree::pack(std::span<const std::uint64_t> keys) {
    if (keys.size() == 1)
        return 2 * static_cast<Handle>(keys[0]);
    // Parting them where the curve leaves a square, not in the middle, keeps the two boxes apart.
    const std::uint64_t bit = std::bit_floor(keys.front() ^ keys.back());
    const std::size_t count =
        std::ranges::partition_point(keys, [&](std::uint64_t key) { return (key & bit) == 0; }) -
        keys.begin();
    const Index branch = allocate(m_freeBranches);
    adopt(branch, pack(keys.first(count)), pack(keys.subspan(count)));
    return branch;
}

BoxTree::Index BoxTree::allocate(std::vector<Index>& free) {
    if (free.empty()) {
        m_freeLeaves.push_back(static_cast<Index>(m_nodes.size()));
        m_freeBranches.push_back(static_cast<Index>(m_nodes.size() + 1));
        m_nodes.resize(m_nodes.size() + 2);
    }
    const Index index = free.back();
    free.pop_back();
    return index;
}

BoxTree::Index BoxTree::bestSibling(const Rect& box) const {
    // Where both children already hold the box, the nearer centre keeps them apart.
    const auto badness = [&](Index index) {
        const Rect& child = m_nodes[index].box;
        return std::pair(searchCost(child.united(box)) - searchCost(child),
                         squaredLength(child.centre() - box.centre()));
    };
    Index index = m_root;
    while (m_nodes[index].height > 0) {
        const Node& node = m_nodes[index];
        index = badness(node.left) <= badness(node.right) ? node.left : node.right;
    }
    return index;
}

void BoxTree::replace(Index old, Index replacement) {
    const Index parent = m_nodes[old].parent;
    m_nodes[replacement].parent = parent;
    if (parent == kNone)
        m_root = replacement;
    else if (m_nodes[parent].left == old)
        m_nodes[parent].left = replacement;
    else
        m_nodes[parent].right = replacement;
}

void BoxTree::adopt(Index parent, Index left, Index right) {
    Node& node = m_nodes[parent];
    node.left = left;
    node.right = right;
    node.box = m_nodes[left].box.united(m_nodes[right].box);
    node.height = 1 + std::max(m_nodes[left].height, m_nodes[right].height);
    m_nodes[left].parent = parent;
    m_nodes[right].parent = parent;
}

/// Swaps a child with one of its nephews if that shrinks a box, or if the node leans too far.
void BoxTree::rotate(Index index) {
    constexpr int kMaxLean = 4;
    struct Swap {
        Index uncle, branch, raised, kept;
    };
    const Index left = m_nodes[index].left;
    const Index right = m_nodes[index].right;
    Swap best{kNone, kNone, kNone, kNone};
    std::pair bestScore(std::max(std::abs(m_nodes[left].height - m_nodes[right].height), kMaxLean),
                        0.0);
    const auto consider = [&](const Swap& swap) {
        const Node& uncle = m_nodes[swap.uncle];
        const Node& kept = m_nodes[swap.kept];
        const int lean = 1 + std::max(uncle.height, kept.height) - m_nodes[swap.raised].height;
        const std::pair score(std::max(std::abs(lean), kMaxLean),
                              searchCost(uncle.box.united(kept.box)) -
                                  searchCost(m_nodes[swap.branch].box));
        if (score < bestScore) {
            bestScore = score;
            best = swap;
        }
    };
    for (const auto& [uncle, branch] : {std::pair(left, right), std::pair(right, left)}) {
        if (const Node& node = m_nodes[branch]; node.height > 0) {
            consider({uncle, branch, node.left, node.right});
            consider({uncle, branch, node.right, node.left});
        }
    }
    if (best.branch == kNone) {
        adopt(index, left, right);
    } else {
        adopt(best.branch, best.uncle, best.kept);
        adopt(index, best.branch, best.raised);
    }
}

void BoxTree::repairUpwards(Index index) {
    for (; index != kNone; index = m_nodes[index].parent)
        rotate(index);
}

} // namespace tawami
