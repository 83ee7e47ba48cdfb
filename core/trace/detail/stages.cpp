#include "core/trace/detail/stages.h"

#include "core/trace/detail/corrections.h"

namespace tawami::trace_detail {

TraceOptions withinCrop(TraceOptions options, const Rect& area) {
    for (std::vector<Vec2>* places : {&options.dropped, &options.restored}) {
        for (Vec2& place : *places)
            place -= area.min;
    }
    return options;
}

std::optional<InkMap> inkToTrace(const GreyImage& image, const TraceOptions& options,
                                 const Progress& progress) {
    const Rect area = cropArea(image, options.crop);
    const GreyImage part = options.crop ? cropped(image, area) : GreyImage();
    const GreyImage& traced = options.crop ? part : image;
    // The papers' measure is of the border pixels at one level.
    std::optional<InkMap> ink =
        options.edge == EdgeModel::PixelCentres
            ? findInk(traced, options.invert)
            : findInkOnAnyPaper(traced,
                                {options.invert, options.keepsRules,
                                 options.threshold / TraceOptions{}.threshold},
                                progress);
    if (ink)
        restoreMarks(*ink, traced, withinCrop(options, area).restored, options.threshold);
    return ink;
}

} // namespace tawami::trace_detail
