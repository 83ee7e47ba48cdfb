#include "app/cli/shared_options.h"

#include "core/io/css/colours.h"
#include "core/operations/shaping/warping.h"

namespace tawami::cli {

Option areaOption() {
    return {"area", "NAME", "page, or drawing to crop to what is painted (page)",
            keywordsOf<ExportArea>()};
}

Option maxCirclesOption() {
    return {"max-circles", "N", "for each shape, from 1 to 1000 (100)"};
}

MetacircleFitOptions circleOptions(const Invocation& call) {
    return {call.count("max-circles", 1, 1000).value_or(MetacircleFitOptions{}.maxCircles)};
}

Warp readGuides(const Invocation& call) {
    const QString from = call.text("from");
    const QString to = call.text("to");
    Warp warp{guidesIn(call.load(from)), guidesIn(call.load(to))};
    if (warp.rest.contours.empty())
        throw FileError(from, "there are no guide curves in the drawing");
    try {
        checkCorrespondence(warp.rest, warp.bent);
    } catch (const std::invalid_argument& error) {
        throw FileError(from + " and " + to, error.what());
    }
    return warp;
}

std::optional<Colour> backgroundOf(const Invocation& call) {
    const QString text = call.has("background") ? call.text("background") : "none";
    const std::optional<Colour> colour = css::parseTypedColour(text);
    if (text.compare("none", Qt::CaseInsensitive) == 0)
        return std::nullopt;
    if (!colour)
        throw UsageError(
            QString("--background must be a colour such as white or #1a73e8, not \"%1\"")
                .arg(text));
    return colour;
}

} // namespace tawami::cli
