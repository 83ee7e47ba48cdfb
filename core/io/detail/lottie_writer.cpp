#include "core/io/detail/lottie_writer.h"

#include "core/geometry/epsilon.h"
#include "core/io/detail/lottie_gradients.h"
#include "core/operations/morph/style_blend.h"

#include <QJsonArray>
#include <QJsonObject>
#include <QLocale>

namespace tawami::io_detail {

namespace {

using ShapeKey = KeyedShape::Key;

constexpr int kCompositionLayer = 0;
constexpr int kImageLayer = 2;
constexpr int kShapeLayer = 4;

double toThousandths(double value) {
    return std::round(1000 * value) / 1000;
}

QJsonArray pairOf(Vec2 point) {
    return {std::round(100 * point.x) / 100, std::round(100 * point.y) / 100};
}

QJsonObject still(const QJsonValue& value) {
    return {{"a", 0}, {"k", value}};
}

QJsonObject placement(const QJsonObject& opacity) {
    return {{"o", opacity},
            {"r", still(0)},
            {"p", still(QJsonArray{0, 0, 0})},
            {"a", still(QJsonArray{0, 0, 0})},
            {"s", still(QJsonArray{100, 100, 100})}};
}

QJsonArray numbered(QJsonArray layers) {
    for (qsizetype i = 0; i < layers.size(); ++i) {
        QJsonObject layer = layers[i].toObject();
        layer["ind"] = i + 1;
        layers[i] = layer;
    }
    return layers;
}

int frameCountOf(const Playback& playback) {
    return playback.repeat == Repeat::ThereAndBack ? 2 * (playback.frames - 1) : playback.frames;
}

QJsonObject contourValue(const Contour& contour) {
    QJsonArray vertices;
    QJsonArray ins;
    QJsonArray outs;
    for (std::size_t node = 0; node < contour.nodeCount(); ++node) {
        const auto armOf = [&](std::optional<std::size_t> segment, int handle) {
            const bool hasHandle = segment && contour.segments[*segment].curve.degree() == 3;
            return pairOf(hasHandle
                              ? contour.segments[*segment].curve.point(handle) - contour.node(node)
                              : Vec2{});
        };
        vertices.append(pairOf(contour.node(node)));
        ins.append(armOf(contour.segmentBefore(node), 2));
        outs.append(armOf(contour.segmentAfter(node), 1));
    }
    return {{"c", contour.closed}, {"v", vertices}, {"i", ins}, {"o", outs}};
}

QJsonArray stopsValue(const Gradient& gradient, bool hasAlpha) {
    QJsonArray values;
    for (const auto& [offset, colour] : gradient.stops)
        values << toThousandths(offset) << toThousandths(colour.red / 255.0)
               << toThousandths(colour.green / 255.0) << toThousandths(colour.blue / 255.0);
    for (const auto& [offset, colour] :
         hasAlpha ? std::span(gradient.stops) : std::span<const GradientStop>())
        values << toThousandths(offset) << toThousandths(colour.alpha / 255.0);
    return values;
}

/// One pass through the morph, forwards or backwards.
struct Pass {
    const Playback& playback;
    bool isBackwards = false;

    [[nodiscard]] double frameAt(double time) const {
        return toThousandths(frameIntervalsOf(playback) * (isBackwards ? 2 - time : time));
    }

    /// A layer that shows between two times.
    [[nodiscard]] QJsonObject layer(int type, Vec2 times, const QJsonObject& opacity) const {
        const bool isLast = times.y == 1 && playback.repeat != Repeat::ThereAndBack;
        const double in = frameAt(isBackwards ? times.y : times.x);
        const double out = isLast ? playback.frames : frameAt(isBackwards ? times.x : times.y);
        QJsonObject transform = placement(opacity);
        // Some players round these to whole frames, so between those the layer has no size.
        if (type == kShapeLayer && (in != std::floor(in) || out != std::floor(out))) {
            const auto scaleFrom = [](double frame, int percent) {
                return QJsonObject{
                    {"t", frame}, {"h", 1}, {"s", QJsonArray{percent, percent, 100}}};
            };
            transform["s"] =
                QJsonObject{{"a", 1},
                            {"k", QJsonArray{scaleFrom(std::floor(in) - 1, 0), scaleFrom(in, 100),
                                             scaleFrom(out, 0), scaleFrom(out + 1, 0)}}};
        }
        return {{"ty", type},           {"st", 0},        {"sr", 1}, {"ip", std::floor(in)},
                {"op", std::ceil(out)}, {"ks", transform}};
    }
};

/// One shape on one pass.
class LottieLayer {
public:
    LottieLayer(KeyedShape shape, const Pass& pass)
        : m_isTrimmed(shape.isTrimmed()), m_keys(std::move(shape.keys)), m_pass(pass) {
        if (!pass.isBackwards)
            return;
        std::ranges::reverse(m_keys);
        for (std::size_t i = 0; i + 1 < m_keys.size(); ++i)
            m_keys[i].easing = reversed(m_keys[i + 1].easing);
    }

