#pragma once

#include "core/model/item.h"
#include "core/morph/shape_morph.h"

namespace tawami {

/// What a morph starts from or ends in: metacircles or a picture, on a page of its own.
struct MorphEnd {
    Item item;
    Rect page;

    friend bool operator==(const MorphEnd&, const MorphEnd&) = default;
};

enum class Easing : unsigned char { Linear, InAndOut, In, Out };

struct Playback {
    static constexpr int kMostFrames = 2000;
    static constexpr double kShortest = 0.05;
    static constexpr double kLongest = 600;

    Easing easing = Easing::Linear;
    /// At least 2. The first is the source and the last the destination.
    int frames = 25;
    double seconds = 1;
    /// PNG frames have no white ground.
    bool isTransparent = false;

    friend bool operator==(const Playback&, const Playback&) = default;
};

/// A morph's whole set-up.
struct Morph {
    std::optional<MorphEnd> source;
    std::optional<MorphEnd> destination;
    MorphGuides guides;
    ShapeMorphOptions options;
    Playback playback;

    friend bool operator==(const Morph&, const Morph&) = default;
};

} // namespace tawami
