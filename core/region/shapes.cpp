#include "core/region/shapes.h"

#include "core/edit/fillets.h"
#include "core/geometry/validity.h"
#include "core/region/boolean.h"
#include "core/region/stroker.h"

namespace tawami {

Path combineShapes(std::span<const FilledPath> shapes, BooleanOperation operation,
                   const Progress& progress) {
    std::vector<Region> regions;
    regions.reserve(shapes.size());
    for (const FilledPath& shape : shapes)
        regions.push_back({{checked(shape.path), shape.rule}});
    return combined(regions, operation, progress);
}

Path offsetShape(const FilledPath& shape, const OffsetOptions& options, const Progress& progress) {
    checkFinite({options.distance});
    checkTolerance(options.tolerance);
    return offsetOutline(combineShapes({&shape, 1}, BooleanOperation::Union, progress), options,
                         progress);
}

Path roundCorners(Path path, double radius) {
    checkFinite({radius});
    path = checked(std::move(path));
    for (Contour& contour : path.contours) {
        std::set<std::size_t> nodes;
        for (const Corner& corner : cornersOf(contour))
            nodes.insert(corner.node);
        contour = withCornersRounded(contour, nodes, std::max(radius, 0.0));
    }
    return path;
}

} // namespace tawami
