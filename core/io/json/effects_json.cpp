#include "core/io/json/object_json.h"
#include "core/io/svg/filter_reader.h"

namespace tawami::json {

namespace {

void addClip(const Shared<Clip>& clip, const char* key, QJsonObject& json, Writing& writing) {
    if (!clip)
        return;
    QJsonObject fields{{"parts", toJsonArray(clip->parts, [&](const Clip::Part& part) {
                            QJsonObject own{{"contours", contoursToJson(part.outline)},
                                            {"fillRule", keyword(part.rule)}};
                            addClip(part.within, "within", own, writing);
                            if (part.style) {
                                own["style"] = styleToJson(*part.style, writing);
                                own["name"] = QString::fromStdString(part.name);
                            }
                            return own;
                        })}};
    addClip(clip->within, "within", fields, writing);
    writing.setNew(json, key, fields);
}

Shared<Clip> readClip(const Field& field, Reading& reading) {
    if (!field.exists())
        return {};
    return Shared(Clip{field["parts"].list([&](const Field& part) {
                           Clip::Part read{readContours(part["contours"]), FillRule::NonZero,
                                           readClip(part["within"], reading)};
                           part["fillRule"].readInto(read.rule, &Field::keyword<FillRule>);
                           if (part["style"].exists()) {
                               read.style = Shared(
                                   readStyle(part["style"], segmentCount(read.outline), reading));
                               read.name = part["name"].text().toStdString();
                           }
                           return read;
                       }),
                       readClip(field["within"], reading)});
}

Shared<Filter> readFilter(const Field& field) {
    Filter filter{field["svg"].text().toStdString()};
    try {
        svg::safeFilterTag(filter.svg);
    } catch (const FormatError& error) {
        field["svg"].fail(error.what());
    }
    field["frame"].readInto(filter.toDocument, &Field::affine);
    field["units"].readInto(filter.regionBasis, &Field::keyword<Filter::Basis>);
    // A region may have no area, and then hides what is filtered.
    if (const Field region = field["region"]; region.exists()) {
        const std::vector<Vec2> corners = region.list(&Field::point);
        if (corners.size() != 2)
            region.fail("expected two corners");
        filter.region = {corners[0], corners[1]};
    }
    return Shared(std::move(filter));
}

} // namespace

void addEffects(const Effects& effects, QJsonObject& json, Writing& writing) {
    if (const Shared<Filter>& filter = effects.filter)
        writing.setNew(json, "filter",
                       QJsonObject{{"svg", QString::fromStdString(filter->svg)},
                                   {"frame", toJson(filter->toDocument)},
                                   {"region", toJson(filter->region)},
                                   {"units", keyword(filter->regionBasis)}});
    addClip(effects.clip, "clip", json, writing);
    if (const Shared<SoftMask>& mask = effects.mask)
        writing.setNew(json, "mask",
                       QJsonObject{{"drawing", writing.numberOf(*mask->content)},
                                   {"type", keyword(mask->kind)}});
    if (effects.blend != BlendMode::Normal)
        writing.setNew(json, "blend", keyword(effects.blend));
    if (effects.isIsolated)
        writing.setNew(json, "isolated", true);
}

Effects readEffects(const Field& owner, Reading& reading) {
    Effects effects{.clip = readClip(reading.newField(owner, "clip"), reading)};
    reading.newField(owner, "filter").readInto(effects.filter, readFilter);
    reading.newField(owner, "mask").readInto(effects.mask, [&](const Field& field) {
        SoftMask mask{reading.drawing(field["drawing"])};
        field["type"].readInto(mask.kind, &Field::keyword<SoftMask::Kind>);
        return Shared(std::move(mask));
    });
    reading.newField(owner, "blend").readInto(effects.blend, &Field::keyword<BlendMode>);
    reading.newField(owner, "isolated").readInto(effects.isIsolated, &Field::boolean);
    return effects;
}

} // namespace tawami::json
