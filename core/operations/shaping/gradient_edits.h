#pragma once

#include "core/model/style.h"

namespace tawami {

/// A gradient of the paint's colours: its own stops, or from its colour to a paler one.
Gradient gradientFrom(const Paint& paint, Gradient::Kind kind);

/// Where offsets 0 and 1 lie: a linear gradient's ends, or a radial one's centre and rim.
std::pair<Vec2, Vec2> endsOf(const Gradient& gradient);

/// Moved, turned and scaled to these ends, which must differ.
Gradient withEnds(Gradient gradient, Vec2 start, Vec2 end);

/// Across the box, or outwards from its middle.
Gradient fittedTo(Gradient gradient, const Rect& box);

/// Adds a stop of the colour that is there already.
Gradient withStopAt(Gradient gradient, double offset);

/// The document's plain colours and those of its gradients, the most used first.
std::vector<Colour> coloursOf(const Document& document, std::size_t most);

} // namespace tawami
