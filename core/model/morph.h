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

    /// There must be a part.
    static MorphEnd ofParts(std::vector<Item> parts, const Rect& page);

    /// What it shows: its parts, or else its item.
    [[nodiscard]] std::span<const Item> contents() const {
        return parts.empty() ? std::span(&item, 1) : std::span(parts);
    }

    friend bool operator==(const MorphEnd&, const MorphEnd&) = default;
};

enum class Easing : unsigned char { Linear, InAndOut, In, Out };

enum class Repeat : unsigned char { Once, Loop, ThereAndBack };

struct Playback {
    static constexpr int kMostFrames = 2000;
    static constexpr double kShortest = 0.05;
    static constexpr double kLongest = 600;
    static constexpr int kLargest = 16384;

    Easing easing = Easing::Linear;
    /// At least 2. The first is the source and the last the destination.
    int frames = 25;
    double seconds = 1;
    /// PNG frames have no white ground.
    bool isTransparent = false;
    Repeat repeat = Repeat::Loop;
    /// The longer side of an export in pixels, if that is not the page's.
    std::optional<int> size;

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
