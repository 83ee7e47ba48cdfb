#include "core/io/css/colours.h"
#include "core/io/detail/limits.h"
#include "core/io/detail/xml.h"
#include "core/io/ink/readers.h"
#include "core/io/svg/scanner.h"

namespace tawami::ink {

namespace {

using io_detail::XmlNode;

/// Pixels, or seconds, to one of InkML's units; nothing for device units.
std::optional<double> sizeOfUnit(const QString& unit) {
    static const QHash<QString, double> sizes{{"in", 96},
                                              {"cm", 96 / 2.54},
                                              {"mm", 96 / 25.4},
                                              {"m", 9600 / 2.54},
                                              {"himetric", 96 / 2540.0},
                                              {"pt", 96.0 / 72},
                                              {"pc", 16},
                                              {"px", 1},
                                              {"s", 1},
                                              {"ms", 1e-3}};
    return sizes.contains(unit.toLower()) ? std::optional(sizes[unit.toLower()]) : std::nullopt;
}

struct Channel {
    QString name;
    double scale = 1;
};

/// The values of one channel, each given outright or as a first or second difference.
class ChannelDecoder {
public:
    /// False at the end of the point.
    bool read(svg::Scanner& scanner) {
        for (const QChar order : {u'!', u'\'', u'"'}) {
            if (scanner.accept(order))
                m_order = order;
        }
        const double before = m_value;
        if (const auto number = scanner.accept('#') ? scanner.hexadecimal() : scanner.number())
            m_value = *number + (m_order == '!' ? 0 : before) + (m_order == '"' ? m_velocity : 0);
        else if (scanner.accept('*'))
            m_value += m_order == '!' ? 0 : m_velocity + (m_order == '"' ? m_acceleration : 0);
        else if (!scanner.accept('?') && !scanner.accept('T') && !scanner.accept('F'))
            return false;
        m_acceleration = m_value - before - m_velocity;
        m_velocity = m_value - before;
        return true;
    }

    [[nodiscard]] double value() const { return m_value; }

private:
    QChar m_order = '!';
    double m_value = 0;
    double m_velocity = 0;
    double m_acceleration = 0;
};

/// For a brush that only darkens what lies under it, and does not say how much.
constexpr double kHighlighterTransparency = 0.5;

/// How broad a line is, on average, that a tip of this width and height draws along the stroke.
double meanBreadth(Vec2 tip, const PenStroke& pen) {
    double area = 0;
    double total = 0;
    for (std::size_t i = 1; i < pen.samples.size(); ++i) {
        const Vec2 step = pen.samples[i].point - pen.samples[i - 1].point;
        area += std::hypot(tip.x * step.y, tip.y * step.x);
        total += length(step);
    }
    return total > 0 ? area / total : tip.x;
}

class InkMlReader {
public:
    explicit InkMlReader(const QByteArray& bytes) : m_root(io_detail::parseXml(bytes)) {
        if (m_root->name != "ink")
            throw FormatError(QString("this is not InkML: it starts with <%1>").arg(m_root->name));
        m_root->forEachElement([&](const XmlNode& element) {
            m_byId.insert(element.attributes.value("xml:id", element["id"]), &element);
        });
        m_byId.remove({});
    }

    LoadedStrokes read() && {
        visit(*m_root, {});
        return {std::move(m_strokes)};
    }

private:
    struct Setting {
        const XmlNode* format = nullptr;
        const XmlNode* source = nullptr;
        const XmlNode* brush = nullptr;
    };

    /// A child of this name, or what the attribute of this name with "Ref" points to.
    [[nodiscard]] const XmlNode* part(const XmlNode& element, const QString& name) const {
        const XmlNode* child = element.name == "context" || element.name == "inkSource"
                                   ? element.firstChild(name)
                                   : nullptr;
        return child ? child : m_byId.value(element[name + "Ref"].section('#', -1));
    }

    [[nodiscard]] Setting settingIn(const XmlNode& element, Setting setting, int depth = 0) const {
        constexpr int kLongestChain = 16;
        if (const XmlNode* context = part(element, "context"); context && depth < kLongestChain)
            setting = settingIn(*context, setting, depth + 1);
        if (const XmlNode* source = part(element, "inkSource")) {
            setting.source = source;
            setting.format = part(*source, "traceFormat");
        }
        if (const XmlNode* format = part(element, "traceFormat"))
            setting.format = format;
        if (const XmlNode* brush = part(element, "brush"))
            setting.brush = brush;
        return setting;
    }

