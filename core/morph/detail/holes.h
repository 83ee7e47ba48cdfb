#pragma once

#include "core/morph/passage.h"

namespace tawami::morph_detail {

/// A hole of one end that shrinks to the place to which the outline takes it.
Passage closingHole(const Ring& hole, bool isOfSource, const Passage& outline);

/// Lets the holes ride along with their outline, inside it and clear of each other.
void keepInside(std::vector<Passage>& holes, const Passage& outline);

} // namespace tawami::morph_detail
