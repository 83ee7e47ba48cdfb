#pragma once

#include "core/operations/morph/keyed_shape.h"

#include <QStringList>

namespace tawami::io_detail {

/// Lottie's gradients only pad. This spells out one that reflects or repeats, as far as the shape
/// reaches, and adds to `notices` whatever else of them it cannot show.
void prepareGradientsForLottie(std::vector<KeyedShape::Key>& keys, QStringList& notices);

} // namespace tawami::io_detail
