#include "core/io/keywords.h"
#include "core/io/svg/filter_reader.h"
#include "core/io/svg/path_data.h"
#include "core/io/svg/writer.h"
#include "core/model/extents.h"

#include <QLocale>
#include <QRegularExpression>

namespace tawami::svg {

namespace {

/// Renderers round a tile down to whole pixels, so a turn that shrinks it by a hair costs it one.
QString exactMatrix(const Affine& map) {
    QStringList words;
    for (const Vec2 column : {map.xAxis, map.yAxis, map.origin}) {
        for (const double value : {column.x, column.y})
            words.append(QString::number(value, 'g', QLocale::FloatingPointShortest));
    }
    return "matrix(" + words.join(' ') + ')';
}

} // namespace

QString Writer::define(Tag tag, const QString& wantedId) {
    static const QRegularExpression plainId(R"(\A[A-Za-z_][\w.-]*\z)");
    QString& reference = m_references[tag.toBytes()];
    if (reference.isEmpty()) {
        const bool isFree = wantedId.contains(plainId) && !m_reserved.contains(wantedId) &&
                            !m_written.contains(wantedId);
        const QString id = isFree ? wantedId : freeId(tag.name);
        m_written.insert(id);
        tag.attributes.insert(tag.attributes.begin(), {"id", id});
        reference = "url(#" + id + ')';
        m_definitionsByReference[reference] = m_definitions.children.size();
        m_definitions.add(std::move(tag));
    }
    return reference;
}

const Tag* Writer::definition(const QString& reference) const {
    const auto found = m_definitionsByReference.find(reference);
    return found == m_definitionsByReference.end() ? nullptr : &m_definitions.children[*found];
}

QString Writer::defineClip(const Clip& clip, const Affine& fromDocument) {
    Tag tag{"clipPath"};
    if (clip.within)
        tag.set("clip-path", defineClip(*clip.within, fromDocument));
    for (const Clip::Part& part : clip.parts) {
        Tag& path =
            tag.add({"path",
                     {{"d", toPathData(transformed(part.outline, fromDocument),
                                       decimalsIn(fromDocument.inverse().value_or(Affine{})))}}});
        if (part.rule != FillRule::NonZero)
            path.set("clip-rule", keyword(part.rule));
        if (part.within)
            path.set("clip-path", defineClip(*part.within, fromDocument));
    }
    return define(std::move(tag));
}

QString Writer::defineMask(const SoftMask& mask, const Affine& space) {
    Tag tag{"mask", {{"maskUnits", "userSpaceOnUse"}}, drawingTags(*mask.content, space)};
    setBox(tag,
           space.inverse().value_or(Affine{}).mapRect(paintedBounds(*mask.content).inflated(1)));
    if (mask.kind == SoftMask::Kind::Alpha)
        tag.set("style", "mask-type:alpha");
    return define(std::move(tag));
}

QString Writer::defineFilter(const Filter& filter) {
    Tag tag = safeFilterTag(filter.svg);
    const QString wanted = tag["id"];
    std::erase_if(tag.attributes, [](const auto& attribute) { return attribute.first == "id"; });
    setBox(tag.set("filterUnits", keyword(filter.regionBasis)), filter.region);
    return define(std::move(tag), wanted);
}

QString Writer::definePattern(const Pattern& pattern) {
    const Rect& cell = pattern.tile->page();
    const Affine space = Affine::translation(cell.min);
    Tag tag{"pattern",
            {{"patternUnits", "userSpaceOnUse"},
             {"patternTransform", exactMatrix(pattern.toDocument * space)}},
            drawingTags(*pattern.tile, space)};
    return define(std::move(tag.set("width", cell.width()).set("height", cell.height())));
}

QString Writer::defineMarker(const Marker& marker) {
    Tag tag{"marker",
            {{"overflow", "visible"}},
            drawingTags(*marker.content, marker.frame.inverse().value_or(Affine{}))};
    if (marker.orientation != Marker::Orientation::Fixed)
        tag.set("orient", keyword(marker.orientation));
    if (!marker.scalesWithStroke)
        tag.set("markerUnits", "userSpaceOnUse");
    return define(std::move(tag));
}

QString Writer::freeId(const QString& wanted) {
    for (int& number = m_lastNumbers[wanted];;) {
        QString id = wanted + QString::number(++number);
        if (!m_reserved.contains(id) && !m_written.contains(id)) {
            m_written.insert(id);
            return id;
        }
    }
}

} // namespace tawami::svg
