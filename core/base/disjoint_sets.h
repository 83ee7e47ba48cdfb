#pragma once

#include <numeric>
#include <vector>

namespace tawami {

/// Union-find over the numbers below a count.
class DisjointSets {
public:
    explicit DisjointSets(std::size_t count) : m_leaders(count) {
        std::iota(m_leaders.begin(), m_leaders.end(), 0);
    }

    int leaderOf(int member) {
        while (m_leaders[member] != member)
            member = m_leaders[member] = m_leaders[m_leaders[member]];
        return member;
    }

    /// The leader of `b` leads both.
    void join(int a, int b) {
        const int leader = leaderOf(b);
        m_leaders[leaderOf(a)] = leader;
    }

private:
    std::vector<int> m_leaders;
};

} // namespace tawami
