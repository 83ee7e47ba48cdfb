#include "core/io/svg/morph_writer.h"

#include "core/base/overloaded.h"
#include "core/geometry/epsilon.h"
#include "core/io/css/colours.h"
#include "core/io/keywords.h"
#include "core/io/svg/path_data.h"
#include "core/io/svg/tag.h"
#include "core/io/svg/writer.h"

namespace tawami::svg {

namespace {

using Key = KeyedShape::Key;

/// Whole multiples of a step, written with as few characters as SVG allows.
class CompactPath {
public:
    explicit CompactPath(int decimals) : m_decimals(decimals), m_unit(std::pow(10.0, decimals)) {}

    void add(const Contour& contour) {
        Vec2 at = rounded(contour.node(0));
        addCommand('M');
        addPoint(at);
        for (const Segment& segment : contour.segments) {
            addCommand(segment.curve.degree() == 1 ? 'l' : 'c');
            for (int i = 1; i <= segment.curve.degree(); ++i)
                addPoint(rounded(segment.curve.point(i)) - at);
            at = rounded(segment.curve.end());
        }
        if (contour.closed)
            addCommand('z');
    }

    [[nodiscard]] const QString& text() const { return m_text; }

private:
    [[nodiscard]] Vec2 rounded(Vec2 point) const {
        return {std::round(m_unit * point.x), std::round(m_unit * point.y)};
    }

    void addCommand(char command) {
        if (std::exchange(m_command, command) != command)
            m_text += command;
    }

    void addPoint(Vec2 steps) {
        for (const double value : {steps.x, steps.y}) {
            QString digits = QString::number(std::abs(value) / m_unit, 'f', m_decimals);
            while (digits.contains('.') && (digits.endsWith('0') || digits.endsWith('.')))
                digits.chop(1);
            if (value < 0 || !m_text.back().isLetter())
                m_text += value < 0 ? '-' : ' ';
            m_text += digits.startsWith("0.") ? digits.mid(1) : digits;
        }
    }

    int m_decimals;
    double m_unit;
    char m_command = 0;
    QString m_text;
};

QString shortNumber(double value) {
    constexpr double kPrecision = 1e4;
    return formatNumber(std::round(kPrecision * value) / kPrecision);
}

/// When each key of one shape is reached in a cycle of the animation.
class Timeline {
public:
    Timeline(const KeyedShape& shape, const Playback& playback)
        : m_keys(shape.keys), m_playback(playback) {
        const double rest = playback.repeat == Repeat::Once ? 0 : kMorphRest;
        const bool returns = playback.repeat == Repeat::ThereAndBack;
        m_seconds = 2 * rest + (returns ? 2 : 1) * playback.seconds;
        const auto timeOf = [&](std::size_t key) {
            return playback.seconds * timeAt(playback.easing, m_keys[key].share);
        };
        for (std::size_t key = 0; key < m_keys.size(); ++key)
            m_stops.push_back({(rest + timeOf(key)) / m_seconds, key});
        for (std::size_t key = m_keys.size(); returns && key-- > 0;)
            m_stops.push_back({1 - timeOf(key) / m_seconds, key});
        addVisibility(returns);
        if (m_stops.front().time > 0)
            m_stops.insert(m_stops.begin(), {0, 0});
        if (m_stops.back().time < 1)
            m_stops.push_back({1, m_stops.back().key});
    }

    /// Sets the attribute to its first value, and animates it if it changes.
    void animate(Tag& tag, const QString& name,
                 const std::function<QString(const Key&)>& valueOf) const {
        const QStringList values = valuesBy(valueOf);
        tag.set(name, values.first());
        if (values.count(values.first()) < values.size())
            tag.add(animation("animate", name, values));
    }

    /// Adds one step to a gradient's transform.
    void transform(Tag& gradient, const QString& type,
                   const std::function<QString(const Key&)>& valueOf) const {
        const bool isFirst = type == "translate";
        gradient.add(animation("animateTransform", "gradientTransform", valuesBy(valueOf)))
            .set("type", type)
            .set("additive", isFirst ? "replace" : "sum");
    }

    /// Shows a shape that lasts only a part of the morph during that part.
    void limit(Tag& tag) const {
        if (m_visibility.size() == 1)
            return;
        tag.set("display", m_visibility.first());
        repeat(tag.add({"animate",
                        {{"attributeName", "display"},
                         {"calcMode", "discrete"},
                         {"values", m_visibility.join(';')},
                         {"keyTimes", m_visibilityTimes.join(';')}}}));
    }

private:
    struct Stop {
        double time = 0;
        std::size_t key = 0;
    };