    [[nodiscard]] QJsonObject json(Vec2 times) const {
        QJsonArray items;
        for (std::size_t c = 0; c < m_keys[0].path.contours.size(); ++c)
            items.append(QJsonObject{{"ty", "sh"}, {"ks", animated([&](const ShapeKey& key) {
                                                        return contourValue(key.path.contours[c]);
                                                    })}});
        const auto shownAt = [&](std::size_t end) {
            return animated(
                [&](const ShapeKey& key) { return toThousandths(100 * key.shown[end]); });
        };
        if (m_isTrimmed)
            items.append(QJsonObject{
                {"ty", "tm"}, {"m", 1}, {"s", shownAt(0)}, {"e", shownAt(1)}, {"o", still(0)}});
        // What comes first is in front.
        const Style& style = m_keys[m_keys.size() / 2].style;
        for (const bool isStroke : {!style.strokeBehindFill, style.strokeBehindFill}) {
            if (isPainted(isStroke ? style.stroke.paint : style.fill))
                items.append(isStroke ? stroke(style.stroke) : fill(style.fillRule));
        }
        QJsonObject layer = m_pass.layer(kShapeLayer, times, animated([](const ShapeKey& key) {
                                             return toThousandths(100 * key.style.opacity);
                                         }));
        layer["shapes"] = items;
        return layer;
    }

private:
    [[nodiscard]] QJsonObject
    animated(const std::function<QJsonValue(const ShapeKey&)>& valueOf) const {
        std::vector<QJsonValue> values;
        std::ranges::transform(m_keys, std::back_inserter(values), valueOf);
        if (std::ranges::count(values, values[0]) == std::ssize(values))
            return still(values[0]);
        QJsonArray frames;
        for (std::size_t i = 0; i < values.size(); ++i) {
            QJsonObject frame{{"t", m_pass.frameAt(m_keys[i].time)}};
            frame["s"] = values[i].isArray() ? values[i].toArray() : QJsonArray{values[i]};
            if (i + 1 < values.size()) {
                const auto [out, in] = m_keys[i].easing;
                frame["o"] = QJsonObject{{"x", toThousandths(out.x)}, {"y", toThousandths(out.y)}};
                frame["i"] = QJsonObject{{"x", toThousandths(in.x)}, {"y", toThousandths(in.y)}};
            }
            frames.append(frame);
        }
        return {{"a", 1}, {"k", frames}};
    }

