#include "core/model/style.h"

#include <numbers>

namespace tawami {

double Stroke::reach() const {
    if (!isVisible())
        return 0;
    const double atCaps = cap == LineCap::Square ? std::numbers::sqrt2 : 1;
    return 0.5 * width * std::max(atCaps, join == LineJoin::Miter ? miterLimit : 1);
}

Style transformed(Style style, const Affine& map) {
    for (Paint* paint : {&style.fill, &style.stroke.paint}) {
        if (auto* gradient = std::get_if<Gradient>(paint))
            gradient->toDocument = map * gradient->toDocument;
    }
    const double scale = map.meanScale();
    style.stroke.width *= scale;
    style.stroke.dashOffset *= scale;
    for (double& dash : style.stroke.dashes)
        dash *= scale;
    return style;
}

} // namespace tawami
