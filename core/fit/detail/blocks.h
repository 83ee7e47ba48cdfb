#pragma once

#include "core/fit/track.h"

#include <Eigen/Core>

namespace tawami::fit_detail {

/// Enough to settle a cubic's six unknowns twice over, and a whole number of vector registers.
inline constexpr int kMostBlocks = 12;

/// One number for each block. Sketching takes most of a trace's time, and needs few digits.
using BlockLanes = Eigen::Array<float, kMostBlocks, 1>;

/// A stretch of track, averaged in a few blocks. Lanes beyond `count` are 0.
struct Blocks {
    /// Coordinates count from `origin` in units of `size`, so that single precision suffices.
    Vec2 origin;
    double size = 1;
    int count = 0;
    BlockLanes x = BlockLanes::Zero();
    BlockLanes y = BlockLanes::Zero();
    /// How far along the stretch each block lies, from 0 to 1.
    BlockLanes places = BlockLanes::Zero();
    BlockLanes weights = BlockLanes::Zero();
    /// 1 in the lanes that hold a block.
    BlockLanes used = BlockLanes::Zero();

    [[nodiscard]] Vec2 local(Vec2 point) const { return (1 / size) * (point - origin); }
    [[nodiscard]] Vec2 global(Vec2 point) const { return origin + size * point; }

    void add(Vec2 localPoint, double place, double weight) {
        x[count] = static_cast<float>(localPoint.x);
        y[count] = static_cast<float>(localPoint.y);
        places[count] = static_cast<float>(place);
        weights[count] = static_cast<float>(weight);
        used[count++] = 1;
    }
};

/// How far along a stretch its samples lie, from 0 to 1: by time on a timed track, else by length.
class StretchPlaces {
public:
    StretchPlaces(const Track& track, int first, int last)
        : m_track(track), m_start(progressAt(first)) {
        const double whole = progressAt(last) - m_start;
        m_scale = whole > 0 ? 1 / whole : 0;
    }

    double operator()(int index) const { return m_scale * (progressAt(index) - m_start); }

private:
    [[nodiscard]] double progressAt(int index) const {
        return m_track.isTimed() ? m_track[index].time : m_track.lengthTo(index);
    }

    const Track& m_track;
    double m_start;
    double m_scale = 0;
};

/// Uneven times do not average, so a timed track is thinned instead.
Blocks blocksOf(const Track& track, int first, int last);

} // namespace tawami::fit_detail
