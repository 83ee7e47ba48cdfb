#pragma once

#include "core/model/item.h"
#include "core/morph/shape_morph.h"

namespace tawami {

/// What a morph starts from or ends in: metacircles, a picture or a drawing, on a page of its own.
struct MorphEnd {
    /// For a drawing, all its outlines as one path.
    Item item;
    Rect page;
    /// A drawing's shapes and lines, from the back to the front.
    std::vector<Item> parts;
    /// The objects of the document that it was taken from, and follows.
    std::vector<ObjectId> objects;

    /// Those objects are in the drawing only while it is being edited.
    bool isLent = false;

    /// There must be a part.
    static MorphEnd ofParts(std::vector<Item> parts, const Rect& page);

    /// What it shows: its parts, or else its item.
    [[nodiscard]] std::span<const Item> contents() const {
        return parts.empty() ? std::span(&item, 1) : std::span(parts);
    }

    friend bool operator==(const MorphEnd&, const MorphEnd&) = default;
};

enum class Easing : unsigned char { Linear, InAndOut, In, Out, Overshoot };

/// How far a step has come, in y, by its time, in x: the Bézier curve from (0, 0) to (1, 1) with
/// these two control points. Their x is from 0 to 1.
struct EasingCurve {
    Vec2 first{1 / 3.0, 1 / 3.0};
    Vec2 second{2 / 3.0, 2 / 3.0};

    friend bool operator==(const EasingCurve&, const EasingCurve&) = default;
};

/// The time that one shape of a morph takes, in seconds.
struct ShapeTiming {
    /// It stands still this long.
    double hold = 0;
    /// Then it becomes the next.
    double step = 1;
    EasingCurve easing;

    friend bool operator==(const ShapeTiming&, const ShapeTiming&) = default;
};

enum class Repeat : unsigned char {
    Once,
    Loop,
    ThereAndBack,
    /// The last shape becomes the first.
    Cycle,
};

struct Playback {
    static constexpr int kMostFrames = 2000;
    static constexpr double kShortest = 0.05;
    static constexpr double kLongest = 600;
    static constexpr int kLargest = 16384;
    static constexpr double kMostStagger = 0.9;

    Easing easing = Easing::Linear;
    /// At least 2. The first is the source and the last the destination.
    int frames = 25;
    double seconds = 1;
    /// PNG frames have no white ground.
    bool isTransparent = false;
    Repeat repeat = Repeat::Loop;
    /// The longer side of an export in pixels, if that is not the page's.
    std::optional<int> size;
    /// One for each shape, in place of `easing`, and scaled to fill `seconds`. Without them the
    /// steps are even, and nothing is held.
    std::vector<ShapeTiming> timings;
    /// The last part sets out this share of a step after the first, from 0 to `kMostStagger`.
    double stagger = 0;

    friend bool operator==(const Playback&, const Playback&) = default;
};

/// What a step has of its own, besides its timing.
struct StepSetUp {
    MorphGuides guides;
    MorphPlan plan;

    friend bool operator==(const StepSetUp&, const StepSetUp&) = default;
};

/// A morph's whole set-up. The guides and the plan are those of its first step.
struct Morph {
    std::optional<MorphEnd> source;
    std::optional<MorphEnd> destination;
    MorphGuides guides;
    ShapeMorphOptions options;
    Playback playback;
    /// The shapes that come after the destination.
    std::vector<MorphEnd> laterShapes;
    /// For the steps after the first, as far as they have any.
    std::vector<StepSetUp> laterSteps;

    friend bool operator==(const Morph&, const Morph&) = default;
};

} // namespace tawami
