#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"
#include "core/io/detail/keywords.h"
#include "core/io/detail/limits.h"
#include "core/io/painting.h"
#include "core/io/svg/group_effects.h"
#include "core/io/svg/shapes.h"
#include "core/io/svg/styles.h"
#include "core/io/svg_format.h"

namespace tawami {

namespace svg {

namespace {

constexpr const char* kClipNotice = "clipping was left out, so some shapes show in full";

bool isSet(const QString& value) {
    return !value.isEmpty() && value != "none" && value != "normal";
}

std::string nameOf(const Element& element) {
    const Element* title = element.firstChild("title");
    for (const QString& name : {title ? title->innerText() : QString(), element["inkscape:label"],
                                element["data-name"], element["id"]}) {
        if (!name.trimmed().isEmpty())
            return name.simplified().toStdString();
    }
    return {};
}

/// The root's width and height; nothing if the file leaves them open.
std::optional<Vec2> sizeOf(const Element& root) {
    const auto side = [&](const QString& name) {
        return root[name].contains('%') ? 0
                                        : Context{}.length(root[name], Extent::Width).value_or(0);
    };
    Vec2 size{side("width"), side("height")};
    if (const auto viewBox = viewBoxOf(root)) {
        const Vec2 natural = viewBox->size();
        if (size.x <= 0 || size.y <= 0)
            size = (size.x > 0   ? size.x / natural.x
                    : size.y > 0 ? size.y / natural.y
                                 : 1) *
                   natural;
    }
    return size.x > 0 && size.y > 0 ? std::optional(size) : std::nullopt;
}

class Reader {
public:
    explicit Reader(const QByteArray& bytes) : m_source(bytes) {}

    LoadedDrawing read() && {
        const auto size = sizeOf(m_source.root());
        Context context;
        if (size) {
            m_page = {{}, *size};
            context.viewport = *size;
        }
        try {
            visit(m_source.root(), context);
        } catch (const FormatError& error) {
            throw FormatError(QString("line %1: %2").arg(m_open.back()->line).arg(error.what()));
        }
        Document document;
        for (Object& object : m_objects)
            document.add(std::move(object));
        document.setPage(size ? m_page : pageAround(contentBounds(document)));
        return {std::move(document), m_source.notices()};
    }

private:
    void visit(const Element& element, const Context& outer, const Element* use = nullptr) {
        if (element.name.isEmpty())
            return;
        if (std::ranges::count(m_open, &element) > 0) {
            m_source.notice("a part that contains itself was left out");
            return;
        }
        // Nested <use> elements multiply, so a small file could otherwise take any time and memory.
        detail::kXmlElements.check(++m_elementCount);
        detail::kXmlDepth.check(m_open.size() + 1);
        m_open.push_back(&element);
        const Context context = outer.entering(element);
        const std::size_t first = m_objects.size();
        addContent(element, context, use);
        if (m_objects.size() > first)
            applyEffects(element, context, first);
        m_open.pop_back();
    }

    void addContent(const Element& element, const Context& context, const Element* use) {
        const QString& name = element.name;
        if (name == "g" || name == "a") {
            visitChildren(element, context);
        } else if (name == "svg" || (name == "symbol" && use)) {
            addViewport(element, context, use);
        } else if (name == "use") {
            addInstance(element, context);
        } else if (name == "switch") {
            addFirstChoice(element, context);
        } else if (name == "text" && !hasFonts()) {
            m_source.notice("text was left out, since there is no QGuiApplication to find fonts");
        } else if (name == "text") {
            for (TextRun& run : readText(element, context)) {
                m_source.notice("text became outlines, in the fonts that are installed here");
                addShape(std::move(run.outline), element, run.context, run.text.toStdString());
            }
        } else if (name == "image") {
            m_source.notice("pictures were left out");
        } else if (name == "foreignObject" || name == "flowRoot") {
            m_source.notice("flowed text and HTML were left out");
        } else {
            addShape(readOutline(element, context, m_source), element, context, nameOf(element));
        }
    }

    void visitChildren(const Element& element, const Context& context) {
        for (const auto& child : element.children)
            visit(*child, context);
    }

    void addViewport(const Element& element, Context context, const Element* use) {
        const auto side = [&](const QString& name, Extent extent) {
            const QString text =
                use && use->attributes.contains(name) ? (*use)[name] : element[name];
            return context.length(text, extent)
                .value_or(extent == Extent::Width ? context.viewport.x : context.viewport.y);
        };
        Rect port{{}, context.viewport};
        if (element.parent) {
            port.min = context.point(element, "x", "y");
            port.max =
                port.min + Vec2{side("width", Extent::Width), side("height", Extent::Height)};
        }
        if (port.width() <= 0 || port.height() <= 0)
            return;
        const Object window{transformed(Path{{rectangle(port)}}, context.toDocument), Style::ink()};
        const auto viewBox = viewBoxOf(element);
        context.toDocument = context.toDocument * (viewBox ? fitViewBox(element, *viewBox, port)
                                                           : Affine::translation(port.min));
        context.viewport = viewBox.value_or(port).size();
        const std::size_t first = m_objects.size();
        visitChildren(element, context);
        if (element.parent && element["overflow"] != "visible")
            checkClip(first, {&window, 1});
    }

