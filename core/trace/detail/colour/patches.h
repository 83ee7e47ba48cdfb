#pragma once

#include "core/trace/detail/colour/separation.h"
#include "core/trace/detail/edges.h"

namespace tawami::trace_detail {

/// The border of a patch, with the patch on its right.
struct PatchBorder {
    EdgeLoop samples;
    /// The patch beyond each sample, or PatchMap::kOffImage.
    std::vector<int> beyond;
};

/// A connected area of one colour.
struct Patch {
    std::uint8_t label = 0;
    double area = 0;
    /// The centre of one of its pixels.
    Vec2 seed;
    /// Of most of it.
    Surface surface = Surface::Flat;
    std::vector<PatchBorder> borders;

    /// How many of its samples lie on the rim of the image.
    [[nodiscard]] std::ptrdiff_t rimLength() const;
};

struct PatchMap {
    static constexpr int kOffImage = -1;

    std::vector<Patch> patches;
    /// The patch of each pixel.
    Grid<int> owners;
    MixGrid mixes;
    /// What is known of all the edges. It has no loops.
    Edges edges;

    [[nodiscard]] int ownerAt(Pixel pixel) const {
        return owners.contains(pixel) ? owners[pixel] : kOffImage;
    }
};

struct SpeckRule {
    /// Patches of fewer pixels join a neighbour.
    double area = 0;
    /// But one within a single colour, such as the dot of an i, needs only this many.
    double dotArea = kInfinity;
    /// In place of both, within texture and shading.
    double bandArea = 0;
};

/// `mixes` are the separation's, as the user recoloured them. Throws Cancelled.
PatchMap findPatches(MixGrid mixes, const Separation& separation, SpeckRule specks,
                     const Progress& progress);

} // namespace tawami::trace_detail
