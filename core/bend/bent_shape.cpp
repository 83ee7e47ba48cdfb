#include "core/bend/bent_shape.h"

#include "core/bend/bend.h"
#include "core/bend/bent_path.h"
#include "core/bend/limb_reach.h"
#include "core/geometry/bounds.h"
#include "core/geometry/validity.h"

namespace tawami {

std::optional<Path> bendShape(const Path& shape, Vec2 grab, Vec2 target,
                              const BendOptions& options) {
    checkFinite({grab.x, grab.y, target.x, target.y});
    for (const Vec2 pin : options.pins)
        checkFinite({pin.x, pin.y});
    checkTolerance(options.tolerance);
    if (options.reach && (*options.reach <= 0 || !std::isfinite(*options.reach)))
        throw std::invalid_argument("the reach must be positive");
    const std::array parts{BodyPart{checked(shape), options.rule}};
    const Rect box = bounds(parts[0].outline);
    if (!box.contains(grab) || box.size() == Vec2{})
        return std::nullopt;
    const Body survey(parts, box, Body::kSurveyPixels);
    const std::optional<Pixel> pixel = survey.pixelAt(grab);
    if (!pixel || survey.mask()[*pixel] == 0)
        return std::nullopt;
    const Bend bend(parts, grab,
                    options.reach ? *options.reach
                                  : limbReach(survey.distancesFrom(grab), survey.pixel()),
                    options.pins);
    if (!bend.canMove())
        return std::nullopt;
    return BoundPath(parts[0].outline, bend.lattice())
        .bentBy(bend.fieldFor(target), options.tolerance.value_or(bend.usualTolerance()));
}

} // namespace tawami
