#include "core/model/morph.h"

namespace tawami {

MorphEnd MorphEnd::ofParts(std::vector<Item> parts, const Rect& page) {
    Path all;
    for (const Item& part : parts)
        std::ranges::copy(part.outline().contours, std::back_inserter(all.contours));
    return {{0, {std::move(all), parts.at(0)->style, parts.at(0)->name}}, page, std::move(parts)};
}

} // namespace tawami