    void addInstance(const Element& use, Context context) {
        const Element* target = m_source.linkedBy(use);
        if (!target) {
            m_source.notice("parts that are not in the file were left out");
            return;
        }
        context.toDocument = context.toDocument * Affine::translation(context.point(use, "x", "y"));
        visit(*target, context, &use);
    }

    void addFirstChoice(const Element& element, const Context& context) {
        for (const auto& child : element.children) {
            const bool needsMore = child->attributes.contains("requiredExtensions") ||
                                   child->attributes.contains("systemLanguage") ||
                                   child->name == "foreignObject";
            const std::size_t before = m_objects.size();
            if (!needsMore)
                visit(*child, context);
            if (m_objects.size() > before)
                return;
        }
    }

    void addShape(Path outline, const Element& element, const Context& context, std::string name) {
        if (outline.contours.empty() || context.toDocument.determinant() == 0)
            return;
        detail::kSvgSegments.check(m_segmentCount += segmentCount(outline));
        const Style style = readStyle(outline, context, m_source);
        const bool isInvisible =
            context["visibility"] == "hidden" || context["visibility"] == "collapse";
        Object object = transformed(
            {std::move(outline), style, std::move(name), context.isHidden || isInvisible},
            context.toDocument);
        const Rect box = bounds(std::get<Path>(object.shape)).inflated(object.style.stroke.reach());
        if (!detail::isReasonable(length(box.min) + length(box.max)))
            throw FormatError("the shape is out of all proportion");

        constexpr double kNoticeableStretch = 1.03;
        const PrincipalAxes axes = principalAxes(context.toDocument);
        if (element["vector-effect"] == "non-scaling-stroke")
            object.style.stroke.width = style.stroke.width;
        else if (style.stroke.isVisible() && axes.major > kNoticeableStretch * axes.minor)
            m_source.notice("stretched strokes were given an even width");
        for (const char* marker : {"marker", "marker-start", "marker-mid", "marker-end"}) {
            if (isSet(context[marker]))
                m_source.notice("markers, such as arrowheads, were left out");
        }
        m_objects.push_back(std::move(object));
    }

    /// What applies to the element's objects, from `first` on, as a group.
    void applyEffects(const Element& element, const Context& context, std::size_t first) {
        if (isSet(element["filter"]))
            m_source.notice("filters, such as blur and shadows, were left out");
        if (isSet(element["mask"]))
            m_source.notice("masks were left out, so some shapes show in full");
        if (isSet(element["mix-blend-mode"]))
            m_source.notice("blend modes were left out");
        if (isSet(element["transform-box"]))
            m_source.notice("some transforms may be about the wrong centre");
        if (isSet(element["clip-path"]))
            checkClip(first, readClip(element, context));
        if (const double opacity = parseFraction(element["opacity"], 1); opacity < 1) {
            const auto objects = std::span(m_objects).subspan(first);
            if (opacity > 0 && mayOverlap(objects))
                m_source.notice(
                    "a group's opacity went to each of its shapes, so their overlaps show");
            for (Object& object : objects)
                object.style.opacity *= opacity;
        }
    }

    /// Empty for a clip that is too elaborate to judge, which then counts as cutting.
    std::vector<Object> readClip(const Element& clipped, const Context& context) {
        const Element* clip = m_source.find(clipped["clip-path"]);
        if (!clip || (*clip)["clipPathUnits"] == "objectBoundingBox" || isSet((*clip)["clip-path"]))
            return {};
        std::vector<Object> drawing = std::exchange(m_objects, {});
        const Context inside = Context{context.toDocument, context.viewport}.entering(*clip);
        visitChildren(*clip, inside);
        for (Object& object : m_objects)
            object.style = Style::ink();
        return std::exchange(m_objects, std::move(drawing));
    }

    void checkClip(std::size_t first, std::span<const Object> clip) {
        if (!m_source.notices().contains(kClipNotice) &&
            isCutBy(std::span(m_objects).subspan(first), clip, m_page))
            m_source.notice(kClipNotice);
    }

    Source m_source;
    Rect m_page{{-kInfinity, -kInfinity}, {kInfinity, kInfinity}};
    std::vector<Object> m_objects;
    std::vector<const Element*> m_open;
    std::size_t m_elementCount = 0;
    std::size_t m_segmentCount = 0;
};

} // namespace

} // namespace svg

LoadedDrawing fromSvg(const QByteArray& bytes) {
    return svg::Reader(bytes).read();
}

} // namespace tawami
