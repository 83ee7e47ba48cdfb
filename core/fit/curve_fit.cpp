#include "core/fit/curve_fit.h"

#include "core/fit/detail/fit_track.h"

namespace tawami {

Contour fitCurves(std::span<const Vec2> points, bool closed, const FitOptions& options) {
    return detail::fitTrack(
        {detail::densified(detail::samplesAt(points), closed, options.tolerance), closed}, options);
}

} // namespace tawami
