#pragma once

#include "core/io/text/shaping.h"

namespace tawami::text {

/// Whether a character stands upright in a vertical line, as East Asian scripts do, and does not
/// lie on its side. Unicode's annex 50 is followed by blocks.
bool standsUpright(char32_t character);

/// Turns a cluster that shows `character` so that it is upright once its line is turned a quarter
/// clockwise. `middle` is the height of the font's middle above its baseline, in ems.
void standUp(Cluster& cluster, char32_t character, double middle);

} // namespace tawami::text
