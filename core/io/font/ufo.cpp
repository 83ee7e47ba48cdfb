#include "core/font/outlines.h"
#include "core/io/font/writers.h"

#include <QVariant>
#include <QXmlStreamWriter>

namespace tawami::font {

namespace {

void writePlistValue(QXmlStreamWriter& xml, const QVariant& value) {
    if (value.typeId() == QMetaType::QVariantList) {
        xml.writeStartElement("array");
        for (const QVariant& member : value.toList())
            writePlistValue(xml, member);
        xml.writeEndElement();
    } else {
        xml.writeTextElement(value.typeId() == QMetaType::QString ? "string" : "integer",
                             value.toString());
    }
}

QByteArray xmlFile(const std::function<void(QXmlStreamWriter&)>& writeRoot) {
    QByteArray bytes;
    QXmlStreamWriter xml(&bytes);
    xml.setAutoFormatting(true);
    xml.writeStartDocument();
    writeRoot(xml);
    xml.writeEndDocument();
    return bytes;
}

void beginPlist(QXmlStreamWriter& xml, const QString& container) {
    xml.writeStartElement("plist");
    xml.writeAttribute("version", "1.0");
    xml.writeStartElement(container);
}

/// Of strings, integers and lists.
QByteArray dictionary(const QVariantMap& entries) {
    return xmlFile([&](QXmlStreamWriter& xml) {
        beginPlist(xml, "dict");
        for (const auto& [key, value] : entries.asKeyValueRange()) {
            xml.writeTextElement("key", key);
            writePlistValue(xml, value);
        }
    });
}

void writeContour(QXmlStreamWriter& xml, const Contour& contour) {
    constexpr double kSmoothTurn = 0.08;
    xml.writeStartElement("contour");
    const auto writePoint = [&](Vec2 point) {
        xml.writeEmptyElement("point");
        xml.writeAttribute("x", QString::number(std::lround(point.x)));
        xml.writeAttribute("y", QString::number(std::lround(point.y)));
    };
    for (std::size_t i = 0; i < contour.segments.size(); ++i) {
        // A node's type is that of the segment that ends there.
        const Bezier& before = contour.segments[contour.segmentBefore(i).value_or(0)].curve;
        const Bezier& curve = contour.segments[i].curve;
        writePoint(curve.start());
        xml.writeAttribute("type", before.degree() == 1 ? "line" : "curve");
        if (before.degree() + curve.degree() > 2 &&
            std::abs(angleBetween(endTangent(before), startTangent(curve))) < kSmoothTurn)
            xml.writeAttribute("smooth", "yes");
        for (int k = 1; k < curve.degree(); ++k)
            writePoint(curve.point(k));
    }
    xml.writeEndElement();
}

QByteArray glyphFile(const FontGlyph& glyph) {
    return xmlFile([&](QXmlStreamWriter& xml) {
        xml.writeStartElement("glyph");
        xml.writeAttribute("name", glyphName(glyph.character));
        xml.writeAttribute("format", "2");
        xml.writeEmptyElement("advance");
        xml.writeAttribute("width", QString::number(glyph.advance));
        if (glyph.character != 0) {
            xml.writeEmptyElement("unicode");
            xml.writeAttribute(
                "hex", QString::number(glyph.character, 16).toUpper().rightJustified(4, '0'));
        }
        xml.writeStartElement("outline");
        for (const Contour& contour : roundedCubics(glyph.outline).contours)
            writeContour(xml, contour);
    });
}

/// Capitals are marked, since some file systems would take A for a.
QString glyphFileName(const FontGlyph& glyph) {
    static const QRegularExpression capital("([A-Z])");
    return glyphName(glyph.character).replace('.', '_').replace(capital, "\\1_") + ".glif";
}

} // namespace

std::vector<FileContents> toUfo(const Font& font) {
    std::vector<FileContents> files{
        {"metainfo.plist", dictionary({{"creator", "Tawami"}, {"formatVersion", 3}})},
        {"fontinfo.plist", dictionary({{"familyName", familyName(font)},
                                       {"styleName", "Regular"},
                                       {"postscriptFontName", postScriptName(font)},
                                       {"unitsPerEm", kUnitsPerEm},
                                       {"ascender", font.ascent},
                                       {"descender", -font.descent},
                                       {"xHeight", qRound(font.heights.small)},
                                       {"capHeight", qRound(font.heights.capital)},
                                       // The baseline's alignment zone, which font editors expect.
                                       {"postscriptBlueValues", QVariantList{-12, 0}},
                                       {"versionMajor", 1},
                                       {"versionMinor", 0}})},
        {"layercontents.plist", xmlFile([](QXmlStreamWriter& xml) {
             beginPlist(xml, "array");
             writePlistValue(xml, QVariantList{"public.default", "glyphs"});
         })}};
    QVariantMap contents;
    for (const FontGlyph& glyph : font.glyphs) {
        contents[glyphName(glyph.character)] = glyphFileName(glyph);
        files.push_back({"glyphs/" + glyphFileName(glyph), glyphFile(glyph)});
    }
    files.push_back({"glyphs/contents.plist", dictionary(contents)});
    return files;
}

} // namespace tawami::font
