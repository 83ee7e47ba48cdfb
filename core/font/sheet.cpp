#include "core/font/sheet.h"

#include "core/font/cells.h"

#include <stdexcept>

namespace tawami {

std::vector<Lettering> readSheet(const GreyImage& image, const Progress& progress) {
    std::vector<Lettering> letterings;
    for (SheetCell& cell : cellsInBoxes(image, progress))
        letterings.push_back(std::move(cell.lettering));
    return letterings;
}

std::vector<Lettering> withCharacters(std::vector<Lettering> boxes,
                                      std::u32string_view characters) {
    const auto isEmpty = [](const Lettering& box) { return box.outline.contours.empty(); };
    const std::size_t count = boxes.size();
    const std::size_t filled = count - std::ranges::count_if(boxes, isEmpty);
    if (filled == 0)
        throw std::invalid_argument(count == 0
                                        ? "no grid of boxes was found"
                                        : "all " + std::to_string(count) + " boxes are empty");
    if (count != characters.size() && filled != characters.size()) {
        throw std::invalid_argument(
            "there are " + std::to_string(count) + " boxes" +
            (filled < count ? ", " + std::to_string(filled) + " of them filled," : "") + " but " +
            std::to_string(characters.size()) + " characters");
    }
    if (count != characters.size())
        std::erase_if(boxes, isEmpty);
    for (std::size_t i = 0; i < boxes.size(); ++i)
        boxes[i].character = characters[i];
    std::erase_if(boxes, isEmpty);
    return boxes;
}

} // namespace tawami
