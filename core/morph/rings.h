#pragma once

#include "core/geometry/path.h"

namespace tawami {

/// Samples across the diagonal of a large outline, for which the constants of its motion are set.
inline constexpr double kFullSteps = 170;

/// A closed polygon: clockwise around a piece, and anticlockwise around a hole.
using Ring = std::vector<Vec2>;

/// Two rings whose points correspond. A ring with no partner has one that is a single place.
struct RingPair {
    Ring source;
    Ring destination;
};

/// Indices wrap round.
template <class T>
const T& around(const std::vector<T>& ring, std::ptrdiff_t index) {
    const std::ptrdiff_t size = std::ssize(ring);
    return ring[(index % size + size) % size];
}

/// Each value averaged with its neighbours, most with the nearest.
template <class T>
std::vector<T> smoothedAround(const std::vector<T>& ring, int radius) {
    std::vector<T> result(ring.size());
    for (std::ptrdiff_t i = 0; i < std::ssize(ring); ++i) {
        for (int k = -radius; k <= radius; ++k)
            result[i] +=
                (radius + 1.0 - std::abs(k)) / std::pow(radius + 1, 2) * around(ring, i + k);
    }
    return result;
}

/// Between two vectors that are `turn` radians apart, without getting shorter on the way.
Vec2 turned(Vec2 from, Vec2 to, double turn, double t);

/// Where a place near the sources of the pairs goes, and how much lengths grow there.
struct Landing {
    Vec2 point;
    double scale = 1;
};

Landing landingOf(std::span<const RingPair> pairs, Vec2 point);

std::vector<RingPair> swapped(std::vector<RingPair> pairs);

/// The ring between the source, at 0, and the destination, at 1. Limbs swing and keep their
/// length, and the size changes evenly. The rings have `steps` samples across their diagonals.
Ring ringBetween(const RingPair& pair, double t, double steps = kFullSteps);

/// The same for open lines, whose edges turn and stretch freely about their middle.
Ring lineBetween(const RingPair& pair, double t);

} // namespace tawami
