#include "core/io/svg/morph_writer.h"

#include "core/base/overloaded.h"
#include "core/geometry/epsilon.h"
#include "core/geometry/measure.h"
#include "core/io/css/colours.h"
#include "core/io/keywords.h"
#include "core/io/svg/path_data.h"
#include "core/io/svg/tag.h"
#include "core/io/svg/timeline.h"
#include "core/io/svg/writer.h"

#include <numeric>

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
            digits = digits.startsWith("0.") ? digits.mid(1) : digits;
            // A second point starts a new number by itself.
            if (value < 0 || !(m_text.back().isLetter() || (m_hasPoint && digits.startsWith('.'))))
                m_text += value < 0 ? '-' : ' ';
            m_hasPoint = digits.contains('.');
            m_text += digits;
        }
    }

    int m_decimals;
    double m_unit;
    char m_command = 0;
    bool m_hasPoint = false;
    QString m_text;
};

void animateColour(Tag& tag, const Timeline& timeline, const QString& colourName,
                   const QString& opacityName, const std::function<Colour(const Key&)>& colourOf,
                   bool isCurrent = false) {
    timeline.animate(tag, colourName, [&](const Key& key) {
        const Colour colour = colourOf(key);
        return isCurrent ? "currentColor" : css::hexOf({colour.red, colour.green, colour.blue});
    });
    timeline.animate(
        tag, opacityName,
        [&](const Key& key) { return shortNumber(std::round(colourOf(key).alpha / 2.55) / 100); },
        "1");
}

using GradientOf = std::function<const Gradient&(const Key&)>;

/// For a gradient that is skewed or elliptical at some key.
void animateFrame(Tag& tag, const Timeline& timeline, const Gradient& first,
                  const GradientOf& gradientOf) {
    const Affine& start = first.toDocument;
    tag.set("gradientTransform",
            "matrix(" +
                formatNumbers({start.xAxis.x, start.xAxis.y, start.yAxis.x, start.yAxis.y,
                               start.origin.x, start.origin.y}) +
                ')');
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
}

/// Moves what all the paths of a group have alike to the group.
void hoistPaints(Tag& group) {
    if (group.children.size() < 2)
        return;
    for (const auto& attribute : std::vector(group.children[0].attributes)) {
        const bool isInherited =
            QStringList{"fill", "stroke", "stroke-linecap", "stroke-linejoin"}.contains(
                attribute.first);
        if (!isInherited || !std::ranges::all_of(group.children, [&](const Tag& child) {
                return std::ranges::count(child.attributes, attribute) > 0;
            }))
            continue;
        group.attributes.push_back(attribute);
        for (Tag& child : group.children)
            std::erase(child.attributes, attribute);
    }
}

/// Coordinates are rounded to at least this many steps across the page.
constexpr double kLeastSteps = 1100;

/// The elements of a morph, and the definitions that they refer to.
class MorphWriter {
public:
    MorphWriter(const Rect& page, const Playback& playback) : m_page(page), m_playback(playback) {
        m_decimals =
            std::max(0, static_cast<int>(std::ceil(std::log10(kLeastSteps / length(page.size())))));
    }

    void addAll(Tag& parent, std::span<const KeyedShape> shapes) {
        for (const KeyedShape& shape : shapes)
            parent.add(shape.keys.empty() ? groupTag(shape) : pathTag(shape));
    }

    [[nodiscard]] Tag& definitions() { return m_definitions; }

private:
    /// Returns the reference to it.
    QString define(Tag tag) {
        const QString id = QString("m%1").arg(m_definitions.children.size() + 1);
        m_definitions.add(std::move(tag)).set("id", id);
        return "url(#" + id + ')';
    }

    [[nodiscard]] QString coordinate(double value) const {
        return shortNumber(roundedTo(value, m_decimals));
    }

    Tag groupTag(const KeyedShape& shape) {
        using enum KeyedShape::Matte;
        Tag group{"g"};
        Timeline(shape, m_playback).limit(group);
        if (shape.matteKind != None) {
            Tag matte{shape.matteKind == Clip ? "clipPath" : "mask"};
            if (shape.matteKind != Clip)
                matte.set("maskUnits", "userSpaceOnUse")
                    .set("x", m_page.min.x)
                    .set("y", m_page.min.y)
                    .set("width", m_page.width())
                    .set("height", m_page.height());
            if (shape.matteKind == Alpha)
                matte.set("style", "mask-type:alpha");
            addAll(matte, shape.matte);
            group.set(shape.matteKind == Clip ? "clip-path" : "mask", define(std::move(matte)));
        }
        addAll(group, shape.members);
        hoistPaints(group);
        return group;
    }

