#include "core/operations/shaping/text_edits.h"

#include "core/geometry/closest_point.h"
#include "core/geometry/measure.h"

#include <sstream>

namespace tawami {

namespace {

std::string nameFor(const Text& text) {
    constexpr int kLongestName = 40;
    std::istringstream words(text.content);
    std::string name;
    for (std::string word; words >> word;)
        name += name.empty() ? word : ' ' + word;
    // In UTF-8, a byte of the form 10xxxxxx continues a character.
    int count = 0;
    const auto isBeyond = [&](char byte) {
        return (byte & 0xc0) != 0x80 && ++count > kLongestName;
    };
    return {name.begin(), std::ranges::find_if(name, isBeyond)};
}

} // namespace

void setText(Object& object, SetText text) {
    if (object.name.empty() || (object.text && object.name == nameFor(object.text->text)))
        object.name = nameFor(text.text);
    object.pins.clear();
    object.shape = text.outline;
    object.text = Shared(std::move(text));
}

Text onBaseline(Text text, const Contour& contour, Vec2 near) {
    const Path path{{contour}};
    const PathLocation place = closestPointWithin(path, near).value_or(PathPoint{}).location;
    const MeasuredLine line(contour);
    const double share =
        line.length() > 0 ? line.lengthAt({place.segment, place.u}) / line.length() : 0;
    const bool isBackwards = derivativeAt(curveAt(path, place), place.u).x < 0;
    text.size *= text.toDocument.meanScale();
    text.toDocument = {};
    text.alignment = TextAlignment::Centre;
    text.baseline = isBackwards ? reversed(contour) : contour;
    text.anchor = isBackwards ? 1 - share : share;
    return text;
}

} // namespace tawami
