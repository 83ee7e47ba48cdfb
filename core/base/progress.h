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

    /// For one stage of the work, which runs between these shares of the whole.
    [[nodiscard]] Progress part(double from, double to) const {
        if (!listener)
            return *this;
        return {stop,
                [whole = listener, from, to](double share) { whole(from + share * (to - from)); }};
    }
};

} // namespace tawami
