#include "core/io/detail/keywords.h"
#include "core/io/image/metadata.h"
#include "core/io/images.h"
#include "core/io/qt_types.h"
#include "core/io/svg/path_data.h"
#include "core/io/svg_format.h"
#include "core/model/replay.h"

#include <QXmlStreamWriter>

#include <numeric>

namespace tawami {

namespace svg {

namespace {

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

/// XML cannot hold most control characters, even escaped.
QString printable(const std::string& text) {
    return QString::fromStdString(text).removeIf(
        [](QChar c) { return c.unicode() < u' ' || c.unicode() >= 0xfffe; });
}

class Writer {
public:
    /// `replay` may be null.
    Writer(QByteArray* bytes, const Replay* replay) : m_xml(bytes), m_replay(replay) {
        m_xml.setAutoFormatting(true);
    }

    void write(const Document& document) {
        beginPage(document.page());
        writeItems(document);
        m_xml.writeEndDocument();
    }

    void writeFlipBook(std::span<const double> seconds,
                       const std::function<Document(std::size_t)>& frameAt) {
        const double total = std::accumulate(seconds.begin(), seconds.end(), 0.0);
        const auto shareAt = [&](double time) { return QString::number(time / total, 'f', 6); };
        double time = 0;
        for (std::size_t i = 0; i < seconds.size(); ++i) {
            const Document frame = frameAt(i);
            if (i == 0)
                beginPage(frame.page());
            m_xml.writeStartElement("g");
            m_xml.writeAttribute("display", i == 0 ? "inline" : "none");
            m_xml.writeEmptyElement("animate");
            m_xml.writeAttribute("attributeName", "display");
            m_xml.writeAttribute("values", "none;inline;none");
            m_xml.writeAttribute("keyTimes",
                                 "0;" + shareAt(time) + ';' + shareAt(time + seconds[i]));
            m_xml.writeAttribute("calcMode", "discrete");
            m_xml.writeAttribute("dur", formatNumber(total) + 's');
            m_xml.writeAttribute("repeatCount", "indefinite");
            writeItems(frame);
            m_xml.writeEndElement();
            time += seconds[i];
        }
        m_xml.writeEndDocument();
    }

private:
    void beginPage(const Rect& page) {
        m_xml.writeStartDocument();
        m_xml.writeStartElement("svg");
        m_xml.writeDefaultNamespace("http://www.w3.org/2000/svg");
        writeNumber("width", page.width());
        writeNumber("height", page.height());
        m_xml.writeAttribute("viewBox",
                             formatNumbers({page.min.x, page.min.y, page.width(), page.height()}));
    }

    void writeItems(const Document& document) {
        for (const Item& item : document.items()) {
            if (!item->hidden && item.segmentCount() > 0)
                writeItem(item);
        }
    }
    void writeItem(const Item& item) {
        if (const auto* picture = std::get_if<Picture>(&item->shape)) {
            writePicture(*picture, item->style.opacity);
            return;
        }
        const Pace* pace = m_replay ? m_replay->pace(item.id()) : nullptr;
        const Stroke& stroke = item->style.stroke;
        const bool varies = stroke.isVisible() && !stroke.profile.empty();
        // Dashes uncover a plain line. Anything else is uncovered through a mask that is such a
        // line.
        const bool needsMask =
            pace && (varies || isPainted(item->style.fill) || !stroke.dashes.empty());
        if (needsMask)
            beginMaskedGroup(item, *pace);
        if (varies) {
            Style fillOnly = item->style;
            fillOnly.stroke = {};
            if (isPainted(fillOnly.fill))
                writePath(item.outline(), fillOnly, item->name, nullptr);
            writePath(inkOutline(item.outline(), stroke.width, stroke.profile),
                      {.fill = stroke.paint, .opacity = fillOnly.opacity}, item->name, nullptr);
        } else {
            writePath(item.outline(), item->style, item->name, needsMask ? nullptr : pace,
                      item.tint());
        }
        if (needsMask)
            m_xml.writeEndElement();
    }

    void writePicture(const Picture& picture, double opacity) {
        m_xml.writeEmptyElement("image");
        m_xml.writeAttribute("xmlns:xlink", "http://www.w3.org/1999/xlink");
        writeNumber("width", picture.area().width());
        writeNumber("height", picture.area().height());
        writeNumber("opacity", opacity);
        m_xml.writeAttribute("transform", formatMatrix(picture.toDocument));
        const QByteArray file = encodePicture(picture);
        m_xml.writeAttribute("xlink:href",
                             QString::fromLatin1("data:image/" + image::formatOf(file) +
                                                 ";base64," + file.toBase64()));
    }

