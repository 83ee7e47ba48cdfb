#include "core/fit/detail/blocks.h"

namespace tawami::fit_detail {

Blocks blocksOf(const Track& track, int first, int last) {
    const int samples = last - first + 1;
    const int count = std::min(samples, kMostBlocks);
    const double length = track.lengthBetween(first, last);
    const StretchPlaces placeOf(track, first, last);
    Blocks blocks{.origin = track.point(first), .size = length > 0 ? length : 1};
    if (track.isTimed() || samples <= kMostBlocks) {
        for (int b = 0; b < count; ++b) {
            const int index = first + (samples == count ? b : b * (samples - 1) / (count - 1));
            blocks.add(blocks.local(track.point(index)), placeOf(index),
                       track.isTimed() ? 1.0 * samples / count : track[index].weight);
        }
        return blocks;
    }
    int from = first;
    Track::Sums before = track.sumTo(first);
    for (int b = 1; b <= kMostBlocks; ++b) {
        const int end = first + b * samples / kMostBlocks;
        const Track::Sums after = track.sumTo(end);
        const double weight = after.weight - before.weight;
        blocks.add(blocks.local((1 / weight) * (after.point - before.point)),
                   0.5 * (placeOf(from) + placeOf(end - 1)), weight);
        from = end;
        before = after;
    }
    return blocks;
}

} // namespace tawami::fit_detail
