#pragma once

#include "core/model/style.h"
#include "core/operations/morph/timing.h"

namespace tawami {

/// A shape whose points and paints go straight from each key to the next, as SVG and Lottie
/// animate; or a group of such shapes. Times are shares of the whole morph's.
struct KeyedShape {
    struct Key {
        /// Two keys at one time make a jump.
        double time = 0;
        /// All the keys' paths have the same segments, and their styles the same kinds of paint.
        Path path;
        Style style;
        /// On the way to the next key.
        EasingCurve easing;
        /// The shares of its one line between which that shows.
        std::array<double, 2> shown{0, 1};
    };
    enum class Matte : unsigned char { None, Clip, Luminance, Alpha };

    /// A group has none.
    std::vector<Key> keys;
    /// It shows only between these times.
    double from = 0;
    double to = 1;
    /// From the back to the front.
    std::vector<KeyedShape> members;
    /// What a group shows through.
    Matte matteKind = Matte::None;
    std::vector<KeyedShape> matte;

    [[nodiscard]] bool isTrimmed() const {
        return std::ranges::any_of(keys, [](const Key& key) { return key.shown != Key{}.shown; });
    }
};

/// A moment at which a step is sampled.
struct Stop {
    /// The parameter on the step's easing curve.
    double u = 0;
    double time = 0;
    double share = 0;
    /// The step turns back here.
    bool isTurning = false;
};

Stop stopAt(const StepSpan& span, double u);
/// With both ends, and wherever the share is a multiple of 1 / `steps`.
std::vector<Stop> stopsOf(const StepSpan& span, int steps);

/// The numbers of few of the stops, between which the rest lie straight. `isNear(from, to, at,
/// along)` says whether stop `at` is that far along the way from one of them to another.
std::vector<std::size_t> keyStops(std::span<const Stop> stops,
                                  const std::function<bool(std::size_t from, std::size_t to,
                                                           std::size_t at, double along)>& isNear);

/// Keys with the times and the easings of those stops.
std::vector<KeyedShape::Key> keysAt(const StepSpan& span, std::span<const Stop> stops,
                                    std::span<const std::size_t> chosen);

/// Its colours and its gradients' points, each in units of how far it may be off.
std::vector<double> valuesOf(const Style& style, double tolerance);
/// Whether `at` is within `leeway` of the values that far along from one list to the other.
bool liesBetween(std::span<const double> from, std::span<const double> to,
                 std::span<const double> at, double along, double leeway = 1);

} // namespace tawami