    void beginMaskedGroup(const Item& item, const Pace& pace) {
        const QString id = "mask" + QString::number(++m_idCount);
        Style cover = Style::line(1.2 * item->style.stroke.width);
        cover.stroke.paint = Colour{255, 255, 255};
        const Rect box = item.paintedBounds().inflated(cover.stroke.width);
        m_xml.writeStartElement("mask");
        m_xml.writeAttribute("id", id);
        m_xml.writeAttribute("maskUnits", "userSpaceOnUse");
        for (const auto& [name, value] : {std::pair{"x", box.min.x},
                                          {"y", box.min.y},
                                          {"width", box.width()},
                                          {"height", box.height()}})
            writeNumber(name, value);
        writePath(item.outline(), cover, {}, &pace);
        if (isPainted(item->style.fill)) {
            m_xml.writeStartElement("path");
            m_xml.writeAttribute("fill", "white");
            m_xml.writeAttribute("d", toPathData(item.outline()));
            writeHiddenUntil(pace.back().time);
            m_xml.writeEndElement();
        }
        m_xml.writeEndElement();
        m_xml.writeStartElement("g");
        m_xml.writeAttribute("mask", "url(#" + id + ')');
    }

    void writeHiddenUntil(double time) {
        if (time <= 0)
            return;
        m_xml.writeEmptyElement("set");
        m_xml.writeAttribute("attributeName", "visibility");
        m_xml.writeAttribute("to", "hidden");
        m_xml.writeAttribute("dur", QString::number(time, 'f', 6) + 's');
    }

    /// One dash grows along a path whose length is declared to be 1.
    void writeGrowth(const Pace& pace) {
        // Well under a frame apart, so that the speed between them is as good as constant.
        constexpr double kShortestInterval = 0.004;
        const double duration = pace.back().time - pace.front().time;
        writeHiddenUntil(pace.front().time);
        if (duration < kShortestInterval || pace.back().length <= 0)
            return;
        QStringList times;
        QStringList dashes;
        double last = -kInfinity;
        for (const PacePoint& point : pace) {
            if (point.time < last + kShortestInterval && &point != &pace.back())
                continue;
            last = point.time;
            times.append(QString::number((point.time - pace.front().time) / duration, 'f', 6));
            dashes.append(QString::number(point.length / pace.back().length, 'f', 5) + " 2");
        }
        m_xml.writeEmptyElement("animate");
        m_xml.writeAttribute("attributeName", "stroke-dasharray");
        m_xml.writeAttribute("begin", QString::number(pace.front().time, 'f', 6) + 's');
        m_xml.writeAttribute("dur", QString::number(duration, 'f', 6) + 's');
        m_xml.writeAttribute("keyTimes", times.join(';'));
        m_xml.writeAttribute("values", dashes.join(';'));
    }

    void writePath(const Path& outline, const Style& style, const std::string& name,
                   const Pace* pace, const std::optional<Picture>& tint = {}) {
        const QString fillId = tint ? definePattern(*tint) : defineGradient(style.fill);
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
        if (pace)
            writeNumber("pathLength", 1);
        m_xml.writeAttribute("d", toPathData(outline));
        if (!name.empty())
            m_xml.writeTextElement("title", printable(name));
        if (pace)
            writeGrowth(*pace);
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

    QString definePattern(const Picture& picture) {
        QString id = "tint" + QString::number(++m_idCount);
        m_xml.writeStartElement("pattern");
        m_xml.writeAttribute("id", id);
        m_xml.writeAttribute("patternUnits", "userSpaceOnUse");
        m_xml.writeAttribute("patternTransform", formatMatrix(picture.toDocument));
        writeNumber("width", picture.area().width());
        writeNumber("height", picture.area().height());
        writePicture({picture.pixels}, 1);
        m_xml.writeEndElement();
        return id;
    }

    /// The gradient's id; empty for any other paint.
    QString defineGradient(const Paint& paint) {
        const auto* gradient = std::get_if<Gradient>(&paint);
        if (!gradient)
            return {};
        QString id = "gradient" + QString::number(++m_idCount);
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
        m_xml.writeAttribute("gradientTransform", formatMatrix(gradient->toDocument));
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

    void writePaint(const QString& name, const Paint& paint, const QString& id) {
        const auto* colour = std::get_if<Colour>(&paint);
        if (colour && id.isEmpty())
            writeColour(name, name + "-opacity", *colour);
        else
            m_xml.writeAttribute(name, id.isEmpty() ? "none" : "url(#" + id + ')');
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
    const Replay* m_replay;
    int m_idCount = 0;
};

} // namespace

} // namespace svg

QByteArray toSvg(const Document& document) {
    QByteArray bytes;
    svg::Writer(&bytes, nullptr).write(document);
    return bytes;
}

QByteArray toFlipBookSvg(std::span<const double> seconds,
                         const std::function<Document(std::size_t)>& frameAt) {
    QByteArray bytes;
    svg::Writer(&bytes, nullptr).writeFlipBook(seconds, frameAt);
    return bytes;
}

QByteArray toAnimatedSvg(const Document& document) {
    const Replay replay(document);
    QByteArray bytes;
    svg::Writer(&bytes, &replay).write(document);
    return bytes;
}

} // namespace tawami
