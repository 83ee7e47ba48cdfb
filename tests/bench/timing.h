#pragma once

#include <benchmark/benchmark.h>
#include <sys/resource.h>

#include <chrono>
#include <ctime>
#include <limits>

namespace tawami::bench {

template <class Work>
double secondsFor(const Work& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// Of all threads, and of the programs that were run and have ended.
inline double processorSecondsSoFar() {
    rusage children{};
    getrusage(RUSAGE_CHILDREN, &children);
    const auto seconds = [](timeval time) {
        return static_cast<double>(time.tv_sec) + 1e-6 * static_cast<double>(time.tv_usec);
    };
    return static_cast<double>(std::clock()) / CLOCKS_PER_SEC + seconds(children.ru_utime) +
           seconds(children.ru_stime);
}

/// The best of several runs. Rivals take turns inside one loop, so that a busy machine slows all.
class BestTime {
public:
    template <class Work>
    void run(const Work& work) {
        const double before = processorSecondsSoFar();
        if (const double seconds = secondsFor(work); seconds < m_seconds) {
            m_seconds = seconds;
            m_processorSeconds = processorSecondsSoFar() - before;
        }
    }

    [[nodiscard]] double seconds() const { return m_seconds; }
    /// Of the same run.
    [[nodiscard]] double processorSeconds() const { return m_processorSeconds; }

private:
    double m_seconds = std::numeric_limits<double>::infinity();
    double m_processorSeconds = 0;
};

/// Our time over the peer's, by the clock on the wall and by the processors' own.
inline void compareTimes(benchmark::State& state, const std::string& peerName, const BestTime& ours,
                         const BestTime& peer) {
    state.counters["wall_over_" + peerName] = ours.seconds() / peer.seconds();
    state.counters["cpu_over_" + peerName] = ours.processorSeconds() / peer.processorSeconds();
}

} // namespace tawami::bench
