#include "core/io/svg/writer.h"

#include "core/base/overloaded.h"
#include "core/geometry/epsilon.h"
#include "core/io/css/colours.h"
#include "core/io/image/metadata.h"
#include "core/io/images.h"
#include "core/io/keywords.h"
#include "core/io/svg/animation.h"
#include "core/io/svg/basic_shape_writer.h"
#include "core/io/svg/path_data.h"

#include <QScopedValueRollback>

namespace tawami::svg {

namespace {

Affine inverseOf(const Affine& map) {
    return map.inverse().value_or(Affine{});
}

/// Gives an element that stands in `outer` the user space `inner`.
void setSpace(Tag& tag, const Affine& outer, const Affine& inner) {
    if (inner == outer)
        return;
    const Affine map = inverseOf(outer) * inner;
    // A turn is written as one, about the point that it leaves in place.
    constexpr double kRounding = 1e-12;
    constexpr double kLeastTurn = 1e-3;
    const Affine rest{Vec2{1, 0} - map.xAxis, Vec2{0, 1} - map.yAxis};
    if (distance(map.yAxis, perpendicular(map.xAxis)) + std::abs(length(map.xAxis) - 1) >
            kRounding ||
        length(rest.xAxis) < kLeastTurn) {
        tag.set("transform", formatMatrix(map));
        return;
    }
    const Vec2 pivot = inverseOf(rest).map(map.origin);
    tag.set("transform",
            "rotate(" + formatNumbers({angleOf(map) / radiansFromDegrees(1), pivot.x, pivot.y}) +
                ')');
}

/// A filter works in the user space of its element.
Affine spaceFor(const Effects& effects, const Affine& outer) {
    return effects.filter && effects.filter->toDocument.inverse() ? effects.filter->toDocument
                                                                  : outer;
}

void addStyle(Tag& tag, const QString& declaration) {
    tag.set("style", tag["style"].isEmpty() ? declaration : tag["style"] + ';' + declaration);
}

/// Each enumeration's first value is SVG's default.
template <class Enum>
void setKeyword(Tag& tag, const QString& name, Enum value) {
    if (value != Enum{})
        tag.set(name, keyword(value));
}

void setOpacity(Tag& tag, double opacity) {
    if (opacity != 1)
        tag.set("opacity", QString::number(opacity, 'g', 3));
}

Tag gradientTag(Gradient gradient, std::optional<int> decimals) {
    const std::optional<int> ofShares = decimals ? std::max(*decimals, 3) : decimals;
    Affine& map = gradient.toDocument;
    // It is rounded only where that cannot flatten it.
    if (decimals && principalAxes(map).minor > 100 * std::pow(10.0, -*decimals)) {
        for (Vec2* column : {&map.xAxis, &map.yAxis, &map.origin})
            *column = {roundedTo(column->x, decimals), roundedTo(column->y, decimals)};
    }
    gradient.focus = {roundedTo(gradient.focus.x, ofShares), roundedTo(gradient.focus.y, ofShares)};
    Tag tag{keyword(gradient.kind) + "Gradient", {{"gradientUnits", "userSpaceOnUse"}}};
    if (gradient.kind == Gradient::Kind::Linear)
        tag.set("x2", 1);
    else
        tag.set("cx", 0.0)
            .set("cy", 0.0)
            .set("r", 1)
            .set("fx", gradient.focus.x)
            .set("fy", gradient.focus.y);
    if (gradient.focalRadius > 0)
        tag.set("fr", gradient.focalRadius);
    tag.set("gradientTransform", formatMatrix(gradient.toDocument));
    setKeyword(tag, "spreadMethod", gradient.spread);
    for (const GradientStop& stop : gradient.stops)
        setColour(tag.add({"stop"}).set("offset", roundedTo(stop.offset, ofShares)), "stop-color",
                  "stop-opacity", stop.colour);
    return tag;
}

} // namespace

int usualDecimals(const Rect& page) {
    constexpr int kUsual = 3;
    constexpr double kLeastUsualPage = 100;
    const double shortfall = std::log10(kLeastUsualPage / std::max(page.width(), page.height()));
    return kUsual + static_cast<int>(std::clamp(std::ceil(shortfall), 0.0, 9.0));
}

QString formatNumbers(const std::vector<double>& values) {
    QStringList words;
    for (const double value : values)
        words.append(formatNumber(value));
    return words.join(' ');
}

QString formatMatrix(const Affine& map) {
    const auto [x, y, origin] = map;
    return "matrix(" + formatNumbers({x.x, x.y, y.x, y.y, origin.x, origin.y}) + ')';
}

void setColour(Tag& tag, const QString& name, const QString& opacityName, Colour colour) {
    tag.set(name, css::hexOf({colour.red, colour.green, colour.blue}));
    if (colour.alpha != Colour{}.alpha)
        tag.set(opacityName, QString::number(colour.alpha / 255.0, 'g', 3));
}

void setBox(Tag& tag, const Rect& box) {
    const Vec2 corner = box.isEmpty() ? Vec2{} : box.min;
    tag.set("x", corner.x).set("y", corner.y).set("width", box.width()).set("height", box.height());
}

std::vector<Tag> Writer::memberTags(const Document& document, const GroupEntry* parent,
                                    const Affine& space) {
    std::vector<Tag> tags;
    document.forEachMember(
        parent,
        [&](const Item& item) {
            if (item.segmentCount() > 0)
                tags.push_back(
                    itemTag(item, space,
                            m_replay && !m_isInDefinition ? m_replay->pace(item.id()) : nullptr));
        },
        [&](const GroupEntry& entry) { tags.push_back(groupTag(document, entry, space)); });
    return tags;
}

Tag Writer::groupTag(const Document& document, const GroupEntry& entry, const Affine& space) {
    const Affine inner = spaceFor(entry->effects, space);
    Tag tag{"g"};
    setIdentity(tag, entry->name, entry->markup);
    if (entry->isLayer) {
        useNamespace("inkscape");
        tag.set("inkscape:groupmode", "layer");
    }
    setSpace(tag, space, inner);
    setOpacity(tag, entry->opacity);
    setEffects(tag, entry->effects, inner);
    setState(tag, entry->hidden, entry->locked);
    std::ranges::move(memberTags(document, &entry, inner), std::back_inserter(tag.children));
    return tag;
}

Tag Writer::itemTag(const Item& item, const Affine& space, const Pace* pace) {
    const Affine wanted = spaceFor(item->effects, space);
    Affine inner = wanted;
    Tag tag = shapeTag(item, inner, pace);
    if (item->effects.filter && inner != wanted) {
        setSpace(tag, wanted, inner);
        inner = wanted;
        tag = {"g", {}, {std::move(tag)}};
    }
    setSpace(tag, space, inner);
    setOpacity(tag, item->style.opacity);
    setEffects(tag, item->effects, inner);
    setState(tag, item->hidden && !item->inherited.hidden, item->locked && !item->inherited.locked);
    setIdentity(tag, item->name, item->markup);
    return tag;
}

Tag Writer::shapeTag(const Item& item, Affine& inner, const Pace* pace) {
    const auto curve = [&] { return curveTag(item, inner, pace); };
    return match(
        item->shape, [&](const Path&) { return curve(); },
        [&](const SplinePath&) { return curve(); }, [&](const Metacircles&) { return curve(); },
        [&](const Picture& picture) {
            const QByteArray file = encodePicture(picture);
            inner = picture.toDocument;
            useNamespace("xlink");
            Tag tag{"image"};
            tag.set("width", picture.area().width()).set("height", picture.area().height());
            if (picture.isPixelated)
                tag.set("image-rendering", "optimizeSpeed")
                    .set("style", "image-rendering:pixelated");
            return tag.set("xlink:href", QString::fromLatin1("data:image/" + image::formatOf(file) +
                                                             ";base64," + file.toBase64()));
        });
}

Tag Writer::curveTag(const Item& item, Affine& inner, const Pace* pace) {
    const Style& style = item->style;
    const Stroke& stroke = style.stroke;
    const Affine outer = inner;
    Tag tag;
    const LiveShape* live = pace ? nullptr : item->live.get();
    if (!item.ink().contours.empty()) {
        tag = pathTag(stroke.profile.empty()
                          ? item.ink()
                          : inkOutline(item.outline(), stroke.width, stroke.profile),
                      {.fill = stroke.paint, .fillPattern = stroke.pattern}, inner);
        if (isPainted(style.fill)) {
            Style fillOnly = style;
            fillOnly.stroke = {};
            fillOnly.markers = {};
            tag = {
                "g", {}, {pathTag(item.outline(), fillOnly, inner, item.tint()), std::move(tag)}};
            if (style.strokeBehindFill)
                std::ranges::reverse(tag.children);
        }
        if (style.markers != Markers{})
            tag = {"g",
                   {},
                   {std::move(tag),
                    pathTag(item.outline(),
                            {.stroke = {.width = stroke.width}, .markers = style.markers}, inner)}};
    } else {
        tag = pathTag(item.outline(), style, inner, item.tint(), live);
    }
    if (!pace)
        return tag;
    // Dashes uncover a plain line. Anything else is uncovered through a mask that is such a line.
    if (item.ink().contours.empty() && stroke.dashes.empty() && !isPainted(style.fill)) {
        addGrowth(tag, *pace);
        return tag;
    }
    setSpace(tag, outer, std::exchange(inner, outer));
    return revealedInTime(std::move(tag), item, outer, *pace);
}

Tag Writer::pathTag(const Path& outline, const Style& style, Affine& inner,
                    const std::optional<Picture>& tint, const LiveShape* live) {
    if (const auto turn = live ? turnFor(*live, style, m_decimals) : std::nullopt)
        inner = *turn;
    Style local = inner == Affine{} ? style : stretched(style, inverseOf(inner));
    if (const Affine stretch = local.stroke.stretch; stretch != Affine{}) {
        inner = inner * stretch;
        local = stretched(std::move(local), inverseOf(stretch));
    }
    const Affine fromDocument = inverseOf(inner);
    Tag tag{"path"};
    const std::optional<int> decimals = decimalsIn(inner);
    setStyle(tag, local, tint ? std::optional(transformed(*tint, fromDocument)) : std::nullopt,
             decimals);
    if (const auto own = live ? transformed(*live, fromDocument) : std::nullopt;
        own && setBasicShape(tag, *own, local, decimals))
        return tag;
    return std::move(
        tag.set("d", toPathData(inner == Affine{} ? outline : transformed(outline, fromDocument),
                                decimals)));
}

Tag Writer::revealedInTime(Tag content, const Item& item, const Affine& space, const Pace& pace) {
    // A little wider, so that no edge of the line is lost.
    constexpr double kCoverWidth = 1.2;
    constexpr Colour kWhite{255, 255, 255};
    Style cover = Style::line(kCoverWidth * item->style.stroke.width);
    cover.stroke.paint = kWhite;
    Tag mask{"mask", {{"maskUnits", "userSpaceOnUse"}}};
    setBox(mask, inverseOf(space).mapRect(item.paintedBounds().inflated(cover.stroke.width)));
    const auto addCover = [&](const Style& style) -> Tag& {
        Affine inner = space;
        Tag& tag = mask.add(pathTag(item.outline(), style, inner));
        setSpace(tag, space, inner);
        return tag;
    };
    addGrowth(addCover(cover), pace);
    if (isPainted(item->style.fill))
        hideUntil(addCover({.fill = kWhite}), pace.back().time);
    Tag masked{"g", {{"mask", define(std::move(mask))}}, {std::move(content)}};
    return item->effects.mask ? Tag{"g", {}, {std::move(masked)}} : masked;
}

std::vector<Tag> Writer::drawingTags(const Document& drawing, const Affine& space) {
    const QScopedValueRollback inside(m_isInDefinition, true);
    return memberTags(drawing, nullptr, space);
}

std::optional<int> Writer::decimalsIn(const Affine& space) const {
    // A marker or a tile is shown at a size of its own.
    if (!m_decimals || m_isInDefinition)
        return std::nullopt;
    return *m_decimals + static_cast<int>(std::clamp(
                             std::round(std::log10(principalAxes(space).major)), 0.0, 20.0));
}

void Writer::setStyle(Tag& tag, const Style& style, const std::optional<Picture>& tint,
                      std::optional<int> decimals) {
    if (tint)
        tag.set("fill",
                definePattern(
                    {Shared(pictureDocument({.pixels = tint->pixels, .encoding = tint->encoding})),
                     tint->toDocument}));
    else
        setPaint(tag, "fill", style.fill, style.fillPattern, decimals);
    if (!tint && isCurrentColour(style.fill, style.fillIsCurrent))
        tag.set("fill", "currentColor");
    setKeyword(tag, "fill-rule", style.fillRule);

    const Stroke& stroke = style.stroke;
    const double width = roundedKeepingDigits(stroke.width, decimals);
    if (stroke.isVisible()) {
        setPaint(tag, "stroke", stroke.paint, stroke.pattern, decimals);
        if (isCurrentColour(stroke.paint, stroke.isCurrent))
            tag.set("stroke", "currentColor");
        tag.set("stroke-width", width);
        setKeyword(tag, "stroke-linecap", stroke.cap);
        setKeyword(tag, "stroke-linejoin", stroke.join);
        if (stroke.miterLimit != Stroke{}.miterLimit)
            tag.set("stroke-miterlimit", stroke.miterLimit);
        // An error in a dash adds up along the line, so these are not rounded.
        if (!stroke.dashes.empty())
            tag.set("stroke-dasharray", formatNumbers(stroke.dashes));
        if (!stroke.dashes.empty() && stroke.dashOffset != 0)
            tag.set("stroke-dashoffset", roundedTo(stroke.dashOffset, decimals));
    }
    if (style.strokeBehindFill)
        tag.set("paint-order", "stroke");
    const auto& [start, middle, end] = style.markers;
    for (const auto& [name, marker] :
         {std::pair{"marker-start", start}, {"marker-mid", middle}, {"marker-end", end}}) {
        if (marker)
            tag.set("stroke-width", width).set(name, defineMarker(*marker));
    }
}

void Writer::setPaint(Tag& tag, const QString& name, const Paint& paint,
                      const Shared<Pattern>& pattern, std::optional<int> decimals) {
    if (const Pattern* active = patternOf(paint, pattern)) {
        tag.set(name, definePattern(*active));
        if (active->opacity != 1)
            tag.set(name + "-opacity", active->opacity);
        return;
    }
    match(
        paint, [&](NoPaint) { tag.set(name, "none"); },
        [&](Colour colour) { setColour(tag, name, name + "-opacity", colour); },
        [&](const Gradient& gradient) { tag.set(name, define(gradientTag(gradient, decimals))); });
}

void Writer::setEffects(Tag& tag, const Effects& effects, const Affine& space) {
    if (effects.filter)
        tag.set("filter", defineFilter(*effects.filter));
    if (effects.clip)
        tag.set("clip-path", defineClip(*effects.clip, inverseOf(space)));
    if (effects.mask)
        tag.set("mask", defineMask(*effects.mask, space));
    // Browsers take these two only from CSS.
    if (effects.blend != BlendMode::Normal)
        addStyle(tag, "mix-blend-mode:" + keyword(effects.blend));
    if (effects.isIsolated)
        addStyle(tag, "isolation:isolate");
}

void Writer::setState(Tag& tag, bool isHidden, bool isLocked) {
    if (isHidden)
        addStyle(tag, "display:none");
    if (isLocked) {
        useNamespace("sodipodi");
        tag.set("sodipodi:insensitive", "true");
    }
}

} // namespace tawami::svg
