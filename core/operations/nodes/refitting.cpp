#include "core/operations/nodes/refitting.h"

#include "core/base/parallel.h"
#include "core/fit/refit.h"
#include "core/geometry/cubics.h"
#include "core/operations/structure/parts.h"

namespace tawami {

namespace {

Document withContoursReplaced(Document document, const ObjectSet& ids, const Progress& progress,
                              const std::function<Contour(const Contour&)>& replace) {
    double done = 0;
    return withObjectsEdited(std::move(document), ids, [&](Object& object) {
        Path path = outlineOf(object.shape);
        parallelFor(path.contours.size(), [&](std::size_t i) {
            progress.check();
            path.contours[i] = replace(path.contours[i]);
        });
        reshape(object, std::move(path));
        progress.report(++done / std::ssize(ids));
    });
}

} // namespace

double usualTolerance(const Document& document, const ObjectSet& ids) {
    // About a pixel when the drawing is seen whole.
    constexpr double kTolerancesAcross = 500;
    const double size = length(outlineBounds(document, ids).size());
    return size > 0 ? std::exp2(std::round(std::log2(size / kTolerancesAcross))) : 1;
}

Document withCurvesFitted(Document document, const ObjectSet& ids, const FitOptions& options,
                          const Progress& progress) {
    return withContoursReplaced(std::move(document), ids, progress,
                                [&](const Contour& contour) { return refitted(contour, options); });
}

Document withNodesSmoothed(Document document, const ObjectSet& ids, const HermiteOptions& options,
                           const Progress& progress) {
    // So that the flattening adds little to the noise that the fit expects.
    constexpr double kFineness = 4;
    return withContoursReplaced(std::move(document), ids, progress, [&](const Contour& contour) {
        std::vector<Vec2> points{contour.node(0)};
        for (const Segment& segment : contour.segments)
            appendFlattened(segment.curve, options.resolution / kFineness, points);
        return fitHermite(points, contour.closed, options);
    });
}

Document withMetacirclesFitted(Document document, const ObjectSet& ids,
                               const MetacircleFitOptions& options, const Progress& progress) {
    double done = 0;
    return withObjectsEdited(std::move(document), ids, [&](Object& object) {
        const Progress part{progress.stop, [&](double share) {
                                progress.report((done + share) / std::ssize(ids));
                            }};
        Metacircles shape =
            isPainted(object.style.fill)
                ? fitMetacircles(outlineOf(object.shape), object.style.fillRule, options, part)
                : Metacircles{};
        if (!shape.circles.empty()) {
            object.pins.clear();
            object.source = {};
            reshape(object, std::move(shape));
        }
        ++done;
    });
}

std::size_t circleCount(const Document& document) {
    std::size_t count = 0;
    for (const Item& item : document.items()) {
        if (const auto* shape = std::get_if<Metacircles>(&item->shape))
            count += shape->circles.size();
    }
    return count;
}

Document withFillsHatched(Document document, const ObjectSet& ids, const HatchOptions& options) {
    constexpr double kSpacingInPenWidths = 4;
    return withMembersReplaced(std::move(document), ids, [&](const Member& member) -> Members {
        const Item* item = std::get_if<Item>(&member);
        if (!item || !isPainted(item->object().style.fill) || item->object().hidden)
            return {member};
        Object outline = item->object();
        Style pen = Style::line(options.spacing / kSpacingInPenWidths);
        pen.stroke.paint = outline.style.fill;
        pen.opacity = outline.style.opacity;
        const Item lines(0, {.shape = hatched(item->outline(), outline.style.fillRule, options),
                             .style = pen,
                             .name = outline.name.empty() ? "Hatching" : outline.name + " hatching",
                             .effects = outline.effects});

        outline.style.fill = {};
        if (!outline.style.stroke.isVisible())
            outline.style.stroke = pen.stroke;
        const Item rest(item->id(), std::move(outline));
        return lines.segmentCount() > 0 ? Members{lines, rest} : Members{rest};
    });
}

} // namespace tawami