    [[nodiscard]] Tag gradientTag(const KeyedShape& shape, const Timeline& timeline,
                                  const GradientOf& gradientOf) const {
        const Gradient& first = gradientOf(shape.keys[0]);
        const bool isLinear = first.kind == Gradient::Kind::Linear;
        const bool isPlain = std::ranges::all_of(shape.keys, [&](const Key& key) {
            const Affine& map = gradientOf(key).toDocument;
            return distance(perpendicular(map.xAxis), map.yAxis) <=
                   kParameterEpsilon * length(map.xAxis);
        });
        Tag tag{isLinear ? "linearGradient" : "radialGradient",
                {{"gradientUnits", "userSpaceOnUse"}}};
        if (first.spread != Gradient::Spread::Pad)
            tag.set("spreadMethod", keyword(first.spread));
        const auto animate =
            [&](const char* name,
                const std::function<double(const Gradient&, const Affine&)>& valueOf) {
                timeline.animate(tag, name, [&](const Key& key) {
                    return isPlain
                               ? coordinate(valueOf(gradientOf(key), gradientOf(key).toDocument))
                               : shortNumber(valueOf(gradientOf(key), {}));
                });
            };
        animate(isLinear ? "x1" : "cx",
                [](const Gradient&, const Affine& map) { return map.origin.x; });
        animate(isLinear ? "y1" : "cy",
                [](const Gradient&, const Affine& map) { return map.origin.y; });
        if (isLinear) {
            animate("x2", [](const Gradient&, const Affine& map) { return map.map({1, 0}).x; });
            animate("y2", [](const Gradient&, const Affine& map) { return map.map({1, 0}).y; });
        } else {
            animate("r", [](const Gradient&, const Affine& map) { return map.meanScale(); });
        }
        if (!isLinear && std::ranges::any_of(shape.keys, [&](const Key& key) {
                return gradientOf(key).focus != Vec2{} || gradientOf(key).focalRadius > 0;
            })) {
            animate("fx",
                    [](const Gradient& own, const Affine& map) { return map.map(own.focus).x; });
            animate("fy",
                    [](const Gradient& own, const Affine& map) { return map.map(own.focus).y; });
            animate("fr", [](const Gradient& own, const Affine& map) {
                return own.focalRadius * map.meanScale();
            });
        }
        if (!isPlain)
            animateFrame(tag, timeline, first, gradientOf);
        for (std::size_t i = 0; i < first.stops.size(); ++i) {
            Tag& stop = tag.add({"stop"});
            timeline.animate(stop, "offset", [&](const Key& key) {
                return shortNumber(roundedTo(gradientOf(key).stops[i].offset, 3));
            });
            animateColour(stop, timeline, "stop-color", "stop-opacity",
                          [&](const Key& key) { return gradientOf(key).stops[i].colour; });
        }
        return tag;
    }

    void addPaint(Tag& path, const KeyedShape& shape, const Timeline& timeline, bool isStroke) {
        const QString name = isStroke ? "stroke" : "fill";
        const auto paintOf = [&](const Key& key) -> const Paint& {
            return isStroke ? key.style.stroke.paint : key.style.fill;
        };
        const bool isCurrent = std::ranges::all_of(shape.keys, [&](const Key& key) {
            return isCurrentColour(paintOf(key),
                                   isStroke ? key.style.stroke.isCurrent : key.style.fillIsCurrent);
        });
        match(
            paintOf(shape.keys[0]), [&](NoPaint) { path.set(name, "none"); },
            [&](Colour) {
                animateColour(
                    path, timeline, name, name + "-opacity",
                    [&](const Key& key) { return std::get<Colour>(paintOf(key)); }, isCurrent);
            },
            [&](const Gradient&) {
                path.set(name, define(gradientTag(shape, timeline,
                                                  [&](const Key& key) -> const Gradient& {
                                                      return std::get<Gradient>(paintOf(key));
                                                  })));
            });
    }

