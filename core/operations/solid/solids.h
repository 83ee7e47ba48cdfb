#pragma once

#include "core/model/document.h"

namespace tawami {

/// Between a section, seen from above, and the canvas, on which y points down. It is its own
/// inverse.
inline constexpr Affine kPlanToCanvas = Affine::scaling(1, -1);

/// The visible objects that have an outline, from the back to the front.
std::vector<Item> sectionItems(const Document& drawing);

/// An outline of the canvas as a section. Its contours are taken to be closed.
CrossSection sectionAt(double height, const Path& outline);

/// Each object is a section, or a part of one where heights are equal. Throws std::invalid_argument
/// unless there is a height for each and all are closed, and as `checkSections` does.
std::vector<CrossSection> sectionsOf(std::span<const Item> items, std::span<const double> heights);

/// In place of any solid that the document has.
Document withSolid(Document document, Solid solid);
/// The same, but the first one is kept to compare with.
Document withSolidReshaped(Document document, Solid solid);

} // namespace tawami