    [[nodiscard]] QJsonObject
    paint(const char* plainType, const char* gradientType,
          const std::function<const Paint&(const ShapeKey&)>& paintOf) const {
        const auto* first = std::get_if<Gradient>(&paintOf(m_keys[0]));
        if (!first) {
            return {{"ty", plainType},
                    {"c", animated([&](const ShapeKey& key) {
                         const Colour colour = meanColour(paintOf(key));
                         return QJsonArray{toThousandths(colour.red / 255.0),
                                           toThousandths(colour.green / 255.0),
                                           toThousandths(colour.blue / 255.0), 1};
                     })},
                    {"o", animated([&](const ShapeKey& key) {
                         return toThousandths(meanColour(paintOf(key)).alpha / 2.55);
                     })}};
        }
        const auto mapOf = [&](const ShapeKey& key) {
            return std::get<Gradient>(paintOf(key)).toDocument;
        };
        const bool isLinear = first->kind == Gradient::Kind::Linear;
        const bool hasAlpha = std::ranges::any_of(m_keys, [&](const ShapeKey& key) {
            return std::ranges::any_of(
                std::get<Gradient>(paintOf(key)).stops,
                [](const GradientStop& stop) { return stop.colour.alpha != Colour{}.alpha; });
        });
        QJsonObject json{
            {"ty", gradientType},
            {"t", isLinear ? 1 : 2},
            {"o", still(100)},
            {"s", animated([&](const ShapeKey& key) { return pairOf(mapOf(key).origin); })},
            {"e", animated([&](const ShapeKey& key) {
                 const Affine map = mapOf(key);
                 return pairOf(map.origin + (isLinear ? map.xAxis : Vec2{map.meanScale(), 0}));
             })},
            {"g", QJsonObject{{"p", static_cast<int>(first->stops.size())},
                              {"k", animated([&](const ShapeKey& key) {
                                   return stopsValue(std::get<Gradient>(paintOf(key)), hasAlpha);
                               })}}}};
        if (isLinear)
            return json;
        // The focus, as a percentage of the radius and in degrees.
        const auto focusOf = [&](const ShapeKey& key) {
            return std::get<Gradient>(paintOf(key)).focus;
        };
        json["h"] = animated(
            [&](const ShapeKey& key) { return toThousandths(100 * length(focusOf(key))); });
        json["a"] = animated([&, angle = 0.0](const ShapeKey& key) mutable {
            angle +=
                angleBetween(unitVector(angle), mapOf(key).map(focusOf(key)) - mapOf(key).origin);
            return toThousandths(angle / radiansFromDegrees(1));
        });
        return json;
    }

    [[nodiscard]] QJsonObject fill(FillRule rule) const {
        QJsonObject json =
            paint("fl", "gf", [](const ShapeKey& key) -> const Paint& { return key.style.fill; });
        json["r"] = rule == FillRule::NonZero ? 1 : 2;
        return json;
    }

    [[nodiscard]] QJsonObject stroke(const Stroke& middle) const {
        QJsonObject json = paint(
            "st", "gs", [](const ShapeKey& key) -> const Paint& { return key.style.stroke.paint; });
        json["w"] =
            animated([](const ShapeKey& key) { return toThousandths(key.style.stroke.width); });
        // Lottie counts these from 1, in the same order.
        json["lc"] = static_cast<int>(middle.cap) + 1;
        json["lj"] = static_cast<int>(middle.join) + 1;
        json["ml"] = middle.miterLimit;
        // lottie-web makes a property of each name, and fails if one comes twice.
        QJsonArray dashes;
        for (std::size_t i = 0; i < middle.dashes.size(); ++i)
            dashes.append(QJsonObject{{"n", i % 2 == 0 ? "d" : "g"},
                                      {"nm", QString("length %1").arg(i)},
                                      {"v", animated([&](const ShapeKey& key) {
                                           return toThousandths(key.style.stroke.dashes[i]);
                                       })}});
        if (!dashes.isEmpty())
            json["d"] =
                dashes << QJsonObject{{"n", "o"},
                                      {"nm", "offset"},
                                      {"v", animated([](const ShapeKey& key) {
                                           return toThousandths(key.style.stroke.dashOffset);
                                       })}};
        return json;
    }

    bool m_isTrimmed;
    std::vector<ShapeKey> m_keys;
    const Pass& m_pass;
};

/// The layers of a morph, and the compositions that they refer to.
class Composer {
public:
    Composer(const Affine& toPixels, QSize size, QStringList& notices)
        : m_toPixels(toPixels), m_size(size), m_notices(notices) {}

    /// From the front to the back. They show only within `times`.
    QJsonArray layersOf(std::span<const KeyedShape> shapes, const Pass& pass, Vec2 times) {
        QJsonArray layers;
        for (auto shape = shapes.rbegin(); shape != shapes.rend(); ++shape) {
            const Vec2 own{std::max(times.x, shape->from), std::min(times.y, shape->to)};
            if (!shape->keys.empty()) {
                layers.append(LottieLayer(inPixels(*shape), pass).json(own));
            } else if (shape->matteKind == KeyedShape::Matte::None) {
                for (const auto& layer : layersOf(shape->members, pass, own))
                    layers.append(layer);
            } else {
                QJsonObject matte = asOneLayer(layersOf(shape->matte, pass, own), pass, own);
                QJsonObject members = asOneLayer(layersOf(shape->members, pass, own), pass, own);
                matte["td"] = 1;
                members["tt"] =
                    shape->matteKind == KeyedShape::Matte::Luminance ? kLumaMatte : kAlphaMatte;
                layers << matte << members;
            }
        }
        return layers;
    }

