#include "core/io/svg/group_effects.h"

#include "core/io/painting.h"

namespace tawami::svg {

namespace {

Document documentOf(std::span<const Object> objects) {
    Document document;
    for (const Object& object : objects)
        document.add(object);
    return document;
}

} // namespace

bool isCutBy(std::span<const Object> objects, std::span<const Object> clip, const Rect& page) {
    constexpr double kResolution = 128;
    constexpr int kNoticeable = 96;
    Document content = documentOf(objects);
    Document window = documentOf(clip);
    const Rect area = contentBounds(content).intersected(page);
    if (area.width() <= 0 || area.height() <= 0)
        return false;
    content.setPage(area);
    window.setPage(area);
    const double scale = kResolution / std::max(area.width(), area.height());
    const QImage painted = toImage(content, scale);
    const QImage allowed = toImage(window, scale);
    for (int y = 0; y < painted.height(); ++y) {
        for (int x = 0; x < painted.width(); ++x) {
            if (qAlpha(painted.pixel(x, y)) - qAlpha(allowed.pixel(x, y)) > kNoticeable ||
                (qAlpha(allowed.pixel(x, y)) == 0 && qAlpha(painted.pixel(x, y)) > kNoticeable / 4))
                return true;
        }
    }
    return false;
}

bool mayOverlap(std::span<const Object> objects) {
    constexpr std::size_t kMostCompared = 200;
    if (objects.size() < 2 || objects.size() > kMostCompared)
        return objects.size() > kMostCompared;
    const Document document = documentOf(objects);
    const std::vector<Item>& items = document.items();
    for (std::size_t i = 0; i < items.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            if (items[i].paintedBounds().intersects(items[j].paintedBounds()))
                return true;
        }
    }
    return false;
}

} // namespace tawami::svg
