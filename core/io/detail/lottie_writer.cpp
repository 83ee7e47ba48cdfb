#include "core/io/detail/lottie_writer.h"

#include "core/operations/morph/style_blend.h"

#include <QJsonArray>
#include <QJsonObject>
#include <QLocale>

namespace tawami::io_detail {

namespace {

using MorphKey = KeyedShape::Key;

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

QJsonArray stopsValue(const Gradient& gradient) {
    QJsonArray values;
    for (const auto& [offset, colour] : gradient.stops)
        values << toThousandths(offset) << toThousandths(colour.red / 255.0)
               << toThousandths(colour.green / 255.0) << toThousandths(colour.blue / 255.0);
    for (const auto& [offset, colour] : gradient.stops)
        values << toThousandths(offset) << toThousandths(colour.alpha / 255.0);
    return values;
}

/// One shape on one pass through the morph, forwards or backwards.
class LottieLayer {
public:
    LottieLayer(std::vector<MorphKey> keys, const Playback& playback, bool isBackwards)
        : m_keys(std::move(keys)), m_playback(playback), m_isBackwards(isBackwards) {
        if (isBackwards)
            std::ranges::reverse(m_keys);
    }

    [[nodiscard]] QJsonObject json() const {
        QJsonArray items;
        for (std::size_t c = 0; c < m_keys[0].path.contours.size(); ++c)
            items.append(QJsonObject{{"ty", "sh"}, {"ks", animated([&](const MorphKey& key) {
                                                        return contourValue(key.path.contours[c]);
                                                    })}});
        // What comes first is in front.
        const Style& style = m_keys[m_keys.size() / 2].style;
        for (const bool isStroke : {!style.strokeBehindFill, style.strokeBehindFill}) {
            if (isPainted(isStroke ? style.stroke.paint : style.fill))
                items.append(isStroke ? stroke(style.stroke) : fill(style.fillRule));
        }
        const bool isLast = m_keys.back().share == 1 && m_playback.repeat != Repeat::ThereAndBack;
        return {{"ty", 4},
                {"st", 0},
                {"ip", frameOf(m_keys.front())},
                {"op", isLast ? m_playback.frames : frameOf(m_keys.back())},
                {"ks", placement(animated([](const MorphKey& key) {
                     return toThousandths(100 * key.style.opacity);
                 }))},
                {"shapes", items}};
    }

private:
    [[nodiscard]] double frameOf(const MorphKey& key) const {
        const double time = timeAt(m_playback.easing, key.share);
        return toThousandths((m_playback.frames - 1) * (m_isBackwards ? 2 - time : time));
    }

    [[nodiscard]] QJsonObject
    animated(const std::function<QJsonValue(const MorphKey&)>& valueOf) const {
        std::vector<QJsonValue> values;
        std::ranges::transform(m_keys, std::back_inserter(values), valueOf);
        if (std::ranges::count(values, values[0]) == std::ssize(values))
            return still(values[0]);
        QJsonArray frames;
        for (std::size_t i = 0; i < values.size(); ++i) {
            QJsonObject frame{{"t", frameOf(m_keys[i])}};
            frame["s"] = values[i].isArray() ? values[i].toArray() : QJsonArray{values[i]};
            if (i + 1 < values.size()) {
                const auto [out, in] =
                    easingBetween(m_playback.easing, m_keys[i].share, m_keys[i + 1].share);
                frame["o"] = QJsonObject{{"x", toThousandths(out.x)}, {"y", toThousandths(out.y)}};
                frame["i"] = QJsonObject{{"x", toThousandths(in.x)}, {"y", toThousandths(in.y)}};
            }
            frames.append(frame);
        }
        return {{"a", 1}, {"k", frames}};
    }

