#include "core/io/svg/patch/comparison.h"

#include "core/base/overloaded.h"
#include "core/geometry/curve_index.h"
#include "core/io/image/source_pixels.h"
#include "core/io/painting.h"
#include "core/io/svg/path_data.h"
#include "core/io/svg/transforms.h"
#include "core/raster/image_view.h"

#include <QRegularExpression>

namespace tawami::svg {

namespace {

double farthestFrom(const Contour& target, const Contour& contour) {
    CurveIndex index;
    index.set(0, {{target}});
    double farthest = 0;
    for (const Segment& segment : contour.segments) {
        for (const double u : {0.0, 0.25, 0.5, 0.75, 1.0})
            farthest = std::max(
                farthest,
                index.nearest(pointAt(segment.curve, u)).value_or(CurveIndex::Hit{}).distance);
    }
    return farthest;
}

/// The control points, and in `structure` how they are joined.
void gatherPoints(const Members& members, std::vector<Vec2>& points, std::vector<int>& structure) {
    for (const Member& member : members) {
        match(
            member,
            [&](const Item& item) {
                for (const Contour& contour : item.outline().contours) {
                    structure.push_back(contour.closed ? -1 : -2);
                    for (const Segment& segment : contour.segments) {
                        structure.push_back(segment.curve.degree());
                        for (int i = 0; i <= segment.curve.degree(); ++i)
                            points.push_back(segment.curve.point(i));
                    }
                }
            },
            [&](const Branch& branch) { gatherPoints(branch.members, points, structure); });
        structure.push_back(0);
    }
}

/// A group that only fades its one member reads back as a plain group of a faded one.
void passOpacitiesOn(std::vector<Tag>& tags) {
    for (Tag& tag : tags) {
        passOpacitiesOn(tag.children);
        if (tag.name == "g" && tag.children.size() == 1 && tag.attributes.size() == 1 &&
            !tag["opacity"].isEmpty() && tag.children[0]["opacity"].isEmpty())
            tag.children[0].attributes.push_back(std::exchange(tag.attributes, {})[0]);
    }
}

bool haveAlikeWords(const QString& a, const QString& b, double slack, double share) {
    static const QRegularExpression separators(R"([\s,()]+)");
    return std::ranges::equal(
        a.split(separators), b.split(separators), [&](const QString& one, const QString& other) {
            bool isNumber = false;
            bool isOtherNumber = false;
            const double x = one.toDouble(&isNumber);
            const double y = other.toDouble(&isOtherNumber);
            return isNumber && isOtherNumber ? std::abs(x - y) <= slack + share * std::abs(x)
                                             : one == other;
        });
}

} // namespace

double gapBetween(const Path& a, const Path& b) {
    if (!std::ranges::equal(a.contours, b.contours, {}, &Contour::closed, &Contour::closed))
        return kInfinity;
    double gap = 0;
    for (std::size_t i = 0; i < a.contours.size(); ++i) {
        const Contour& one = a.contours[i];
        const Contour& other = b.contours[i];
        if (one != other)
            gap = std::max({gap, farthestFrom(one, other), farthestFrom(other, one),
                            distance(one.node(0), other.node(0))});
    }
    return gap;
}

std::optional<Affine> mapBetween(const Members& from, const Members& to) {
    constexpr double kNoise = 1e-9;
    std::array<std::vector<Vec2>, 2> points;
    std::array<std::vector<int>, 2> structures;
    gatherPoints(from, points[0], structures[0]);
    gatherPoints(to, points[1], structures[1]);
    if (structures[0] != structures[1])
        return std::nullopt;
    if (points[0] == points[1])
        return Affine{};
    const std::vector<Vec2>& old = points[0];
    const auto farthest = [&](const auto& measure) {
        return std::ranges::max_element(old, {}, [&](Vec2 p) { return measure(p - old[0]); }) -
               old.begin();
    };
    const auto along = farthest([](Vec2 arm) { return length(arm); });
    const Vec2 axis = old[along] - old[0];
    const auto across = farthest([&](Vec2 arm) { return std::abs(cross(axis, arm)); });
    const double noise = kNoise * (length(axis) + length(old[0]) + length(points[1][0]));
    const bool isStraight = std::abs(cross(normalized(axis), old[across] - old[0])) <= noise;
    const auto frameOf = [&](const std::vector<Vec2>& own) {
        const Vec2 x = axis == Vec2{} ? Vec2{1, 0} : own[along] - own[0];
        return Affine{x, isStraight ? perpendicular(x) : own[across] - own[0], own[0]};
    };
    const Affine map = frameOf(points[1]) * frameOf(old).inverse().value_or(Affine{});
    const bool takesAll = std::ranges::equal(
        old, points[1], [&](Vec2 a, Vec2 b) { return distance(map.map(a), b) <= noise; });
    return takesAll && map.inverse() ? std::optional(map) : std::nullopt;
}

std::optional<Item> withLikeGradients(const Item& wanted, const Item& found) {
    // In levels: about the least that is seen side by side.
    constexpr int kUnseen = 6;
    constexpr double kProbeSize = 64;
    Object object = wanted.object();
    for (const auto& [own, other] : {std::pair{&object.style.fill, &found->style.fill},
                                     {&object.style.stroke.paint, &found->style.stroke.paint}}) {
        if (std::holds_alternative<Gradient>(*own) && std::holds_alternative<Gradient>(*other))
            *own = *other;
    }
    if (object.style == wanted->style)
        return std::nullopt;
    const auto painted = [&](const Style& style) {
        Document probe;
        probe.add({wanted.outline(), style});
        probe.setPage(withMargin(wanted.paintedBounds(), 0));
        return toBitmap(toImage(probe, kProbeSize / length(probe.page().size())));
    };
    const bool looksTheSame = std::ranges::equal(
        painted(object.style).values(), painted(wanted->style).values(),
        [](std::uint32_t a, std::uint32_t b) { return channelGap(a, b) <= kUnseen; });
    return looksTheSame ? std::optional(Item(wanted.id(), std::move(object))) : std::nullopt;
}

Members anonymous(Members members) {
    for (Member& member : members) {
        match(
            member,
            [](Item& item) {
                Object object = item.object();
                object.name = {};
                object.markup = {};
                object.live = {};
                item = {0, std::move(object)};
            },
            [](Branch& branch) {
                Group group = *branch.group;
                group.name = {};
                group.markup = {};
                branch = {0, Shared(std::move(group)), anonymous(std::move(branch.members))};
            });
    }
    return members;
}

std::vector<Tag> plainTags(Writer& writer, Members members, const Affine& space) {
    Document alone;
    alone.setTree(std::move(members));
    return writer.write(alone, space);
}

std::vector<Tag> Comparer::tagsOf(const Members& members, const Affine& space) {
    return plainTags(m_writer, anonymous(members), space);
}

bool Comparer::areAlike(const Members& a, const Members& b, Leeway leeway) {
    const auto isSameItem = [](const Member& one, const Member& other) {
        return std::holds_alternative<Item>(one) && std::holds_alternative<Item>(other) &&
               std::get<Item>(one) == std::get<Item>(other);
    };
    if (std::ranges::equal(a, b, isSameItem))
        return true;
    std::array<Tag, 2> wholes{{{.children = tagsOf(a, {})}, {.children = tagsOf(b, {})}}};
    for (Tag& whole : wholes)
        passOpacitiesOn(whole.children);
    return areAlike(wholes[0], wholes[1], leeway);
}

bool Comparer::areAlike(const QString& attribute, const QString& a, const QString& b,
                        Leeway leeway) const {
    constexpr double kNoise = 1e-6;
    // Rounding keeps three digits.
    constexpr double kRounding = 6e-3;
    if (a == b)
        return true;
    if (attribute == "d")
        return gapBetween(parsePathData(a).path, parsePathData(b).path) <= leeway.distance;
    const Tag* one = m_writer.definition(a);
    if (const Tag* other = m_writer.definition(b); one && other)
        return areAlike(*one, *other, leeway);
    const double share = leeway.isRounded ? kRounding : kNoise;
    if (attribute == "transform")
        return haveAlikeWords(formatMatrix(parseTransform(a).value_or(Affine{})),
                              formatMatrix(parseTransform(b).value_or(Affine{})), share, share);
    const bool isPlace =
        QStringList{"gradientTransform", "stroke-dashoffset", "x", "y", "width", "height"}.contains(
            attribute);
    return haveAlikeWords(a, b, leeway.isRounded && isPlace ? leeway.distance : share, share);
}

bool Comparer::areAlike(const Tag& a, const Tag& b, Leeway leeway) const {
    leeway.distance /= parseTransform(a["transform"]).value_or(Affine{}).meanScale();
    const auto agrees = [&](const std::pair<QString, QString>& attribute) {
        const QString& name = attribute.first;
        return name == "id" || areAlike(name, a[name], b[name], leeway);
    };
    const auto isOwn = [&](const std::pair<QString, QString>& attribute) {
        return !a[attribute.first].isEmpty() || agrees(attribute);
    };
    return a.name == b.name && std::ranges::all_of(a.attributes, agrees) &&
           std::ranges::all_of(b.attributes, isOwn) &&
           std::ranges::equal(a.children, b.children, [&](const Tag& one, const Tag& other) {
               return areAlike(one, other, leeway);
           });
}

} // namespace tawami::svg
