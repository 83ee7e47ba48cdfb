#include "core/io/detail/keywords.h"
#include "core/io/qt_types.h"
#include "core/io/svg/path_data.h"
#include "core/io/svg_format.h"

#include <QXmlStreamWriter>

namespace tawami {

namespace svg {

namespace {

QString formatNumbers(const std::vector<double>& values) {
    QStringList words;
    for (const double value : values)
        words.append(formatNumber(value));
    return words.join(' ');
}

/// XML cannot hold most control characters, even escaped.
QString printable(const std::string& text) {
    return QString::fromStdString(text).removeIf(
        [](QChar c) { return c.unicode() < u' ' || c.unicode() >= 0xfffe; });
}

class Writer {
public:
    explicit Writer(QByteArray* bytes) : m_xml(bytes) { m_xml.setAutoFormatting(true); }

    void write(const Document& document) {
        const Rect& page = document.page();
        m_xml.writeStartDocument();
        m_xml.writeStartElement("svg");
        m_xml.writeDefaultNamespace("http://www.w3.org/2000/svg");
        writeNumber("width", page.width());
        writeNumber("height", page.height());
        m_xml.writeAttribute("viewBox",
                             formatNumbers({page.min.x, page.min.y, page.width(), page.height()}));
        for (const Item& item : document.items()) {
            if (!item->hidden && item.segmentCount() > 0)
                writeItem(item);
        }
        m_xml.writeEndDocument();
    }

private:
    void writeItem(const Item& item) {
        const Style& style = item->style;
        const QString fillId = defineGradient(style.fill);
        const QString strokeId = defineGradient(style.stroke.paint);
        m_xml.writeStartElement("path");
        writePaint("fill", style.fill, fillId);
        writeKeyword("fill-rule", style.fillRule);
        if (style.stroke.isVisible()) {
            writePaint("stroke", style.stroke.paint, strokeId);
            writeStrokeShape(style.stroke);
        }
        if (style.strokeBehindFill)
            m_xml.writeAttribute("paint-order", "stroke");
        if (style.opacity != 1)
            writeNumber("opacity", style.opacity);
        m_xml.writeAttribute("d", toPathData(item.outline()));
        if (!item->name.empty())
            m_xml.writeTextElement("title", printable(item->name));
        m_xml.writeEndElement();
    }

    void writeStrokeShape(const Stroke& stroke) {
        writeNumber("stroke-width", stroke.width);
        writeKeyword("stroke-linecap", stroke.cap);
        writeKeyword("stroke-linejoin", stroke.join);
        if (stroke.miterLimit != Stroke{}.miterLimit)
            writeNumber("stroke-miterlimit", stroke.miterLimit);
        if (!stroke.dashes.empty()) {
            m_xml.writeAttribute("stroke-dasharray", formatNumbers(stroke.dashes));
            writeNumber("stroke-dashoffset", stroke.dashOffset);
        }
    }

    /// The gradient's id; empty for any other paint.
    QString defineGradient(const Paint& paint) {
        const auto* gradient = std::get_if<Gradient>(&paint);
        if (!gradient)
            return {};
        QString id = "gradient" + QString::number(++m_gradientCount);
        m_xml.writeStartElement("defs");
        m_xml.writeStartElement(detail::keyword(gradient->kind) + "Gradient");
        m_xml.writeAttribute("id", id);
        m_xml.writeAttribute("gradientUnits", "userSpaceOnUse");
        using Numbers = std::vector<std::pair<const char*, double>>;
        const Vec2 focus = gradient->focus;
        for (const auto& [name, value] :
             gradient->kind == Gradient::Kind::Linear
                 ? Numbers{{"x2", 1}}
                 : Numbers{{"cx", 0}, {"cy", 0}, {"r", 1}, {"fx", focus.x}, {"fy", focus.y}})
            writeNumber(name, value);
        const auto [x, y, origin] = gradient->toDocument;
        m_xml.writeAttribute("gradientTransform",
                             "matrix(" + formatNumbers({x.x, x.y, y.x, y.y, origin.x, origin.y}) +
                                 ')');
        writeKeyword("spreadMethod", gradient->spread);
        for (const GradientStop& stop : gradient->stops) {
            m_xml.writeEmptyElement("stop");
            writeNumber("offset", stop.offset);
            writeColour("stop-color", "stop-opacity", stop.colour);
        }
        m_xml.writeEndElement();
        m_xml.writeEndElement();
        return id;
    }

    void writePaint(const QString& name, const Paint& paint, const QString& gradientId) {
        if (const auto* colour = std::get_if<Colour>(&paint))
            writeColour(name, name + "-opacity", *colour);
        else
            m_xml.writeAttribute(name, isPainted(paint) ? "url(#" + gradientId + ')' : "none");
    }

    void writeColour(const QString& name, const QString& opacityName, Colour colour) {
        m_xml.writeAttribute(name, toQt(colour).name());
        if (colour.alpha != Colour{}.alpha)
            m_xml.writeAttribute(opacityName, QString::number(toQt(colour).alphaF(), 'g', 3));
    }

    /// Each enumeration's first value is SVG's default.
    template <class Enum>
    void writeKeyword(const QString& name, Enum value) {
        if (value != Enum{})
            m_xml.writeAttribute(name, detail::keyword(value));
    }

    void writeNumber(const QString& name, double value) {
        m_xml.writeAttribute(name, formatNumber(value));
    }

    QXmlStreamWriter m_xml;
    int m_gradientCount = 0;
};

} // namespace

} // namespace svg

QByteArray toSvg(const Document& document) {
    QByteArray bytes;
    svg::Writer(&bytes).write(document);
    return bytes;
}

} // namespace tawami