    void addVisibility(bool returns) {
        m_visibility = {m_keys.front().share == 0 ? "inline" : "none"};
        m_visibilityTimes = {"0"};
        const auto toggleAt = [&](const Stop& stop) {
            if (const double share = m_keys[stop.key].share; share > 0 && share < 1) {
                m_visibility.append(m_visibility.last() == "none" ? "inline" : "none");
                m_visibilityTimes.append(shortNumber(stop.time));
            }
        };
        for (std::size_t first = 0; first < (returns ? 2 : 1) * m_keys.size();
             first += m_keys.size()) {
            toggleAt(m_stops[first]);
            toggleAt(m_stops[first + m_keys.size() - 1]);
        }
    }

    [[nodiscard]] QStringList valuesBy(const std::function<QString(const Key&)>& valueOf) const {
        QStringList byKey;
        std::ranges::transform(m_keys, std::back_inserter(byKey), valueOf);
        QStringList values;
        for (const Stop& stop : m_stops)
            values.append(byKey[static_cast<qsizetype>(stop.key)]);
        return values;
    }

    [[nodiscard]] Tag animation(const QString& element, const QString& name,
                                const QStringList& values) const {
        QStringList times{"0"};
        QStringList splines;
        for (std::size_t i = 1; i < m_stops.size(); ++i) {
            times.append(shortNumber(m_stops[i].time));
            const double from = m_keys[m_stops[i - 1].key].share;
            const double to = m_keys[m_stops[i].key].share;
            const auto [out, in] = from == to ? std::array<Vec2, 2>{{{0, 0}, {1, 1}}}
                                              : easingBetween(m_playback.easing, from, to);
            splines.append(QStringList{shortNumber(out.x), shortNumber(out.y), shortNumber(in.x),
                                       shortNumber(in.y)}
                               .join(' '));
        }
        Tag tag{
            element,
            {{"attributeName", name}, {"keyTimes", times.join(';')}, {"values", values.join(';')}}};
        if (m_playback.easing != Easing::Linear)
            tag.set("calcMode", "spline").set("keySplines", splines.join(';'));
        repeat(tag);
        return tag;
    }

    void repeat(Tag& tag) const {
        tag.set("dur", formatNumber(m_seconds) + 's');
        if (m_playback.repeat == Repeat::Once)
            tag.set("fill", "freeze");
        else
            tag.set("repeatCount", "indefinite");
    }

