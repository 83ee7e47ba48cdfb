#pragma once

#include <benchmark/benchmark.h>

#include <chrono>
#include <limits>

namespace tawami::bench {

template <class Work>
double secondsFor(const Work& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// The best of several runs. Rivals take turns inside one loop, so that a busy machine slows all.
class BestTime {
public:
    template <class Work>
    void run(const Work& work) {
        m_seconds = std::min(m_seconds, secondsFor(work));
    }
    [[nodiscard]] double seconds() const { return m_seconds; }

private:
    double m_seconds = std::numeric_limits<double>::infinity();
};

} // namespace tawami::bench
