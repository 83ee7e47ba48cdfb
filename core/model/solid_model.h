#pragma once

#include "core/solid/solid.h"

#include <memory>

namespace tawami {

/// A document's solid. It never changes, so copies of the document share it.
struct SolidModel {
    /// Null if there is none.
    std::shared_ptr<const Solid> current;
    /// As it was first fitted, with the same sections' heights. Null until it is reshaped.
    std::shared_ptr<const Solid> original;

    friend bool operator==(const SolidModel& a, const SolidModel& b) {
        const auto areSame = [](const auto& x, const auto& y) {
            return x == y || (x && y && *x == *y);
        };
        return areSame(a.current, b.current) && areSame(a.original, b.original);
    }
};

} // namespace tawami
