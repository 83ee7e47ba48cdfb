#include "core/trace/construction.h"

namespace tawami {

Construction transformed(Construction construction, const Affine& map) {
    if (auto& shape = construction.primitive)
        *shape = {shape->isEllipse, map.map(shape->centre), map.meanScale() * shape->size,
                  angleBetween({1, 0}, map.mapVector(unitVector(shape->angle))),
                  map.meanScale() * shape->cornerRadius};
    if (construction.symmetry)
        construction.symmetry = transformed(*construction.symmetry, map);
    return construction;
}

} // namespace tawami
