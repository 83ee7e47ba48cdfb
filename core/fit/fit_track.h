#pragma once

#include "core/fit/detail/chain.h"

namespace tawami {

/// The fitter behind tracing, strokes and refitting. It finds a cheap segmentation, optimises
/// it, adds nodes where the tolerance is still broken, and then removes what it can. A heuristic.
Contour fitTrack(const Track& track, const FitOptions& options);

/// The same fit, kept so that it can be mended.
class TrackFit {
public:
    TrackFit() = default;
    TrackFit(const Track& track, const FitOptions& options);

    /// Repairs it after some of its samples have lost slack, and leaves the rest of it alone.
    void mend(const Track& track, const FitOptions& options);
    [[nodiscard]] Contour contour(const Track& track) const;

private:
    /// Empty for a track of two samples or fewer.
    fit_detail::Chain m_chain;
};

/// As dense as the fitter needs them, and no denser.
std::vector<Sample> samplesToFit(std::span<const Sample> samples, bool isClosed,
                                 const FitOptions& options);

/// The samples nearest to the corners of that fit, without the ends of an open track.
std::vector<int> findCorners(const Track& track, const FitOptions& options);

} // namespace tawami
