#include "core/model/stroke_area.h"

#include "core/region/boolean.h"
#include "core/region/stroker.h"

namespace tawami {

bool isOneSided(const Path& outline, const Stroke& stroke) {
    return stroke.side != StrokeSide::Centre && stroke.profile.empty() &&
           std::ranges::all_of(outline.contours, &Contour::closed);
}

Path strokeAreaOf(const Path& outline, const Style& style, const Progress& progress) {
    const Stroke& stroke = style.stroke;
    const Path unstretched = transformed(outline, stroke.stretch.inverse().value_or(Affine{}));
    if (!stroke.profile.empty() && stroke.width > 0)
        return inkOutline(outline, stroke.width, stroke.profile,
                          2 * outlineTolerance(unstretched, stroke.width), progress);
    const bool isHalved = isOneSided(outline, stroke);
    const Pen pen{isHalved ? 2 * stroke.width : stroke.width,
                  stroke.cap,
                  stroke.join,
                  stroke.miterLimit,
                  stroke.dashes,
                  stroke.dashOffset};
    Path band = transformed(strokeOutline(unstretched, pen, progress), stroke.stretch);
    if (!isHalved)
        return band;
    return combined(std::array{Region{{std::move(band)}}, Region{{outline, style.fillRule}}},
                    stroke.side == StrokeSide::Inside ? BooleanOperation::Intersect
                                                      : BooleanOperation::Subtract,
                    progress);
}

} // namespace tawami
