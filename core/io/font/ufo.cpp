#include "core/font/outlines.h"
#include "core/font/typesetting.h"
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
    } else if (value.typeId() == QMetaType::QVariantMap) {
        const QVariantMap entries = value.toMap();
        xml.writeStartElement("dict");
        for (const auto& [key, member] : entries.asKeyValueRange()) {
            xml.writeTextElement("key", key);
            writePlistValue(xml, member);
        }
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

/// Of strings, integers, lists and dictionaries.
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
        xml.writeAttribute("name", glyphName(glyph.id()));
        xml.writeAttribute("format", "2");
        xml.writeEmptyElement("advance");
        xml.writeAttribute("width", QString::number(glyph.advance));
        if (glyph.character != 0 && glyph.id().isPlain()) {
            xml.writeEmptyElement("unicode");
            xml.writeAttribute(
                "hex", QString::number(glyph.character, 16).toUpper().rightJustified(4, '0'));
        }
        xml.writeStartElement("outline");
        for (const Contour& contour : roundedCubics(glyph.outline).contours)
            writeContour(xml, contour);
    });
}

QByteArray kerningFile(const Font& font) {
    std::map<std::size_t, QVariantMap> rows;
    for (const auto& [pair, value] : font.kerning)
        rows[pair.first][glyphName(font.glyph(pair.second).id())] = value;
    QVariantMap firsts;
    for (const auto& [first, row] : rows)
        firsts[glyphName(font.glyph(first).id())] = row;
    return dictionary(firsts);
}

/// In Adobe's feature syntax. Compilers add the kerning themselves.
QByteArray featureFile(const Font& font) {
    const auto nameOf = [&](std::size_t number) { return glyphName(font.glyph(number).id()); };
    QString text = "languagesystem DFLT dflt;\nlanguagesystem latn dflt;\n";
    const auto addFeature = [&](const QString& tag, const QString& rules) {
        if (!rules.isEmpty())
            text += QString("\nfeature %1 {\n%2} %1;\n").arg(tag, rules);
    };

    QString rules;
    for (const auto& [components, glyph] : ligaturesOf(font)) {
        rules += "    sub";
        for (const std::size_t component : components)
            rules += ' ' + nameOf(component);
        rules += " by " + nameOf(glyph) + ";\n";
    }
    addFeature("liga", std::exchange(rules, {}));

    for (const std::vector<std::size_t>& cycle : variantCycles(font)) {
        const QString plain = nameOf(cycle.front());
        rules += QString("    @not_%1 = [").arg(plain);
        for (std::size_t number = 1; number < font.glyphCount(); ++number)
            rules += std::ranges::count(cycle, number) == 0 ? ' ' + nameOf(number) : QString();
        rules += QString(" ];\n    lookup turns_%1 useExtension {\n").arg(plain);
        for (int between = 0; between < kVariantMemory; ++between) {
            for (std::size_t last = 0; last + 1 < cycle.size(); ++last)
                rules += QString("        sub %1%2 %3' by %4;\n")
                             .arg(nameOf(cycle[last]), (" @not_" + plain).repeated(between), plain,
                                  nameOf(cycle[last + 1]));
        }
        rules += QString("    } turns_%1;\n").arg(plain);
    }
    addFeature("calt", rules);
    return text.toUtf8();
}

/// Capitals are marked, since some file systems would take A for a.
QString glyphFileName(const FontGlyph& glyph) {
    static const QRegularExpression capital("([A-Z])");
    return glyphName(glyph.id()).replace('.', '_').replace(capital, "\\1_") + ".glif";
}

} // namespace

std::vector<FileContents> toUfo(const Font& font) {
    std::vector<FileContents> files{
        {"metainfo.plist", dictionary({{"creator", "Tawami"}, {"formatVersion", 3}})},
        {"fontinfo.plist", dictionary({{"familyName", familyName(font)},
                                       {"styleName", styleName(font)},
                                       {"styleMapFamilyName", familyName(font)},
                                       {"styleMapStyleName", styleName(font).toLower()},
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
    for (std::size_t number = 0; number < font.glyphCount(); ++number) {
        const FontGlyph& glyph = font.glyph(number);
        contents[glyphName(glyph.id())] = glyphFileName(glyph);
        files.push_back({"glyphs/" + glyphFileName(glyph), glyphFile(glyph)});
    }
    files.push_back({"glyphs/contents.plist", dictionary(contents)});
    files.push_back({"kerning.plist", kerningFile(font)});
    files.push_back({"features.fea", featureFile(font)});
    return files;
}

} // namespace tawami::font
