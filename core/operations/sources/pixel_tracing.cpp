#include "core/operations/sources/pixel_tracing.h"

#include "core/geometry/validity.h"
#include "core/operations/sources/retracing.h"
#include "core/operations/structure/parts.h"
#include "core/raster/filters.h"
#include "core/raster/grey_recipe.h"

namespace tawami {

namespace {

std::uint32_t premultiplied(std::uint32_t colour) {
    const std::uint32_t alpha = colour >> 24U;
    std::uint32_t result = alpha << 24U;
    for (unsigned shift = 0; shift < 24; shift += 8)
        result |= ((colour >> shift & 255U) * alpha + 127) / 255 << shift;
    return result;
}

} // namespace

PixelTrace tracePixels(const RgbaPixels& pixels, const TraceOptions& options,
                       const Progress& progress) {
    checkTolerance(options.tolerance);
    if (pixels.width <= 0 || pixels.height <= 0)
        return {};
    const std::size_t row = std::size_t{4} * pixels.width;
    const std::size_t stride = pixels.stride == 0 ? row : pixels.stride;
    if (stride < row || pixels.bytes.size() < row ||
        std::cmp_less((pixels.bytes.size() - row) / stride, pixels.height - 1))
        throw std::invalid_argument("there are too few bytes for an image of that size");
    const auto colourAt = [&](Pixel at) {
        const std::span<const std::uint8_t> own =
            pixels.bytes.subspan(at.y * stride + std::size_t{4} * at.x, 4);
        return std::uint32_t{own[3]} << 24U | std::uint32_t{own[0]} << 16U |
               std::uint32_t{own[1]} << 8U | own[2];
    };
    const std::vector<std::uint32_t> samples = someColours(pixels.width, pixels.height, colourAt);
    const GreyRecipe recipe = GreyRecipe::suiting(samples);
    SourceImage image{.grey = {pixels.width, pixels.height}, .hasColours = anyHasColour(samples)};
    Bitmap colours(pixels.width, pixels.height);
    forEachPixelInParallel(colours, [&](Pixel at) {
        colours[at] = premultiplied(colourAt(at));
        image.grey[at] = static_cast<std::uint8_t>(recipe.blended(colourAt(at)));
    });
    const bool needsColours = image.hasColours || options.kind != TraceKind::Outline;
    const TracedImage traced =
        traceImage({std::make_shared<SourceImage>(std::move(image)), {}, options},
                   needsColours ? &colours : nullptr, {}, progress);
    // There is no file to trace again from.
    Document drawing = withObjectsEdited(traced.document, allObjects(traced.document),
                                         [](Object& object) { object.source = {}; });
    if (!drawing.groups().empty())
        drawing.setTree(drawing.tree(drawing.groups().data()));
    if (segmentCount(drawing) == 0)
        drawing.setTree({});
    return {std::move(drawing), traced.findings->notices};
}

} // namespace tawami
