#pragma once

#include <functional>
#include <stdexcept>
#include <stop_token>

namespace tawami {

class Cancelled : public std::runtime_error {
public:
    Cancelled() : std::runtime_error("cancelled") {}
};

/// How long work is followed and stopped. The default does neither.
struct Progress {
    std::stop_token stop;
    /// Gets the share that is done, from 0 to 1. It may be called from several threads at once.
    std::function<void(double)> listener;

    /// Throws Cancelled if a stop was requested.
    void check() const {
        if (stop.stop_requested())
            throw Cancelled();
    }

    void report(double share) const {
        check();
        if (listener)
            listener(share);
    }
};

} // namespace tawami