    [[nodiscard]] const QJsonArray& assets() const { return m_assets; }

private:
    static constexpr int kAlphaMatte = 1;
    static constexpr int kLumaMatte = 3;

    KeyedShape inPixels(KeyedShape shape) {
        for (ShapeKey& key : shape.keys) {
            key.path = transformed(std::move(key.path), m_toPixels);
            key.style = transformed(std::move(key.style), m_toPixels);
        }
        prepareGradientsForLottie(shape.keys, m_notices);
        return shape;
    }

    QJsonObject asOneLayer(const QJsonArray& layers, const Pass& pass, Vec2 times) {

        const QString id = QString("group %1").arg(m_assets.size());
        m_assets.append(QJsonObject{{"id", id}, {"layers", numbered(layers)}});
        QJsonObject layer = pass.layer(kCompositionLayer, times, still(100));
        layer["refId"] = id;
        layer["w"] = m_size.width();
        layer["h"] = m_size.height();
        return layer;
    }

    Affine m_toPixels;
    QSize m_size;
    QStringList& m_notices;
    QJsonArray m_assets;
};

/// Some players read a file in one pass, and need to know what a thing is before its other fields.
QByteArray withTypesFirst(const QJsonValue& value) {
    QByteArrayList parts;
    if (value.isArray()) {
        for (const auto& element : value.toArray())
            parts.append(withTypesFirst(element));
        return '[' + parts.join(',') + ']';
    }
    if (!value.isObject())
        return value.isString() ? '"' + value.toString().toLatin1() + '"'
               : value.isBool()
                   ? QByteArray(value.toBool() ? "true" : "false")
                   : QByteArray::number(value.toDouble(), 'g', QLocale::FloatingPointShortest);
    const QJsonObject object = value.toObject();
    for (auto field = object.begin(); field != object.end(); ++field)
        parts.insert(
            field.key() == "ty" || (field.key() == "v" && field->isString()) ? 0 : parts.size(),
            '"' + field.key().toLatin1() + "\":" + withTypesFirst(field.value()));
    return '{' + parts.join(',') + '}';
}

QByteArray animationOf(const QJsonArray& layers, const QJsonArray& assets, QSize size,
                       const Playback& playback) {
    return withTypesFirst(QJsonObject{{"v", "5.7.0"},
                                      {"nm", "Morph"},
                                      {"fr", frameIntervalsOf(playback) / playback.seconds},
                                      {"ip", 0},
                                      {"op", frameCountOf(playback)},
                                      {"w", size.width()},
                                      {"h", size.height()},
                                      {"assets", assets},
                                      {"layers", numbered(layers)}}) +
           '\n';
}

} // namespace

QByteArray toLottie(std::span<const KeyedShape> shapes, const Affine& toPixels, QSize size,
                    const Playback& playback, QStringList& notices) {
    Composer composer(toPixels, size, notices);
    QJsonArray layers = composer.layersOf(shapes, {playback}, {0, 1});
    if (playback.repeat == Repeat::ThereAndBack) {
        for (const auto& layer : composer.layersOf(shapes, {playback, true}, {0, 1}))
            layers.append(layer);
    }
    notices.removeDuplicates();
    return animationOf(layers, composer.assets(), size, playback);
}

QByteArray toLottie(std::span<const QByteArray> images, QSize size, const Playback& playback) {
    QJsonArray assets;
    for (const QByteArray& image : images)
        assets.append(
            QJsonObject{{"id", QString::number(assets.size())},
                        {"w", size.width()},
                        {"h", size.height()},
                        {"e", 1},
                        {"u", ""},
                        {"p", "data:image/png;base64," + QString::fromLatin1(image.toBase64())}});
    QJsonArray layers;
    for (int frame = 0; frame < frameCountOf(playback); ++frame)
        layers.prepend(QJsonObject{
            {"ty", kImageLayer},
            {"st", 0},
            {"ip", frame},
            {"op", frame + 1},
            {"ks", placement(still(100))},
            {"refId", QString::number(std::min(frame, 2 * (playback.frames - 1) - frame))}});
    return animationOf(layers, assets, size, playback);
}

} // namespace tawami::io_detail
