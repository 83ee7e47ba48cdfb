#include "core/trace/detail/lines/filled_areas.h"

#include "core/fit/fit_track.h"
#include "core/raster/drawing.h"
#include "core/raster/filters.h"
#include "core/trace/detail/edges.h"
#include "core/trace/detail/stages.h"

namespace tawami::trace_detail {

namespace {

/// A connected piece of ink.
struct InkBlot {
    /// Of the pixels that lines answer for.
    double lineArea = 0;
    /// Ink that they miss, and paper that they paint.
    double wrongArea = 0;

    [[nodiscard]] bool isMissed() const {
        // About a short stroke in a letter.
        constexpr double kMostWrong = 0.03;
        return wrongArea > kMostWrong * lineArea;
    }
};

} // namespace

InkOwners ownersOfInk(const Mask& mask, const Skeleton& skeleton, std::span<const Pixel> filled) {
    InkOwners owners(mask.width(), mask.height(), InkOwner::Nobody);
    std::vector<Pixel> front;
    const auto claim = [&](Pixel pixel, InkOwner owner) {
        if (owners[pixel] == InkOwner::Nobody) {
            owners[pixel] = owner;
            front.push_back(pixel);
        }
    };
    for (const Pixel pixel : filled)
        claim(pixel, InkOwner::Area);
    for (const SkeletonBranch& branch : skeleton.branches) {
        for (const Pixel pixel : branch.pixels)
            claim(pixel, InkOwner::Line);
    }
    // It grows meanwhile, through the ink and one pixel beyond, where the edge's grey lies.
    for (std::size_t next = 0; next < front.size();) {
        if (const Pixel pixel = front[next++]; mask[pixel] != 0)
            forEachNeighbour(owners, pixel,
                             [&](Pixel neighbour) { claim(neighbour, owners[pixel]); });
    }
    return owners;
}

int fillWhatLinesMiss(std::vector<TracedLine>& lines, InkOwners& owners, const Mask& mask,
                      double roughness) {
    // A hand's line swells and thins by this much, and its edge is unsure by a pixel and more.
    constexpr double kSwell = 0.3;
    constexpr double kInRoughnesses = 4;
    const double slop = 1 + kInRoughnesses * roughness;
    Mask isCovered(mask.width(), mask.height());
    for (const TracedLine& line : lines) {
        for (const Pixel pixel :
             pixelsNear(mask, line.middle, (1 + kSwell) * line.width / 2 + slop))
            isCovered[pixel] = 1;
    }

    // The first stands for the paper.
    std::vector<InkBlot> blots(1);
    Grid<int> blotAt(mask.width(), mask.height());
    const auto addBlot = [&](const std::vector<Pixel>& pixels) {
        InkBlot& blot = blots.emplace_back();
        for (const Pixel pixel : pixels) {
            blotAt[pixel] = static_cast<int>(blots.size()) - 1;
            blot.lineArea += int{owners[pixel] == InkOwner::Line};
            blot.wrongArea += int{owners[pixel] == InkOwner::Line && isCovered[pixel] == 0};
        }
    };
    forEachRegion(mask, [&](Pixel pixel) { return mask[pixel] != 0; }, addBlot);
    const auto blotOf = [&](const TracedLine& line) {
        int found = 0;
        for (std::size_t i = 0; i < line.middle.segments.size() && found == 0; ++i)
            found = clampedAt(blotAt, pixelAt(pointAt(line.middle.segments[i].curve, 0.5)));
        return found;
    };
    Mask isSpilt(mask.width(), mask.height());
    for (const TracedLine& line : lines) {
        InkBlot& blot = blots[blotOf(line)];
        const double core = line.width / 2 - slop;
        for (const Pixel pixel :
             core > 0 ? pixelsNear(mask, line.middle, core) : std::vector<Pixel>())
            blot.wrongArea += int{mask[pixel] == 0 && std::exchange(isSpilt[pixel], 1) == 0};
    }

    const auto isMissed = [&](int blot) { return blot > 0 && blots[blot].isMissed(); };
    std::erase_if(lines, [&](const TracedLine& line) { return isMissed(blotOf(line)); });
    forEachPixel(owners, [&](Pixel pixel) {
        if (!isMissed(blotAt[pixel]))
            return;
        owners[pixel] = InkOwner::Area;
        forEachNeighbour(owners, pixel, [&](Pixel next) { owners[next] = InkOwner::Area; });
    });
    return static_cast<int>(std::count_if(blots.begin() + 1, blots.end(),
                                          [](const InkBlot& blot) { return blot.isMissed(); }));
}

Path outlineOfAreas(InkMap ink, const InkOwners& owners, const TraceOptions& options,
                    const FitOptions& fit) {
    if (std::ranges::count(owners.values(), InkOwner::Area) == 0)
        return {};
    forEachPixel(owners, [&](Pixel pixel) {
        if (owners[pixel] != InkOwner::Area)
            ink.coverage[pixel] = 0;
    });
    Path path;
    for (const EdgeLoop& loop : extractEdges(ink, {.tolerance = fit.tolerance,
                                                   .threshold = options.threshold,
                                                   .speckArea = options.speckArea})
                                    .loops)
        path.contours.push_back(fitTrack({samplesToFit(loop, true, fit), true}, fit));
    return path;
}

} // namespace tawami::trace_detail