    void addStroke(Tag& path, const KeyedShape& shape, const Timeline& timeline) {
        const auto animate = [&](const QString& name, const QString& usual, const auto& valueOf) {
            timeline.animate(
                path, "stroke-" + name, [&](const Key& key) { return valueOf(key.style.stroke); },
                usual);
        };
        addPaint(path, shape, timeline, true);
        animate("width", "1", [](const Stroke& stroke) { return shortNumber(stroke.width); });
        animate("linecap", "butt", [](const Stroke& stroke) { return keyword(stroke.cap); });
        animate("linejoin", "miter", [](const Stroke& stroke) { return keyword(stroke.join); });
        animate("miterlimit", "4",
                [](const Stroke& stroke) { return shortNumber(stroke.miterLimit); });
        animate("dasharray", {}, [](const Stroke& stroke) { return formatNumbers(stroke.dashes); });
        animate("dashoffset", "0",
                [](const Stroke& stroke) { return shortNumber(stroke.dashOffset); });
        if (shape.keys[0].style.strokeBehindFill)
            path.set("paint-order", "stroke");
        if (!shape.isTrimmed())
            return;
        // One dash is the part that shows.
        const auto lengthOf = [](const Key& key) { return arcLength(key.path.contours.at(0)); };
        timeline.animate(path, "stroke-dasharray", [&](const Key& key) {
            return shortNumber(
                       roundedTo((key.shown[1] - key.shown[0]) * lengthOf(key), m_decimals + 1)) +
                   ' ' + shortNumber(std::ceil(2 * lengthOf(key)));
        });
        timeline.animate(
            path, "stroke-dashoffset",
            [&](const Key& key) { return shortNumber(0 - key.shown[0] * lengthOf(key)); }, "0");
    }

    Tag pathTag(const KeyedShape& shape) {
        const Timeline timeline(shape, m_playback);
        Tag path{"path"};
        timeline.limit(path);
        addPaint(path, shape, timeline, false);
        timeline.animate(
            path, "fill-rule", [](const Key& key) { return keyword(key.style.fillRule); },
            "nonzero");
        timeline.animate(
            path, "opacity", [](const Key& key) { return shortNumber(key.style.opacity); }, "1");
        if (isPainted(shape.keys[0].style.stroke.paint))
            addStroke(path, shape, timeline);
        // Long data is a third shorter in whole steps of a grid, but that would scale any pen or
        // gradient.
        constexpr std::size_t kLongData = 300;
        const Key& first = shape.keys[0];
        const std::size_t segments = std::transform_reduce(
            first.path.contours.begin(), first.path.contours.end(), std::size_t{0}, std::plus(),
            [](const Contour& contour) { return contour.segments.size(); });
        const bool isOnGrid = segments * shape.keys.size() > kLongData &&
                              std::holds_alternative<Colour>(first.style.fill) &&
                              !isPainted(first.style.stroke.paint);
        const double step =
            isOnGrid ? std::exp2(std::floor(std::log2(length(m_page.size()) / kLeastSteps))) : 1;
        if (step != 1)
            path.set("transform", "scale(" + formatNumber(step) + ')');
        timeline.animate(path, "d", [&](const Key& key) {
            CompactPath data(isOnGrid ? 0 : m_decimals);
            for (const Contour& contour : transformed(key.path, Affine::scaling(1 / step)).contours)
                data.add(contour);
            return data.text();
        });
        return path;
    }

    Rect m_page;
    const Playback& m_playback;
    int m_decimals = 0;
    Tag m_definitions{"defs"};
};

} // namespace

QByteArray toMorphSvg(std::span<const KeyedShape> shapes, const Rect& page, double scale,
                      const Playback& playback) {
    Tag root{"svg", {{"xmlns", "http://www.w3.org/2000/svg"}}};
    root.set("width", scale * page.width())
        .set("height", scale * page.height())
        .set("viewBox", formatNumbers({page.min.x, page.min.y, page.width(), page.height()}));
    MorphWriter writer(page, playback);
    writer.addAll(root, shapes);
    // Definitions would inherit them too.
    if (writer.definitions().children.empty())
        hoistPaints(root);
    else
        root.children.insert(root.children.begin(), std::move(writer.definitions()));
    return root.toBytes();
}

} // namespace tawami::svg