    const std::vector<Key>& m_keys;
    const Playback& m_playback;
    double m_seconds = 0;
    std::vector<Stop> m_stops;
    QStringList m_visibility;
    QStringList m_visibilityTimes;
};

void animateColour(Tag& tag, const Timeline& timeline, const QString& colourName,
                   const QString& opacityName, const std::function<Colour(const Key&)>& colourOf) {
    timeline.animate(tag, colourName, [&](const Key& key) {
        const Colour colour = colourOf(key);
        return css::hexOf({colour.red, colour.green, colour.blue});
    });
    timeline.animate(tag, opacityName,
                     [&](const Key& key) { return shortNumber(colourOf(key).alpha / 255.0); });
}

Tag gradientTag(const Timeline& timeline, const Gradient& first,
                const std::function<const Gradient&(const Key&)>& gradientOf) {
    const bool isLinear = first.kind == Gradient::Kind::Linear;
    const Affine& start = first.toDocument;
    Tag tag{
        isLinear ? "linearGradient" : "radialGradient",
        {{"gradientUnits", "userSpaceOnUse"},
         {"spreadMethod", keyword(first.spread)},
         {"gradientTransform", "matrix(" +
                                   formatNumbers({start.xAxis.x, start.xAxis.y, start.yAxis.x,
                                                  start.yAxis.y, start.origin.x, start.origin.y}) +
                                   ')'}}};
    if (isLinear) {
        tag.set("x2", 1);
    } else {
        tag.set("cx", 0).set("cy", 0).set("r", 1);
        timeline.animate(tag, "fx",
                         [&](const Key& key) { return shortNumber(gradientOf(key).focus.x); });
        timeline.animate(tag, "fy",
                         [&](const Key& key) { return shortNumber(gradientOf(key).focus.y); });
        timeline.animate(tag, "fr",
                         [&](const Key& key) { return shortNumber(gradientOf(key).focalRadius); });
    }
    // SMIL cannot animate a matrix, but it can its factors.
    const auto factor = [&](const QString& type,
                            const std::function<std::vector<double>(const Affine&)>& numbers) {
        timeline.transform(tag, type, [&](const Key& key) {
            return formatNumbers(numbers(gradientOf(key).toDocument));
        });
    };
    const double degree = radiansFromDegrees(1);
    factor("translate", [](const Affine& map) { return std::vector{map.origin.x, map.origin.y}; });
    factor("rotate", [&, angle = 0.0](const Affine& map) mutable {
        angle += angleBetween(unitVector(angle), map.xAxis);
        return std::vector{angle / degree};
    });
    factor("skewX", [&](const Affine& map) {
        return std::vector{map.determinant() == 0
                               ? 0
                               : std::atan(dot(map.xAxis, map.yAxis) / map.determinant()) / degree};
    });
    factor("scale", [](const Affine& map) {
        return std::vector{length(map.xAxis), cross(normalized(map.xAxis), map.yAxis)};
    });
    for (std::size_t i = 0; i < first.stops.size(); ++i) {
        Tag& stop = tag.add({"stop"});
        timeline.animate(stop, "offset", [&](const Key& key) {
            return shortNumber(gradientOf(key).stops[i].offset);
        });
        animateColour(stop, timeline, "stop-color", "stop-opacity",
                      [&](const Key& key) { return gradientOf(key).stops[i].colour; });
    }
    return tag;
}

void addPaint(Tag& path, Tag& definitions, const Timeline& timeline, const QString& name,
              const Key& first, const std::function<const Paint&(const Key&)>& paintOf) {
    match(
        paintOf(first), [&](NoPaint) { path.set(name, "none"); },
        [&](Colour) {
            animateColour(path, timeline, name, name + "-opacity",
                          [&](const Key& key) { return std::get<Colour>(paintOf(key)); });
        },
        [&](const Gradient& gradient) {
            const QString id = QString("gradient%1").arg(definitions.children.size() + 1);
            definitions
                .add(gradientTag(timeline, gradient,
                                 [&](const Key& key) -> const Gradient& {
                                     return std::get<Gradient>(paintOf(key));
                                 }))
                .set("id", id);
            path.set(name, "url(#" + id + ')');
        });
}

Tag pathTag(const KeyedShape& shape, const Playback& playback, int decimals, Tag& definitions) {
    const Timeline timeline(shape, playback);
    const Key& first = shape.keys.front();
    Tag path{"path"};
    timeline.limit(path);
    addPaint(path, definitions, timeline, "fill", first,
             [](const Key& key) -> const Paint& { return key.style.fill; });
    timeline.animate(path, "fill-rule", [](const Key& key) { return keyword(key.style.fillRule); });
    timeline.animate(path, "opacity",
                     [](const Key& key) { return shortNumber(key.style.opacity); });
    if (isPainted(first.style.stroke.paint)) {
        const auto animateStroke = [&](const QString& name, const auto& valueOf) {
            timeline.animate(path, "stroke-" + name,
                             [&](const Key& key) { return valueOf(key.style.stroke); });
        };
        addPaint(path, definitions, timeline, "stroke", first,
                 [](const Key& key) -> const Paint& { return key.style.stroke.paint; });
        animateStroke("width", [](const Stroke& stroke) { return shortNumber(stroke.width); });
        animateStroke("linecap", [](const Stroke& stroke) { return keyword(stroke.cap); });
        animateStroke("linejoin", [](const Stroke& stroke) { return keyword(stroke.join); });
        animateStroke("miterlimit",
                      [](const Stroke& stroke) { return shortNumber(stroke.miterLimit); });
        if (!first.style.stroke.dashes.empty()) {
            animateStroke("dasharray",
                          [](const Stroke& stroke) { return formatNumbers(stroke.dashes); });
            animateStroke("dashoffset",
                          [](const Stroke& stroke) { return shortNumber(stroke.dashOffset); });
        }
        if (first.style.strokeBehindFill)
            path.set("paint-order", "stroke");
    }
    timeline.animate(path, "d", [&](const Key& key) {
        CompactPath data(decimals);
        for (const Contour& contour : key.path.contours)
            data.add(contour);
        return data.text();
    });
    return path;
}

} // namespace

QByteArray toMorphSvg(std::span<const KeyedShape> shapes, const Rect& page, double scale,
                      const Playback& playback) {
    // Coordinates are rounded to at least this many steps across the page.
    constexpr double kLeastSteps = 2500;
    const int decimals =
        std::max(0, static_cast<int>(std::ceil(std::log10(kLeastSteps / length(page.size())))));
    Tag root{"svg", {{"xmlns", "http://www.w3.org/2000/svg"}}};
    root.set("width", scale * page.width())
        .set("height", scale * page.height())
        .set("viewBox", formatNumbers({page.min.x, page.min.y, page.width(), page.height()}));
    Tag definitions{"defs"};
    for (const KeyedShape& shape : shapes)
        root.add(pathTag(shape, playback, decimals, definitions));
    if (!definitions.children.empty())
        root.children.insert(root.children.begin(), std::move(definitions));
    return root.toBytes();
}

} // namespace tawami::svg
