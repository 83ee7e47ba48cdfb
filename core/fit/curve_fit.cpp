#include "core/fit/curve_fit.h"

#include "core/fit/fit_track.h"

namespace tawami {

Contour fitCurves(std::span<const Vec2> points, bool closed, const FitOptions& options) {
    return fitTrack({densified(samplesAt(points), closed, options.tolerance), closed}, options);
}

} // namespace tawami
