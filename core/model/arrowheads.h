#pragma once

#include "core/model/style.h"

namespace tawami {

/// The ready-made markers for the ends of a line. They take the stroke's colour and its scale.
enum class Arrowhead : unsigned char { None, Triangle, Open, Dot, Square, Diamond, Bar };

enum class WhichEnd : unsigned char { Start, End };

/// Nothing for a marker that is not one of those.
std::optional<Arrowhead> arrowheadOf(const Style& style, WhichEnd end);

void setArrowhead(Style& style, WhichEnd end, Arrowhead arrowhead);

/// Gives them the stroke's colour, if that has changed.
void recolourArrowheads(Style& style);

} // namespace tawami