    void visit(const XmlNode& group, Setting setting) {
        for (const auto& child : group.children) {
            if (child->name == "traceFormat")
                setting.format = child.get();
            else if (child->name == "context")
                setting = settingIn(*child, setting);
            else if (child->name == "traceGroup")
                visit(*child, settingIn(*child, setting));
            else if (child->name == "trace" && (*child)["type"] != "penUp")
                addTrace(*child, settingIn(*child, setting));
        }
    }

    static std::vector<Channel> channelsOf(const Setting& setting) {
        if (!setting.format)
            return {{"X"}, {"Y"}};
        std::vector<Channel> channels;
        for (const auto& element : setting.format->children) {
            if (element->name != "channel")
                continue;
            Channel channel{(*element)["name"].toUpper()};
            channel.scale =
                sizeOfUnit((*element)["units"]).value_or(channel.name == "T" ? 1e-3 : 1);
            const XmlNode* properties =
                setting.source ? setting.source->firstChild("channelProperties") : nullptr;
            for (std::size_t i = 0; properties && i < properties->children.size(); ++i) {
                const XmlNode& property = *properties->children[i];
                const auto unit = sizeOfUnit(property["units"].section('/', -1));
                if (property["channel"].toUpper() == channel.name &&
                    property["name"] == "resolution" && unit && property["value"].toDouble() > 0)
                    channel.scale = *unit / property["value"].toDouble();
            }
            channel.scale *= (*element)["orientation"] == "-ve" ? -1 : 1;
            channels.push_back(channel);
        }
        return channels;
    }

    static void applyBrush(const XmlNode& brush, InkStroke& stroke) {
        Vec2 tip;
        std::optional<double> transparency;
        for (const auto& property : brush.children) {
            const QString name = (*property)["name"];
            const QString value = (*property)["value"];
            const double size = value.toDouble() * sizeOfUnit((*property)["units"]).value_or(1);
            if (name == "color")
                stroke.colour = css::parseColour(value);
            else if ((name == "width" || name == "height") && size > 0 &&
                     io_detail::isReasonable(size))
                (name == "width" ? tip.x : tip.y) = size;
            else if (name == "transparency" && io_detail::isReasonable(value.toDouble()))
                transparency = std::clamp(value.toDouble() / 255, 0.0, 1.0);
            else if (name == "rasterOp" && value == "maskPen")
                transparency = transparency.value_or(kHighlighterTransparency);
        }
        if (transparency)
            stroke.colour = css::faded(stroke.colour.value_or(Colour{}), 1 - *transparency);
        if (tip.x > 0)
            stroke.width = tip.y > 0 ? meanBreadth(tip, stroke.pen) : tip.x;
    }

    void addTrace(const XmlNode& trace, const Setting& setting) {
        const std::vector<Channel> channels = channelsOf(setting);
        const auto indexOf = [&](const QString& name) -> std::size_t {
            return std::ranges::find(channels, name, &Channel::name) - channels.begin();
        };
        const std::array used{indexOf("X"), indexOf("Y"), indexOf("T"), indexOf("F")};
        if (std::max(used[0], used[1]) == channels.size())
            throw FormatError(
                QString("line %1: the trace has no X and Y channels").arg(trace.line));
        InkStroke& stroke = m_strokes.emplace_back(
            InkStroke{{{}, used[2] < channels.size(), used[3] < channels.size()}});

        std::vector<ChannelDecoder> decoders(channels.size());
        const auto value = [&](std::size_t i) {
            return i < channels.size() ? channels[i].scale * decoders[i].value() : 0;
        };
        const double offset = trace["timeOffset"].toDouble() / 1000;
        for (const QString& text : trace.innerText().split(',')) {
            svg::Scanner scanner(text);
            if (scanner.atEnd())
                continue;
            std::size_t count = 0;
            while (count < decoders.size() && decoders[count].read(scanner))
                ++count;
            const PenSample sample{
                {value(used[0]), value(used[1])}, offset + value(used[2]), value(used[3])};
            if (count <= std::max(used[0], used[1]) ||
                (count < decoders.size() && !scanner.atEnd()) ||
                !io_detail::isReasonable(length(sample.point) + std::abs(sample.time) +
                                         std::abs(sample.pressure)))
                throw FormatError(QString("line %1: point %2 of the trace cannot be read")
                                      .arg(trace.line)
                                      .arg(stroke.pen.samples.size() + 1));
            stroke.pen.samples.push_back(sample);
        }
        if (setting.brush)
            applyBrush(*setting.brush, stroke);
    }

    std::unique_ptr<XmlNode> m_root;
    QHash<QString, const XmlNode*> m_byId;
    std::vector<InkStroke> m_strokes;
};

} // namespace

LoadedStrokes readInkMl(const QByteArray& bytes) {
    io_detail::kInkPoints.check(bytes.count(',') + 1);
    return InkMlReader(bytes).read();
}

} // namespace tawami::ink