    [[nodiscard]] QJsonObject
    paint(const char* plainType, const char* gradientType,
          const std::function<const Paint&(const MorphKey&)>& paintOf) const {
        const auto* first = std::get_if<Gradient>(&paintOf(m_keys[0]));
        if (!first) {
            return {{"ty", plainType},
                    {"c", animated([&](const MorphKey& key) {
                         const Colour colour = meanColour(paintOf(key));
                         return QJsonArray{toThousandths(colour.red / 255.0),
                                           toThousandths(colour.green / 255.0),
                                           toThousandths(colour.blue / 255.0), 1};
                     })},
                    {"o", animated([&](const MorphKey& key) {
                         return toThousandths(meanColour(paintOf(key)).alpha / 2.55);
                     })}};
        }
        const auto mapOf = [&](const MorphKey& key) {
            return std::get<Gradient>(paintOf(key)).toDocument;
        };
        const bool isLinear = first->kind == Gradient::Kind::Linear;
        return {{"ty", gradientType},
                {"t", isLinear ? 1 : 2},
                {"o", still(100)},
                {"s", animated([&](const MorphKey& key) { return pairOf(mapOf(key).origin); })},
                {"e", animated([&](const MorphKey& key) {
                     const Affine map = mapOf(key);
                     return pairOf(map.origin + (isLinear ? map.xAxis : Vec2{map.meanScale(), 0}));
                 })},
                {"g", QJsonObject{{"p", static_cast<int>(first->stops.size())},
                                  {"k", animated([&](const MorphKey& key) {
                                       return stopsValue(std::get<Gradient>(paintOf(key)));
                                   })}}}};
    }

    [[nodiscard]] QJsonObject fill(FillRule rule) const {
        QJsonObject json =
            paint("fl", "gf", [](const MorphKey& key) -> const Paint& { return key.style.fill; });
        json["r"] = rule == FillRule::NonZero ? 1 : 2;
        return json;
    }

    [[nodiscard]] QJsonObject stroke(const Stroke& middle) const {
        QJsonObject json = paint(
            "st", "gs", [](const MorphKey& key) -> const Paint& { return key.style.stroke.paint; });
        json["w"] =
            animated([](const MorphKey& key) { return toThousandths(key.style.stroke.width); });
        // Lottie counts these from 1, in the same order.
        json["lc"] = static_cast<int>(middle.cap) + 1;
        json["lj"] = static_cast<int>(middle.join) + 1;
        json["ml"] = middle.miterLimit;
        QJsonArray dashes;
        for (std::size_t i = 0; i < middle.dashes.size(); ++i)
            dashes.append(QJsonObject{{"n", i % 2 == 0 ? "d" : "g"},
                                      {"v", animated([&](const MorphKey& key) {
                                           return toThousandths(key.style.stroke.dashes[i]);
                                       })}});
        if (!dashes.isEmpty())
            json["d"] = dashes << QJsonObject{{"n", "o"}, {"v", animated([](const MorphKey& key) {
                                                               return toThousandths(
                                                                   key.style.stroke.dashOffset);
                                                           })}};
        return json;
    }

    std::vector<MorphKey> m_keys;
    const Playback& m_playback;
    bool m_isBackwards;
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
        parts.insert(field.key() == "ty" || field.key() == "v" ? 0 : parts.size(),
                     '"' + field.key().toLatin1() + "\":" + withTypesFirst(field.value()));
    return '{' + parts.join(',') + '}';
}

QByteArray animationOf(const QJsonArray& layers, const QJsonArray& assets, QSize size,
                       const Playback& playback) {
    return withTypesFirst(QJsonObject{{"v", "5.7.0"},
                                      {"nm", "Morph"},
                                      {"fr", (playback.frames - 1) / playback.seconds},
                                      {"ip", 0},
                                      {"op", frameCountOf(playback)},
                                      {"w", size.width()},
                                      {"h", size.height()},
                                      {"assets", assets},
                                      {"layers", layers}}) +
           '\n';
}

} // namespace

QByteArray toLottie(std::span<const KeyedShape> shapes, const Affine& toPixels, QSize size,
                    const Playback& playback) {
    QJsonArray layers;
    for (KeyedShape shape : shapes) {
        for (MorphKey& key : shape.keys)
            key = {key.share, transformed(std::move(key.path), toPixels),
                   transformed(key.style, toPixels)};
        layers.prepend(LottieLayer(shape.keys, playback, false).json());
        if (playback.repeat == Repeat::ThereAndBack)
            layers.prepend(LottieLayer(shape.keys, playback, true).json());
    }
    return animationOf(layers, {}, size, playback);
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
            {"ty", 2},
            {"st", 0},
            {"ip", frame},
            {"op", frame + 1},
            {"ks", placement(still(100))},
            {"refId", QString::number(std::min(frame, 2 * (playback.frames - 1) - frame))}});
    return animationOf(layers, assets, size, playback);
}

} // namespace tawami::io_detail
