#include "core/io/paint/scene.h"

#include "core/base/overloaded.h"
#include "core/io/filter/filter_program.h"
#include "core/io/paint/device_path.h"
#include "core/io/paint/qt_surface.h"
#include "core/model/extents.h"

#include <numeric>

namespace tawami::paint {

namespace {

Rect visibleIn(const Affine& toDevice, const Rect& area) {
    const auto toDocument = toDevice.inverse();
    return toDocument ? toDocument->mapRect(area.inflated(1)) : Rect{};
}

bool hasBlendingMember(const Document& document, const GroupEntry& entry) {
    return std::ranges::any_of(
               document.itemsIn(entry),
               [](const Item& item) { return item->effects.blend != BlendMode::Normal; }) ||
           std::any_of(
               &entry + 1, document.groups().data() + entry.nextRow,
               [](const GroupEntry& row) { return row->effects.blend != BlendMode::Normal; });
}

/// Keeps the pixels alive, since a surface may hold on to an image.
QImage sharedImage(const std::shared_ptr<const Bitmap>& pixels) {
    using Owner = std::shared_ptr<const Bitmap>;
    return {reinterpret_cast<const uchar*>(pixels->values().data()),
            pixels->width(),
            pixels->height(),
            QImage::Format_ARGB32_Premultiplied,
            [](void* owner) { delete static_cast<Owner*>(owner); },
            new Owner(pixels)};
}

void turnLuminanceIntoAlpha(QImage& image) {
    for (int y = 0; y < image.height(); ++y) {
        for (QRgb& pixel : std::span(reinterpret_cast<QRgb*>(image.scanLine(y)), image.width()))
            pixel = qRgba(0, 0, 0,
                          (54 * qRed(pixel) + 183 * qGreen(pixel) + 19 * qBlue(pixel) + 128) >> 8);
    }
}

} // namespace

Scene::Scene(Surface& surface, const Affine& toDevice, const Rect& area)
    : m_surface(&surface), m_toDevice(toDevice), m_area(area), m_visible(visibleIn(toDevice, area)),
      m_tiles(std::make_shared<Tiles>()) {}

void Scene::paint(const Document& document, const Choice& choice) const {
    paintMembers(document, nullptr, choice);
}

void Scene::paint(const Item& item) const {
    if (!item.paintedBounds().intersects(m_visible) || item->hidden)
        return;
    const Style& style = item->style;
    if (style.opacity == 1 && item->effects == Effects{}) {
        paintShape(item);
        return;
    }
    // The fill must not show through the stroke, so the two fade as one layer.
    const bool overlapsItself =
        (isPainted(style.fill) && style.stroke.isVisible()) || style.markers != Markers{};
    paintComposite({item->effects,
                    style.opacity,
                    overlapsItself && style.opacity < 1,
                    item.paintedBounds(),
                    {&item, 1}},
                   [&](const Scene& scene) { scene.paintShape(item); });
}

Scene Scene::on(Surface& surface, const Affine& toDevice, const Rect& area) const {
    Scene scene(surface, toDevice, area);
    scene.m_tiles = m_tiles;
    return scene;
}

QImage Scene::imageOf(Vec2 size, const Affine& toImage, const Content& content) const {
    QImage image = blankImage(size);
    QPainter painter(&image);
    QtSurface surface(painter);
    content(on(surface, toImage, {{}, size}));
    painter.end();
    return image;
}

void Scene::paintMembers(const Document& document, const GroupEntry* parent,
                         const Choice& choice) const {
    document.forEachMember(
        parent,
        [&](const Item& item) {
            if (!choice || choice(item))
                paint(item);
        },
        [&](const GroupEntry& entry) { paintGroup(document, entry, choice); });
}

void Scene::paintGroup(const Document& document, const GroupEntry& entry,
                       const Choice& choice) const {
    const std::span<const Item> items = document.itemsIn(entry);
    const Content content = [&](const Scene& scene) {
        scene.paintMembers(document, &entry, choice);
    };
    if (entry->hidden)
        return;
    if (entry->opacity == 1 && entry->effects == Effects{})
        content(*this);
    else if (!choice || std::ranges::any_of(items, choice))
        paintComposite({entry->effects, entry->opacity,
                        entry->opacity < 1 || hasBlendingMember(document, entry),
                        paintedBounds(document, entry), items},
                       content);
}

void Scene::paintComposite(const Composite& composite, const Content& content) const {
    const Effects& effects = composite.effects;
    const Clip* clip =
        effects.clip && !revealsAll(*effects.clip, composite.bounds) ? effects.clip.get() : nullptr;
    const Rect shown = clip ? composite.bounds.intersected(bounds(*clip)) : composite.bounds;
    if (!shown.intersects(m_visible) || composite.opacity == 0)
        return;
    const Scene scene =
        on(*m_surface, m_toDevice, m_toDevice.mapRect(shown).inflated(1).intersected(m_area));
    if (scene.m_area.isEmpty())
        return;

    const Surface::Painting whole = [&] {
        scene.paintClipped(clip, [&] {
            scene.paintMasked(effects.mask.get(), [&] {
                if (effects.filter)
                    scene.paintFiltered(*effects.filter, composite.items, content);
                else
                    content(scene);
            });
        });
    };
    if (composite.needsLayer || effects.blend != BlendMode::Normal)
        m_surface->layered(scene.m_area, composite.opacity, effects.blend, whole);
    else
        m_surface->faded(composite.opacity, whole);
}

void Scene::paintClipped(const Clip* clip, const Surface::Painting& paint) const {
    if (!clip) {
        paint();
        return;
    }
    const auto pathOf = [&](const Clip::Part& part) {
        return pathToFill(part.outline, part.rule, m_toDevice, m_area.inflated(1));
    };
    const auto inner = [&] { paintClipped(clip->within.get(), paint); };
    if (clip->parts.size() == 1) {
        m_surface->clipped(pathOf(clip->parts[0]),
                           [&] { paintClipped(clip->parts[0].within.get(), inner); });
        return;
    }
    m_surface->masked(
        m_area,
        [&] {
            for (const Clip::Part& part : clip->parts)
                paintClipped(part.within.get(), [&] { m_surface->fill(pathOf(part), Colour{}); });
        },
        inner);
}

void Scene::paintMasked(const SoftMask* mask, const Surface::Painting& paint) const {
    if (!mask) {
        paint();
        return;
    }
    const Content content = [&](const Scene& scene) { scene.paint(*mask->content); };
    m_surface->masked(
        m_area,
        [&] {
            if (mask->kind == SoftMask::Kind::Alpha) {
                content(*this);
                return;
            }
            const Rect box = m_area.roundedOut();
            QImage strength =
                imageOf(box.size(), Affine::translation(-box.min) * m_toDevice, content);
            turnLuminanceIntoAlpha(strength);
            m_surface->draw({strength, Affine::translation(box.min)});
        },
        paint);
}

void Scene::paintFiltered(const Filter& filter, std::span<const Item> items,
                          const Content& content) const {
    // A filter's pixels take 16 bytes each for each step, so larger ones are made coarser.
    constexpr double kMostPixels = 4e6;
    // Nor may a filter that reaches far cost much more than the area that is painted.
    constexpr double kMostPixelsPerPainted = 16;
    const double mostPixels = std::min(kMostPixels, kMostPixelsPerPainted * (m_area.width() + 32) *
                                                        (m_area.height() + 32));
    constexpr double kLongestSide = 16000;
    const auto program = filter::Program::compile(filter.svg);
    if (!program) {
        content(*this);
        return;
    }

    // It works along its own axes, at the device's resolution.
    const Rect box = boxInFilterSpace(filter, items);
    const Affine toDevice = m_toDevice * filter.toDocument;
    const Rect region = filter.regionAround(box);
    const Rect needed =
        visibleIn(toDevice, m_area).inflated(program->reach(box)).intersected(region);
    if (needed.width() <= 0 || needed.height() <= 0)
        return;
    const bool isUpright = toDevice.xAxis.y == 0 && toDevice.yAxis.x == 0;
    Affine toRaster =
        isUpright ? toDevice : Affine::scaling(length(toDevice.xAxis), length(toDevice.yAxis));
    const Vec2 fullSize = toRaster.mapRect(needed).size() + Vec2{1, 1};
    toRaster = Affine::scaling(std::min({1.0, std::sqrt(mostPixels / (fullSize.x * fullSize.y)),
                                         kLongestSide / length(fullSize)})) *
               toRaster;
    const Rect pixels = toRaster.mapRect(needed).roundedOut();
    toRaster = Affine::translation(-pixels.min) * toRaster;

    const Affine toFilter = filter.toDocument.inverse().value_or(Affine{});
    const QImage source = imageOf(pixels.size(), toRaster * toFilter, content);
    m_surface->draw({program->run(source, {toRaster, box, region}),
                     toDevice * toRaster.inverse().value_or(Affine{})});
}

void Scene::paintShape(const Item& item) const {
    match(
        item->shape, [&](const Path&) { paintCurve(item); },
        [&](const SplinePath&) { paintCurve(item); }, [&](const Metacircles&) { paintCurve(item); },
        [&](const Picture& picture) { m_surface->draw(textureOf(picture)); });
}

void Scene::paintCurve(const Item& item) const {
    const Style& style = item->style;
    const auto fill = [&](const Brush& brush) {
        m_surface->fill(pathToFill(item.outline(), style.fillRule, m_toDevice, m_area.inflated(1)),
                        brush);
    };
    if (style.strokeBehindFill)
        paintStroke(item);
    if (const std::optional<Picture>& tint = item.tint())
        fill(textureOf(*tint));
    else
        withBrush(style.fill, style.fillPattern, fill);
    if (!style.strokeBehindFill)
        paintStroke(item);
    forEachMarker(item.outline(), style, [&](const Document& content, const Affine& toDocument) {
        on(*m_surface, m_toDevice * toDocument, m_area).paint(content);
    });
}

void Scene::paintStroke(const Item& item) const {
    // In pixels. Finer dashes look solid, and could be millions.
    constexpr double kFinestPattern = 0.5;
    const Stroke& stroke = item->style.stroke;
    if (!stroke.isVisible())
        return;
    withBrush(stroke.paint, stroke.pattern, [&](const Brush& brush) {
        if (!stroke.profile.empty() || !item.ink().contours.empty()) {
            m_surface->fill(
                pathToFill(item.ink(), FillRule::NonZero, m_toDevice, m_area.inflated(1)), brush);
            return;
        }
        Stroke onDevice = stretched({.stroke = {Colour{},
                                                stroke.width,
                                                stroke.cap,
                                                stroke.join,
                                                stroke.miterLimit,
                                                stroke.dashes,
                                                stroke.dashOffset,
                                                {},
                                                {},
                                                stroke.stretch}},
                                    m_toDevice)
                              .stroke;
        if (std::reduce(onDevice.dashes.begin(), onDevice.dashes.end()) < kFinestPattern)
            onDevice.dashes.clear();
        // Every dash depends on the whole length before it.
        const Rect needed = onDevice.dashes.empty() ? m_area.inflated(1 + onDevice.reach())
                                                    : m_toDevice.mapRect(item.paintedBounds());
        const Affine unstretch = onDevice.stretch.inverse().value_or(Affine{});
        m_surface->stroke(
            pathToStroke(item.outline(), unstretch * m_toDevice, unstretch.mapRect(needed)),
            onDevice, brush);
    });
}

void Scene::withBrush(const Paint& paint, const Shared<Pattern>& pattern,
                      const std::function<void(const Brush&)>& use) const {
    if (const Pattern* active = patternOf(paint, pattern)) {
        m_surface->faded(active->opacity, [&] { use(textureOf(*active)); });
        return;
    }
    match(
        paint, [](NoPaint) {}, [&](Colour colour) { use(colour); },
        [&](Gradient gradient) {
            gradient.toDocument = m_toDevice * gradient.toDocument;
            use(std::move(gradient));
        });
}

Texture Scene::textureOf(const Picture& picture) const {
    return {sharedImage(picture.pixels), m_toDevice * picture.toDocument, !picture.isPixelated,
            picture.encoding->knownFileOf(picture.pixels)};
}

Texture Scene::textureOf(const Pattern& pattern) const {
    // Beyond this, a tile is enlarged and so looks soft.
    constexpr double kLongestSide = 2048;
    const Rect& cell = pattern.tile->page();
    const Affine toDevice = m_toDevice * pattern.toDocument;
    const Vec2 size{
        std::clamp(std::round(cell.width() * length(toDevice.xAxis)), 1.0, kLongestSide),
        std::clamp(std::round(cell.height() * length(toDevice.yAxis)), 1.0, kLongestSide)};
    const std::tuple key{pattern.tile.get(), size.x, size.y};
    if (!m_tiles->contains(key))
        m_tiles->emplace(key, imageOf(size, Affine::between(cell, {{}, size}),
                                      [&](const Scene& scene) { scene.paint(*pattern.tile); }));
    return {m_tiles->at(key), toDevice * Affine::between({{}, size}, cell)};
}

} // namespace tawami::paint
